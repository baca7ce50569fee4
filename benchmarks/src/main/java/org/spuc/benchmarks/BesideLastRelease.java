package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Commitment on public data, by this checkout and by the last release in the same run. */
final class BesideLastRelease {
  private static final double CA_COST = 31_885.19;
  private static final double CASE1888_COST = 26_398_412.55;

  /** The last release does not end on case1888rte, so the benchmark stops waiting for it. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** What the source charges. No schedule of case1888rte avoids an overload in its first hour. */
  private static final double OVERLOAD_PER_MW = 5000;

  private static final int INSECURE = 3;

  private BesideLastRelease() {}

  static void publishedCosts(Bench bench) throws IOException, InterruptedException {
    Launcher release = Launcher.lastRelease();
    Bench.header(
        "Case",
        "Command",
        "Release",
        "Seconds",
        "Cost, $",
        "Overload, MW",
        "With its penalty, over the published, %");
    Path ca = bench.data("data/pglib-uc/ca-2015-03-01_reserves_3.json");
    compare(bench, release, ca, CA_COST, "central", "--objective", "cost");
    if (Bench.sized(true, false)) {
      Path rte = bench.publishedCase("case1888rte");
      compare(bench, release, rte, CASE1888_COST, "central", "--objective", "cost");
      compare(bench, release, rte, CASE1888_COST, "run");
    }
  }

  private static void compare(
      Bench bench,
      Launcher release,
      Path source,
      double published,
      String command,
      Object... options)
      throws IOException, InterruptedException {
    Path scenario = bench.measure(release, "import", source).out();
    for (Launcher spuc : List.of(Launcher.TODAY, release)) {
      Object name = source.getFileName();
      String version = spuc.equals(release) ? "0.2.0" : "this";
      Optional<Measured> ended = measure(bench, spuc, command, scenario, options);
      if (ended.isEmpty()) {
        Bench.row(name, command, version, "over " + PATIENCE.toSeconds(), "", "", "");
        continue;
      }
      Measured run = ended.get();
      double overloadMw = run.column("violations.csv", "mw").sum();
      if (overloadMw == 0) {
        Bench.verify(scenario, run.out());
      }
      double cost = run.productionCost() + OVERLOAD_PER_MW * overloadMw;
      Bench.row(
          name,
          command,
          version,
          run.seconds(),
          run.productionCost(),
          overloadMw,
          100 * (cost / published - 1));
    }
  }

  /** Empty if the command does not end in time. Its result may be insecure. */
  private static Optional<Measured> measure(
      Bench bench, Launcher spuc, String command, Path scenario, Object... options)
      throws IOException, InterruptedException {
    Path out = bench.newFolder();
    ProcessBuilder launch =
        spuc.command(
            Stream.concat(
                    Stream.of(command, scenario, "--out", out, "--quiet"), Arrays.stream(options))
                .toArray());
    long startedAt = System.nanoTime();
    Process process = launch.start();
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return Optional.empty();
    }
    if (process.exitValue() != INSECURE) {
      Launcher.succeed(launch, process);
    }
    return Optional.of(new Measured((System.nanoTime() - startedAt) / 1e9, 0, out));
  }

  /** The last release has no transport but Kafka. */
  static void year(Bench bench) throws IOException, InterruptedException {
    Launcher release = Launcher.lastRelease();
    Path scenario =
        bench
            .measure(
                release,
                "import",
                bench.data("data/rts-gmlc"),
                "--date",
                "2020-01-01",
                "--days",
                Bench.sized(366, 3))
            .out();
    Measured before = bench.measure(release, "run", scenario);
    Measured today = bench.solve(Launcher.TODAY, "run", scenario, "--transport", "memory");
    Bench.header("Release", "Seconds", "MB", "Cost, $");
    Bench.row("0.2.0", before.seconds(), before.megabytes(), before.productionCost());
    Bench.row("this", today.seconds(), today.megabytes(), today.productionCost());
    Bench.figure("Time, as a share of the last release's", today.seconds() / before.seconds(), 2);
    Bench.figure(
        "Cost over the last release's, %",
        100 * (today.productionCost() / before.productionCost() - 1), 3);
  }
}
