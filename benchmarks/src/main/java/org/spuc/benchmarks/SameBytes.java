package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spuc.results.ResultFiles;

/** Checks that the tables of a result depend on neither the threads nor the workers. */
final class SameBytes {
  private static final List<String> TABLES =
      ResultFiles.OF_RUN.stream().filter(name -> name.endsWith(".csv")).toList();

  private SameBytes() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path scenario = bench.scenario("generate", "--gencos", Bench.sized(100, 5));
    Bench.header(
        "Threads", "Workers", "Outcome", "Total, s", "Tables with the bytes of the first run");
    List<Measured> runs = new ArrayList<>();
    for (int threads : List.of(1, 2)) {
      // The thread that starts parallel work takes part in it, so the pool needs one fewer.
      Launcher spuc =
          Launcher.TODAY.withJavaOptions(
              "-XX:ActiveProcessorCount=" + threads,
              "-Djava.util.concurrent.ForkJoinPool.common.parallelism=" + (threads - 1));
      for (int workers : List.of(1, 4)) {
        Measured run = bench.solve(spuc, "run", scenario, "--workers", workers);
        runs.add(run);
        List<String> differing = differing(runs.get(0).out(), run.out());
        Bench.row(
            threads,
            workers,
            run.outcome(),
            run.seconds(),
            (TABLES.size() - differing.size()) + " of " + TABLES.size());
        run.requireSecure();
        if (!differing.isEmpty()) {
          throw new IllegalStateException("these tables differ: " + String.join(", ", differing));
        }
      }
    }
  }

  private static List<String> differing(Path first, Path other) throws IOException {
    List<String> names = new ArrayList<>();
    for (String table : TABLES) {
      if (Files.mismatch(first.resolve(table), other.resolve(table)) >= 0) {
        names.add(table);
      }
    }
    return names;
  }
}
