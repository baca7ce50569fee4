package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Set;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogStore;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.run.MarketRun;
import org.spuc.simulator.run.Opening;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;

/**
 * Compares the rules for sharing the relief, on random variations of the 118-bus example: their
 * production cost with the planner's, and their expected profit with the bound of Eq. 1.
 */
final class RuleComparison {
  private static final int SEEDS = Bench.sized(10, 2);

  /**
   * The comparison needs only the bound of Eq. 1, so any gap is accepted. The bound is then that of
   * the LP relaxation, which is looser and so makes both rules look worse.
   */
  private static final double PROFIT_GAP = 1;

  private static final double COST_GAP = 0.005;

  /** The kinds of fault that a result admits to by its status of insecure. */
  private static final Set<String> VIOLATIONS =
      Set.of("flow_limit", "outage_flow_limit", "balance");

  private RuleComparison() {}

  static void run(Bench bench) throws IOException {
    Scenario example = Scenarios.read(Path.of("examples/ieee118"));
    Bench.header(
        "Seed",
        "GENCOs",
        "Limit, MW",
        "Schedule",
        "Outcome",
        "Shed, MWh",
        "Production cost, $",
        "Over the planner's, %",
        "Mean price, $/MWh",
        "% of the Eq. 1 bound");
    for (int seed = 1; seed <= SEEDS; seed++) {
      compare(bench, seed, Variations.of(example, seed));
    }
  }

  private static void compare(Bench bench, int seed, Scenario scenario) throws IOException {
    Central.Result cheapest = Central.leastCost(scenario, COST_GAP);
    JsonNode planner =
        verified(bench, scenario, ResultFiles.ofLeastCost(cheapest.day(), cheapest.bound()));
    double plannersCost = planner.path("production_cost").asDouble();
    Bench.row(
        seed,
        scenario.gencos().size(),
        Math.round(scenario.grid().branches().get(0).limitMw()),
        "planner",
        planner.path("status").asText(),
        Words.number(planner.path("shed_mwh").asDouble(), 0),
        Words.number(plannersCost, 0),
        "",
        Measured.meanPrice(planner),
        "");
    // Costs and profits can be compared only between schedules that serve the whole load securely.
    OptionalDouble profitBound =
        servesAll(planner)
            ? OptionalDouble.of(Central.mostProfit(scenario, PROFIT_GAP).bound())
            : OptionalDouble.empty();
    for (MarketRules.Rule rule : MarketRules.Rule.values()) {
      JsonNode market =
          play(
              bench,
              Overrides.NONE.with(MarketSettings.RULE, rule).applyTo(scenario, Scenarios.CHECKS));
      double cost = market.path("production_cost").asDouble();
      boolean comparable = profitBound.isPresent() && servesAll(market);
      Bench.row(
          "",
          "",
          "",
          "`" + market.path("rule").asText() + "`",
          Measured.outcome(market),
          Words.number(market.path("shed_mwh").asDouble(), 0),
          Words.number(cost, 0),
          comparable ? Words.number(100 * (cost / plannersCost - 1), 2) : "",
          Measured.meanPrice(market),
          comparable
              ? Words.number(
                  100 * SummaryFile.total(market, "expected_profit") / profitBound.orElseThrow(), 2)
              : "");
    }
  }

  private static boolean servesAll(JsonNode summary) {
    return Set.of("secure", "directed").contains(summary.path("status").asText());
  }

  private static JsonNode play(Bench bench, Scenario scenario) throws IOException {
    InMemoryMarket market =
        new InMemoryMarket(
            MarketRun.newId(),
            Opening.of(scenario),
            InMemoryMarket.live(scenario.companies()),
            message -> true);
    return verified(bench, scenario, ResultFiles.ofRun(market.record(LogStore.IN_MEMORY)));
  }

  /** Returns the summary of a result that has no fault but those that its status admits. */
  private static JsonNode verified(Bench bench, Scenario scenario, ResultFiles result)
      throws IOException {
    Path out = bench.write(result);
    JsonNode summary = SummaryFile.read(out);
    boolean insecure = summary.path("status").asText().equals("insecure");
    for (Fault fault : Verifier.verify(scenario, out).faults()) {
      if (!(insecure && admitted(fault))) {
        throw new IllegalStateException(fault.toString());
      }
    }
    return summary;
  }

  private static boolean admitted(Fault fault) {
    return VIOLATIONS.contains(fault.kind()) || fault.what().equals("the status is insecure");
  }
}
