package org.spuc.simulator.cli;

import org.jspecify.annotations.Nullable;
import org.spuc.model.MarketRules;
import org.spuc.scenario.Overrides;
import picocli.CommandLine.Option;

/** The options that override a scenario's settings. */
final class MarketOptions {
  @Option(
      names = "--rule",
      paramLabel = "RULE",
      description = "How relief is shared: allocation or proportional.")
  MarketRules.@Nullable Rule rule;

  @Option(
      names = "--max-rebids",
      paramLabel = "N",
      description = "The rebids allowed before the ISO directs.")
  @Nullable Integer maxRebids;

  @Option(names = "--contingencies", paramLabel = "LIST", description = ContingencyOption.HELP)
  @Nullable String contingencies;

  @Option(
      names = "--pricing",
      paramLabel = "PRICING",
      description = "How nodal prices are set: marginal or convex_hull.")
  MarketRules.@Nullable Pricing pricing;

  Overrides overrides(@Nullable Integer workers) {
    return Overrides.NONE
        .with("rule", rule, "--rule")
        .with("max_rebids", maxRebids, "--max-rebids")
        .with("contingencies", contingencies, "--contingencies")
        .with("workers", workers, "--workers")
        .with("pricing", pricing, "--pricing");
  }
}
