package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spuc.text.SummaryFile;

/** Times whole commands, including the start of the JVM and of the broker. */
final class WholeRuns {
  private WholeRuns() {}

  static void startUp(Bench bench) throws IOException, InterruptedException {
    Bench.header("Example", "Seconds, median of 5", "Outcome");
    for (String example : List.of("three-bus", "ieee118")) {
      Measured run = bench.solve(5, "run", Path.of("examples", example));
      Bench.row(example, run.seconds(), run.outcome());
    }
  }

  static void againstCentral(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "Case",
        "run, s",
        "central, s",
        "Ratio",
        "run, % of the reference bound",
        "central, % of it",
        "central's own gap, %");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (String name : List.of("rts118-contracts", "rts118-crowd", "rts118-zones", "rts118-duo")) {
      Path scenario = bench.data("cases/" + name);
      double bound =
          new ObjectMapper()
              .readTree(scenario.resolve("expected.json").toFile())
              .path("central_bound")
              .asDouble();
      Measured run = bench.solve(3, "run", scenario);
      Measured central = bench.solve(1, "central", scenario);
      double profit = central.summary().path("central_profit").asDouble();
      ratios.add(run.seconds() / central.seconds());
      Bench.row(
          name,
          run.seconds(),
          central.seconds(),
          run.seconds() / central.seconds(),
          100 * SummaryFile.total(run.summary(), "expected_profit") / bound,
          100 * profit / bound,
          100 * (central.summary().path("central_bound").asDouble() / profit - 1));
    }
    Bench.figure("Median ratio", Bench.median(ratios.build()), 2);
  }

  static void importedGrids(Bench bench) throws IOException, InterruptedException {
    StageTable table = new StageTable(bench);
    Path largest = Path.of("");
    for (String name : Bench.sized(List.of("case1354pegase", "case6468rte"), List.of("case14"))) {
      largest = bench.scenario("import", bench.publishedCase(name), "--gencos", Bench.sized(20, 2));
      table.run(name, Launcher.TODAY, largest);
    }
    System.out.println();
    Bench.header("Subproblem stage of the last case", "1 worker, s", "2 workers, s", "Speed-up");
    double[] one = new double[3];
    double[] two = new double[3];
    for (int i = 0; i < one.length; i++) {
      one[i] = bench.measure(Launcher.TODAY, "run", largest, "--workers", 1).stage("subproblems");
      two[i] = bench.measure(Launcher.TODAY, "run", largest, "--workers", 2).stage("subproblems");
    }
    Bench.row(
        "median of 3",
        Bench.median(Arrays.stream(one)),
        Bench.median(Arrays.stream(two)),
        Bench.median(Arrays.stream(one)) / Bench.median(Arrays.stream(two)));
  }
}
