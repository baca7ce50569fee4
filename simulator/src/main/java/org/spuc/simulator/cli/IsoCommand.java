package org.spuc.simulator.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.IsoService;
import org.spuc.protocol.Cluster;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.Opening;
import org.spuc.text.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "iso",
    description = "Be the system operator of one run. Started again, it takes up where it stopped.",
    footer = "%nExample:%n  spuc iso examples/ieee118 --run monday")
final class IsoCommand extends Subcommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description =
          "The scenario folder. With gencos listed, the GENCOs' tables need not be there.")
  Path folder;

  @Mixin RunOption run;
  @Mixin MarketOptions market;
  @Mixin StudyOptions study;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "How long to wait for a round's bids, in place of bid_deadline_s.")
  @Nullable Double deadlineS;

  @Mixin ClusterOptions cluster;

  @Mixin SetOption set;

  @Override
  int execute() throws InterruptedException {
    if (deadlineS != null && !(deadlineS > 0)) {
      throw new BadInputException("--deadline: " + deadlineS + " must be above 0");
    }
    terminal.stage(READING);
    Overrides shortForms =
        market
            .overrides(/* workers= */ null)
            .and(study.overrides())
            .with(
                "bid_deadline_s",
                deadlineS == null ? null : Math.min(deadlineS, Limits.MAGNITUDE),
                "--deadline");
    Scenario scenario = noted(Scenarios.readForIso(folder, set.after(shortForms)));
    terminal.stage("Opening the market");

    try (Cluster connected = new Cluster(cluster.connection(), terminal::progress)) {
      IsoService iso =
          new IsoService(
              connected,
              run.id(),
              day -> Opening.of(scenario, day),
              new Progress(terminal),
              terminal::progress);
      return Exit.of(run.tell(connected, interruptibly(() -> iso.serve()), terminal));
    }
  }
}
