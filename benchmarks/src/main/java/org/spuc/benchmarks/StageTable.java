package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.text.Words;

/** A table of whole runs, each with its cost, memory, time and the seconds of its stages. */
final class StageTable {
  private static final List<String> STAGES =
      List.of(
          "start_up",
          "first_bids",
          "subproblems",
          "ramp_check",
          "relief",
          "rebids",
          "clearing",
          "settlement");

  private final Bench bench;

  StageTable(Bench bench) {
    this.bench = bench;
    Bench.header(
        Stream.concat(
                Stream.of("Market", "Outcome", "Production cost, $", "Peak MB", "Total, s"),
                STAGES.stream().map(stage -> "`" + stage + "`"))
            .toArray(String[]::new));
  }

  /** Runs the market and prints its row. The result must be secure, and pass {@code verify}. */
  Measured run(String name, Launcher spuc, Path scenario) throws IOException, InterruptedException {
    Measured run = bench.solve(spuc, "run", scenario);
    Bench.row(
        Stream.concat(
                Stream.of(
                    name,
                    run.outcome(),
                    Words.number(run.productionCost(), 0),
                    Words.number((double) run.megabytes(), 0),
                    Words.number(run.seconds(), 1)),
                STAGES.stream().map(stage -> Words.number(run.stage(stage), 1)))
            .toArray());
    run.requireSecure();
    return run;
  }
}
