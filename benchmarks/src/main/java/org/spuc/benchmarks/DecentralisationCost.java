package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spuc.text.Words;

/**
 * Compares the production cost and the mean price of markets with those of the least-cost planner.
 */
final class DecentralisationCost {
  private static final double GAP = 0.005;

  private DecentralisationCost() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Bench.header(
        "Market",
        "Outcome",
        "Production cost, $",
        "Planner's, $",
        "Excess, %",
        "Planner's gap, %",
        "Mean price, $/MWh",
        "Planner's, $/MWh");
    row(bench, "`examples/ieee118`", Path.of("examples/ieee118"));
    for (String name : List.of("pocket-73", "mesh-118")) {
      row(bench, "`" + name + "`", bench.data("markets/" + name));
    }
    row(
        bench,
        "UnitCommitment.jl's case118",
        bench.scenario("import", bench.publishedCase("case118")));
    row(bench, "20 generated GENCOs", bench.scenario("generate", "--gencos", 20));
  }

  private static void row(Bench bench, String name, Path scenario)
      throws IOException, InterruptedException {
    Measured market = bench.solve(1, "run", scenario);
    Measured planner = bench.solve(1, "central", scenario, "--objective", "cost", "--gap", GAP);
    JsonNode plan = planner.summary();
    Bench.row(
        name,
        market.outcome(),
        Words.number(market.productionCost(), 0),
        Words.number(planner.productionCost(), 0),
        100 * (market.productionCost() / planner.productionCost() - 1),
        100 * (1 - plan.path("cost_bound").asDouble() / planner.productionCost()),
        Measured.meanPrice(market.summary()),
        Measured.meanPrice(plan));
  }
}
