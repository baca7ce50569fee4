package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Markets whose time is that of their dispatch: a congested grid with stores, and a long day. */
final class Dispatches {
  /** The least cost of SciGRID's day, in euros. */
  private static final double SCIGRID_COST = 9_199_288.04;

  private static final double COST_TOLERANCE = 1e-5;

  private Dispatches() {}

  /** SciGRID's Germany in memory, and then in PyPSA, if SPUC_PYTHON has that. */
  static void scigrid(Bench bench) throws IOException, InterruptedException {
    Measured own =
        bench.solve(
            Bench.sized(3, 1), "run", bench.data("markets/scigrid"), "--transport", "memory");
    own.requireSecure();
    Bench.header("Program", "Total, s", "Cost");
    report("spuc, in memory", own.seconds(), own.productionCost());
    String python = System.getenv().getOrDefault("SPUC_PYTHON", "");
    if (python.isEmpty()) {
      System.out.println(
          "\nPyPSA was skipped: SPUC_PYTHON must name a Python with PyPSA and HiGHS.");
      return;
    }
    Path cost = bench.newFolder();
    ProcessBuilder peer =
        new ProcessBuilder(
                python,
                "benchmarks/scigrid_pypsa.py",
                bench.data("data/pypsa/scigrid-de").toString(),
                cost.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    double[] seconds = new double[Bench.sized(3, 1)];
    for (int i = 0; i < seconds.length; i++) {
      long startedAt = System.nanoTime();
      Launcher.succeed(peer);
      seconds[i] = (System.nanoTime() - startedAt) / 1e9;
    }
    double median = Bench.median(Arrays.stream(seconds));
    report("PyPSA with HiGHS", median, Double.parseDouble(Files.readString(cost)));
    Bench.figure("spuc's time over PyPSA's", own.seconds() / median, 2);
  }

  private static void report(String program, double seconds, double cost) {
    Bench.row(program, seconds, cost);
    if (Math.abs(cost - SCIGRID_COST) > COST_TOLERANCE * SCIGRID_COST) {
      throw new IllegalStateException(program + " missed the known cost of " + SCIGRID_COST);
    }
  }

  /** One market with a store, over a longer and longer day. */
  static void longDay(Bench bench) throws IOException, InterruptedException {
    Path market = bench.data("faults/long-day");
    Bench.header("Hours", "Total, s", "Over that of 24 hours");
    List<Double> seconds = new ArrayList<>();
    for (int hours : List.of(24, 96, 240)) {
      String length = "hours=" + hours;
      Measured run =
          bench.measure(Launcher.TODAY, "run", market, "--transport", "memory", "--set", length);
      run.requireSecure();
      Launcher.succeed(
          Launcher.TODAY.command("verify", market, run.out(), "--set", length, "--quiet"));
      seconds.add(run.seconds());
      Bench.row(hours, run.seconds(), run.seconds() / seconds.get(0));
    }
  }
}
