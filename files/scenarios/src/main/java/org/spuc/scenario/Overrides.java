package org.spuc.scenario;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.text.Findings;
import org.spuc.text.YamlSettings;

/**
 * Settings from the command line that replace the scenario's. A null value keeps the scenario's
 * setting.
 */
public record Overrides(
    MarketRules.@Nullable Rule rule,
    @Nullable Integer maxRebids,
    @Nullable String contingencies,
    @Nullable Integer workers,
    MarketRules.@Nullable Pricing pricing) {
  public static final Overrides NONE =
      new Overrides(
          /* rule= */ null,
          /* maxRebids= */ null,
          /* contingencies= */ null,
          /* workers= */ null,
          /* pricing= */ null);

  static final int MOST_REBIDS = 100;
  static final int MOST_WORKERS = 64;

  public Overrides withRule(MarketRules.Rule other) {
    return new Overrides(other, maxRebids, contingencies, workers, pricing);
  }

  public Overrides withContingencies(@Nullable String others) {
    return new Overrides(rule, maxRebids, others, workers, pricing);
  }

  public Overrides withPricing(MarketRules.Pricing other) {
    return new Overrides(rule, maxRebids, contingencies, workers, other);
  }

  public Scenario applyTo(Scenario scenario, ScenarioChecks checks) {
    Findings findings = new Findings();
    if (maxRebids != null && (maxRebids < 0 || maxRebids > MOST_REBIDS)) {
      findings.fault("--max-rebids", maxRebids + " must be from 0 to " + MOST_REBIDS);
    }
    if (workers != null && (workers < 1 || workers > MOST_WORKERS)) {
      findings.fault("--workers", workers + " must be from 1 to " + MOST_WORKERS);
    }
    Grid grid =
        contingencies == null
            ? scenario.grid()
            : Outages.select(
                scenario.grid(),
                YamlSettings.commaList(contingencies),
                "--contingencies",
                checks,
                findings);
    findings.throwIfFaulty();
    MarketRules rules = scenario.rules();
    return scenario.with(
        grid,
        rules
            .withRule(Objects.requireNonNullElse(rule, rules.rule()))
            .withMaxRebids(Objects.requireNonNullElse(maxRebids, rules.maxRebids()))
            .withPricing(Objects.requireNonNullElse(pricing, rules.pricing())),
        Objects.requireNonNullElse(workers, scenario.workers()));
  }
}
