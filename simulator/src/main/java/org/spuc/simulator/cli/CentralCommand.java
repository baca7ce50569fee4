package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.central.RollingPlanner;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.simulator.run.Opening;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "central",
    description = "Plan the whole market centrally: the benchmark for profit or for cost.",
    footer = "%nExample:%n  spuc central examples/ieee118 --out results/central")
final class CentralCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/SCENARIO-central).")
  @Nullable Path out;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "The relative gap at which to stop (default: 0.001, which is 0.1%%).")
  double gap = 0.001;

  enum Objective {
    PROFIT,
    COST
  }

  @Option(
      names = "--objective",
      paramLabel = "AIM",
      description =
          "profit, the most that the GENCOs could earn at their forecasts (default); or cost, the"
              + " least true production cost.")
  Objective objective = Objective.PROFIT;

  @Mixin ContingencyOption outages;

  @Mixin StudyOptions options;

  @Mixin SetOption set;

  @Override
  int execute() throws IOException, InterruptedException {
    if (!(gap >= 0 && gap < 1)) {
      throw new BadInputException(
          "--gap: " + gap + " must be at least 0 and below 1; 0.001 is 0.1%");
    }
    terminal.stage(READING);
    Scenario scenario =
        noted(
            Scenarios.read(folder, set.after(outages.overrides().and(options.overrides())))
                .withPrivateCellsShown());
    if (scenario.calendar().isStudy()) {
      return roll(scenario);
    }
    OutputFolder result = resultFolder(out, nameOf(folder) + "-central", ResultFiles.OF_CENTRAL);
    terminal.progress(
        "Solving "
            + Words.count(scenario.unitCount(), "unit")
            + " over "
            + Words.count(scenario.hours(), "hour")
            + (objective == Objective.COST ? " at least cost" : " as one MILP"));
    terminal.stage("Solving");
    Central.Result solved =
        interruptibly(
            () ->
                objective == Objective.COST
                    ? Central.leastCost(scenario, gap)
                    : Central.mostProfit(scenario, gap));
    return finish(
        objective == Objective.COST
            ? ResultFiles.ofLeastCost(solved.day(), solved.bound())
            : ResultFiles.ofCentral(solved.day(), solved.bound()),
        solved.day().outcome(),
        result,
        Timings.within(solved.seconds(), secondsSinceStart()));
  }

  private int roll(Scenario scenario) throws IOException, InterruptedException {
    boolean cost = objective == Objective.COST;
    RollingPlanner planner =
        new RollingPlanner(scenario, cost ? Central::leastCostOn : Central::mostProfitOn, gap);
    Path path = resultPath(out, nameOf(folder) + "-central");
    StudyProgress progress = new StudyProgress(terminal, System::nanoTime);
    try (StudyFolder study =
        StudyFolder.start(
            path,
            cost ? StudyFolder.Kind.COST_PLANNER : StudyFolder.Kind.PROFIT_PLANNER,
            Fingerprint.of(folder, scenario, Map.of()))) {
      for (int day = 1; day <= scenario.calendar().days(); day++) {
        progress.opened(day, Opening.of(scenario, day).opened());
        Central.Result solved = interruptibly(planner::next);
        study.add(solved.day(), solved.bound());
        progress.ended(day, solved.day().outcome().status());
      }
      return finish(study, path);
    }
  }
}
