package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.genco.StudyAgent;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.RothErev;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.Opening;
import org.spuc.text.Words;

/** Measures what GENCOs learn: their markups beside random play, and their forecasts. */
final class Learning {
  private static final int SEEDS = 9;
  private static final int LAST_DAYS = 50;
  private static final int MARKUPS = 11;
  private static final int FORECAST_DAYS = 12;
  private static final double GAP = 0.005;

  private Learning() {}

  static void bids(Bench bench) throws IOException {
    Bench.header(
        "Market",
        "Best markup's profit, $ a day",
        "Strategy",
        "Median, %",
        "Lowest, %",
        "Highest, %");
    Path twoLines = copy(bench, Path.of("examples/pivotal"));
    Files.writeString(
        twoLines.resolve("branches.csv"),
        "Second,Plains,City,0.1,100\n",
        StandardOpenOption.APPEND);
    rows("`examples/pivotal`", Path.of("examples/pivotal"), "CityGas");
    rows("The same with two lines", twoLines, "CityGas");
    rows("One bus", bench.data("markets/pivotal"), "Learner");
  }

  private static void rows(String name, Path folder, String genco) {
    Scenario scenario = Scenarios.read(folder);
    Scenario shortly = Scenarios.read(folder, 2);
    double best =
        IntStream.range(0, MARKUPS)
            .mapToDouble(k -> lateProfit(shortly, genco, new Unlearning(seed -> k)))
            .max()
            .orElseThrow();
    LearningStrategy random = new Unlearning(seed -> new SplittableRandom(seed).nextInt(MARKUPS));
    for (LearningStrategy strategy : List.of(new RothErev(), random)) {
      double[] percent =
          IntStream.rangeClosed(1, Bench.sized(SEEDS, 1))
              .mapToObj(seed -> scenario.withCalendar(scenario.calendar().withSeed(seed)))
              .mapToDouble(seeded -> 100 * lateProfit(seeded, genco, strategy) / best)
              .sorted()
              .toArray();
      Bench.row(
          name,
          Words.number(best, 0),
          strategy.name(),
          Words.number(Bench.median(Arrays.stream(percent)), 0),
          Words.number(percent[0], 0),
          Words.number(percent[percent.length - 1], 0));
    }
  }

  /** Chooses among the markups of {@code roth_erev} by the day's seed alone. */
  private record Unlearning(LongToIntFunction choice) implements LearningStrategy {
    @Override
    public String name() {
      return "random";
    }

    @Override
    public Decision decide(Request request) {
      double largest = Objects.requireNonNullElse(request.parameter(), 1.0);
      return new Decision("", largest * choice.applyAsInt(request.seed()) / (MARKUPS - 1), 0);
    }
  }

  /** A GENCO's mean realised profit over the last days, in dollars a day. */
  private static double lateProfit(Scenario scenario, String genco, LearningStrategy strategy) {
    Function<Message, List<Message>> gencos =
        InMemoryMarket.hosting(
            scenario.companies().stream()
                .map(
                    company ->
                        new StudyAgent(
                            company,
                            scenario.calendar(),
                            company.id().equals(genco) ? strategy : null))
                .toList());
    int days = scenario.calendar().days();
    List<Double> profits = new ArrayList<>();
    for (int day = 1; day <= days; day++) {
      new InMemoryMarket("run", Opening.of(scenario, day), gencos, message -> true)
          .run(
              entry -> {
                if (entry.message().body() instanceof Carryover carried
                    && entry.message().sender().equals(genco)) {
                  profits.add(carried.realisedProfit());
                }
              });
    }
    return profits.stream()
        .skip(Math.max(0, days - LAST_DAYS))
        .mapToDouble(profit -> profit)
        .average()
        .orElseThrow();
  }

  static void forecasts(Bench bench) throws IOException, InterruptedException {
    Path given = bench.data("markets/mesh-118");
    Path smoothing = copy(bench, given);
    Files.writeString(
        smoothing.resolve("gencos.csv"),
        Scenarios.read(given).gencos().stream()
            .map(genco -> genco + ",smoothing\n")
            .collect(Collectors.joining("", "genco,forecast\n", "")));
    int days = Bench.sized(FORECAST_DAYS, 2);
    double[] least =
        bench
            .solve(1, "central", given, "--days", days, "--objective", "cost", "--gap", GAP)
            .column("days.csv", "production_cost")
            .toArray();
    Bench.header(
        "Forecasts",
        "Day",
        "Added unit-hours",
        "Forecast error, $/MWh",
        "Cost above the planner's, %");
    rows(
        "given, convex-hull prices",
        bench.solve(1, "run", given, "--days", days, "--pricing", "convex_hull"),
        least);
    rows(
        "smoothing, convex-hull prices",
        bench.solve(1, "run", smoothing, "--days", days, "--pricing", "convex_hull"),
        least);
    rows("smoothing, marginal prices", bench.solve(1, "run", smoothing, "--days", days), least);
  }

  private static void rows(String name, Measured run, double[] leastCost) {
    double[] added = run.column("days.csv", "added_unit_hours").toArray();
    double[] error = run.column("days.csv", "forecast_error").toArray();
    double[] cost = run.column("days.csv", "production_cost").toArray();
    for (int d = 0; d < leastCost.length; d++) {
      Bench.row(name, d + 1, (int) added[d], error[d], 100 * (cost[d] / leastCost[d] - 1));
    }
  }

  private static Path copy(Bench bench, Path scenario) throws IOException {
    Path copy = Files.createDirectories(bench.newFolder());
    try (Stream<Path> files = Files.list(scenario)) {
      for (Path file : files.toList()) {
        Files.write(copy.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    return copy;
  }
}
