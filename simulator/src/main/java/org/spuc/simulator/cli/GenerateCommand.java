package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.spuc.importing.Generator;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioWriter;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Make a synthetic market, in which lines congest and a secure schedule exists.",
    footer = "%nExample:%n  spuc generate --gencos 100 --seed 7 --out my-market")
final class GenerateCommand extends Subcommand {
  @Option(
      names = "--gencos",
      paramLabel = "N",
      required = true,
      description = "How many GENCOs, each with 2 to 6 units.")
  int gencos;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same market (default: 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "SCENARIO",
      required = true,
      description = "The scenario folder to write.")
  Path out;

  @Option(
      names = "--stores",
      paramLabel = "SHARE",
      description = "The share of the GENCOs that own a battery, such as 0.1 (default: 0).")
  double stores;

  @Option(
      names = "--wind",
      paramLabel = "SHARE",
      description =
          "The share of the load's energy that wind could give, such as 0.2 (default: 0).")
  double wind;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How many days, whose load varies from one to the next (default: 1).")
  int days = 1;

  @Mixin NetworkOption network;

  @Override
  int execute() throws IOException {
    NetworkOption.requireSize(gencos);
    Generator.Mix mix = new Generator.Mix(share("--stores", stores), share("--wind", wind));
    terminal.stage("Generating the market and its forecasts");
    Scenario scenario = Generator.generate(gencos, seed, network.load(terminal), mix, days);
    terminal.stage("Writing and checking the scenario");
    ScenarioWriter.write(scenario, Map.of(), out, "the generated market", Scenarios.CHECKS);
    terminal.result(
        Map.of("scenario", out.toString()), List.of("Wrote " + out + ": " + scenario.size() + "."));
    return Exit.DONE;
  }

  private static double share(String option, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new BadInputException(option + ": " + value + " must be from 0 to 1; 0.1 is 10%");
    }
    return value;
  }
}
