package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.benchmarks.Bench.Measured;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/** Times whole commands, including the start of the JVM and of the broker. */
final class WholeRuns {
  private static final String[] STAGES = {
    "start_up", "first_bids", "subproblems", "ramp_check", "relief", "rebids", "clearing"
  };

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
    System.out.println("\nMedian ratio: " + Words.number(Bench.median(ratios.build()), 2));
  }

  static void largeGrids(Bench bench) throws IOException, InterruptedException {
    stageHeader();
    Path largest = Path.of("");
    for (String name : List.of("case1354pegase", "case6468rte")) {
      largest =
          bench
              .measure(
                  "import",
                  bench.data("data/unitcommitment-jl/" + name + "-2017-02-01.json.gz"),
                  "--gencos",
                  20)
              .out();
      stageRow(name, bench.solve(1, "run", largest));
    }
    // The first bids of the imported cases are secure, so a generated market on the 1,354-bus grid
    // is needed to show how long the relief takes.
    Path generated =
        bench
            .measure(
                "generate",
                "--gencos",
                65,
                "--network",
                bench.data("data/pglib-opf/pglib_opf_case1354_pegase.m"))
            .out();
    stageRow("65 generated GENCOs on 1,354 buses", bench.solve(1, "run", generated));
    System.out.println();
    Bench.header("Subproblem stage of case6468rte", "1 worker, s", "2 workers, s", "Speed-up");
    double[] one = new double[3];
    double[] two = new double[3];
    for (int i = 0; i < one.length; i++) {
      one[i] = bench.measure("run", largest, "--workers", 1).stage("subproblems");
      two[i] = bench.measure("run", largest, "--workers", 2).stage("subproblems");
    }
    Bench.row(
        "median of 3",
        Bench.median(Arrays.stream(one)),
        Bench.median(Arrays.stream(two)),
        Bench.median(Arrays.stream(one)) / Bench.median(Arrays.stream(two)));
  }

  static void manyGencos(Bench bench) throws IOException, InterruptedException {
    stageHeader();
    List<Double> seconds = new ArrayList<>();
    for (int gencos : List.of(100, 1000)) {
      Measured run = bench.solve(1, "run", bench.measure("generate", "--gencos", gencos).out());
      stageRow(Words.count(gencos, "GENCO"), run);
      seconds.add(run.seconds());
    }
    System.out.println("\nRatio of times: " + Words.number(seconds.get(1) / seconds.get(0), 1));
  }

  private static void stageHeader() {
    Bench.header(
        Stream.concat(Stream.of("Market", "Outcome", "Peak MB", "Total, s"), Arrays.stream(STAGES))
            .toArray(String[]::new));
  }

  private static void stageRow(String name, Measured run) {
    Bench.row(
        Stream.concat(
                Stream.of(name, run.outcome(), run.megabytes(), Words.number(run.seconds(), 1)),
                Arrays.stream(STAGES).map(stage -> Words.number(run.stage(stage), 1)))
            .toArray());
  }
}
