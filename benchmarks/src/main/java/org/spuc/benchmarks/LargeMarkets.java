package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.spuc.text.Words;

/** Times markets that are large in GENCOs, in buses or in the units of one GENCO. */
final class LargeMarkets {
  /** The heaps leave room for the solvers' and the JVM's own memory within 8 GB and 4 GB. */
  private static final String HEAP_IN_8_GB = "-Xmx6500m";

  private static final String HEAP_IN_4_GB = "-Xmx3g";

  /** GENCOs who expect this share of the least-cost prices commit too little to serve the load. */
  private static final double LOW_FORECAST = 0.7;

  private LargeMarkets() {}

  static void manyGencos(Bench bench) throws IOException, InterruptedException {
    int gencos = Bench.sized(1000, 10);
    besideLastRelease(bench, Words.count(gencos, "GENCO"), "generate", "--gencos", gencos);
  }

  static void bigGrid(Bench bench) throws IOException, InterruptedException {
    String grid = Bench.sized("case1354_pegase", "case14_ieee");
    int gencos = Bench.sized(65, 4);
    besideLastRelease(
        bench,
        gencos + " GENCOs on " + grid,
        "generate",
        "--gencos",
        gencos,
        "--network",
        bench.data("data/pglib-opf/pglib_opf_" + grid + ".m"));
  }

  /** Has release 0.2.0 generate a market, and runs both builds on those files. */
  private static void besideLastRelease(Bench bench, String name, Object... generate)
      throws IOException, InterruptedException {
    Launcher release = Launcher.lastRelease();
    Path scenario = bench.measure(release, generate).out();
    StageTable table = new StageTable(bench);
    Measured today = table.run(name, Launcher.TODAY, scenario);
    compare(today, table.run(name + ", release 0.2.0", release, scenario));
  }

  private static void compare(Measured today, Measured release) {
    Bench.figure("Time over that of 0.2.0", today.seconds() / release.seconds(), 3);
    Bench.figure(
        "Production cost over that of 0.2.0", today.productionCost() / release.productionCost(), 4);
  }

  static void tenThousand(Bench bench) throws IOException, InterruptedException {
    Launcher spuc = Launcher.TODAY.withJavaOptions(HEAP_IN_8_GB);
    StageTable table = new StageTable(bench);
    List<Measured> runs = new ArrayList<>();
    for (int gencos : Bench.sized(List.of(1000, 10_000), List.of(2, 20))) {
      runs.add(
          table.run(
              Words.count(gencos, "GENCO"), spuc, bench.scenario("generate", "--gencos", gencos)));
    }
    Bench.figure(
        "Ratio of the times, with " + HEAP_IN_8_GB,
        runs.get(1).seconds() / runs.get(0).seconds(),
        1);
  }

  static void withStores(Bench bench) throws IOException, InterruptedException {
    int gencos = Bench.sized(1000, 10);
    StageTable table = new StageTable(bench);
    Measured without =
        table.run(
            Words.count(gencos, "GENCO"),
            Launcher.TODAY,
            bench.scenario("generate", "--gencos", gencos));
    Measured with =
        table.run(
            "A tenth of them with a store",
            Launcher.TODAY,
            bench.scenario("generate", "--gencos", gencos, "--stores", 0.1));
    Bench.figure("Time with stores over that without", with.seconds() / without.seconds(), 2);
  }

  static void bigGencos(Bench bench) throws IOException, InterruptedException {
    String name = Bench.sized("four-big-gencos", "ames-five-bus");
    Path market = bench.data("markets/" + name);
    Launcher release = Launcher.lastRelease();
    StageTable table = new StageTable(bench);
    Measured today = table.run(name, Launcher.TODAY, market);
    Measured few = table.run("Dealt to 2 owners", Launcher.TODAY, dealt(bench, market, 2));
    Measured many = table.run("Dealt to 40 owners", Launcher.TODAY, dealt(bench, market, 40));
    compare(today, table.run(name + ", release 0.2.0", release, market));
    Bench.figure("Time with 2 owners over that with 40", few.seconds() / many.seconds(), 2);
  }

  /** Copies a market, and deals its units to the owners in turn. */
  private static Path dealt(Bench bench, Path market, int owners) throws IOException {
    Path copy = Files.createDirectory(bench.newFolder());
    try (Stream<Path> files = Files.list(market)) {
      for (Path file : files.toList()) {
        Files.write(copy.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    rewrite(copy.resolve("units.csv"), "genco", (row, owner) -> "G" + row % owners);
    return copy;
  }

  static void failingBids(Bench bench) throws IOException, InterruptedException {
    String name = Bench.sized("case6468rte", "case118");
    Path scenario =
        bench.scenario("import", bench.publishedCase(name), "--gencos", Bench.sized(20, 2));
    rewrite(
        scenario.resolve("prices.csv"),
        "energy",
        (row, price) -> String.valueOf(LOW_FORECAST * Double.parseDouble(price)));
    JsonNode summary =
        new StageTable(bench)
            .run(
                name + ", forecasts times " + LOW_FORECAST,
                Launcher.TODAY.withJavaOptions(HEAP_IN_4_GB),
                scenario)
            .summary();
    Bench.figure(
        "Outages studied, with " + HEAP_IN_4_GB, summary.path("outages_studied").asInt(), 0);
    if (summary.path("rebids").asInt() == 0) {
      throw new IllegalStateException("the first bids were meant to fail, but were secure");
    }
  }

  static void leastCost(Bench bench) throws IOException, InterruptedException {
    String name = Bench.sized("case1354pegase", "case14");
    Path scenario = bench.scenario("import", bench.publishedCase(name));
    Measured plan = bench.solve(1, "central", scenario, "--objective", "cost", "--gap", 0.002);
    double bound = plan.summary().path("cost_bound").asDouble();
    Bench.header(
        "Case",
        "Production cost, $",
        "Bound, $",
        "Gap, %",
        "Peak MB",
        "Total, s",
        "`milp`",
        "`clearing`");
    Bench.row(
        name,
        Words.number(plan.productionCost(), 0),
        Words.number(bound, 0),
        Words.number(100 * (1 - bound / plan.productionCost()), 3),
        plan.megabytes(),
        plan.seconds(),
        plan.stage("milp"),
        plan.stage("clearing"));
    plan.requireSecure();
  }

  /** Replaces each cell of a column, given its row from 0. The table must have no quoted commas. */
  private static void rewrite(Path table, String column, BiFunction<Integer, String, String> change)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(table));
    int index = Arrays.asList(lines.get(0).split(",", -1)).indexOf(column);
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line).split(",", -1);
      cells[index] = change.apply(line - 1, cells[index]);
      lines.set(line, String.join(",", cells));
    }
    Files.write(table, lines);
  }
}
