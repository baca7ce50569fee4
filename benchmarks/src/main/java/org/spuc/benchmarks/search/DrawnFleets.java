package org.spuc.benchmarks.search;

import java.util.Arrays;
import java.util.List;

/** Draws the GENCOs of a {@link DrawnMarket}, with their units and stores. */
record DrawnFleets(Draft draft, int buses, int hours) {
  /** Returns the units' capacity, unscaled. */
  double draw() {
    int gencos = draft.between(1, 4);
    int units = Math.max(gencos, draft.between(2, 8));
    double[] capacityMw = new double[gencos];
    for (int unit = 0; unit < units; unit++) {
      capacityMw[unit % gencos] += drawUnit("u" + (unit + 1), "G" + unit % gencos);
    }
    for (int genco = 0; genco < gencos; genco++) {
      drawGenco("G" + genco, capacityMw[genco]);
    }
    for (int store = draft.chance(0.3) ? draft.between(1, 2) : 0; store > 0; store--) {
      drawStore("s" + store, "G" + draft.between(0, gencos - 1));
    }
    return Arrays.stream(capacityMw).sum();
  }

  private int drawUnit(String id, String genco) {
    int maxMw = draft.between(30, 200);
    int minMw = draft.chance(0.6) ? draft.between(1, maxMw / 2) : 0;
    int initialH = draft.between(1, 4) * (draft.chance(0.55) ? 1 : -1);
    Draft.Row row =
        draft
            .row("units")
            .with("unit", id)
            .with("genco", genco)
            .with("bus", draft.between(1, buses))
            .with("min_mw", draft.mw(minMw))
            .with("max_mw", draft.mw(maxMw))
            .with("initial_h", initialH)
            .maybe(initialH > 0 ? 0.3 : 0, "initial_mw", draft.mw(draft.between(minMw, maxMw)))
            .maybe(0.3, "min_up_h", draft.between(2, 3))
            .maybe(0.3, "min_down_h", draft.between(2, 3))
            .maybe(0.25, "ramp_up_mw", draft.mw(draft.between(maxMw / 4, maxMw)))
            .maybe(0.25, "ramp_down_mw", draft.mw(draft.between(maxMw / 4, maxMw)))
            .maybe(0.15, "startup_limit_mw", draft.mw(draft.between(Math.max(1, minMw), maxMw)))
            .maybe(0.15, "shutdown_limit_mw", draft.mw(draft.between(Math.max(1, minMw), maxMw)))
            .maybe(0.08, "adjust_up_mw", draft.mw(draft.between(0, 40)))
            .maybe(0.08, "adjust_down_mw", draft.mw(draft.between(0, 40)))
            .maybe(0.6, "spinning_max_mw", draft.mw(draft.between(5, maxMw / 2)))
            .maybe(0.3, "non_spinning_max_mw", draft.mw(draft.between(5, maxMw / 2)))
            .maybe(initialH > 0 ? 0.15 : 0, "must_run", true)
            .maybe(0.08, "forced_outage_rate", 0.2)
            .with("repair_h", draft.between(1, 4))
            .maybe(0.6, "fuel_per_mwh", draft.between(1, 12) / 4.0)
            .maybe(0.2, "fuel_per_hour", draft.mw(draft.between(1, 10)))
            .maybe(0.2, "fuel_per_start", draft.mw(draft.between(1, 20)))
            .maybe(0.6, "emission_per_mwh", draft.between(1, 10) / 10.0)
            .maybe(0.1, "emission_per_start", draft.mw(draft.between(1, 20)));
    drawCosts(id, row, maxMw);
    if (draft.chance(0.15)) {
      draft
          .row("availability")
          .with("unit", id)
          .with("hour", draft.between(1, hours))
          .with("max_mw", draft.mw(draft.between(minMw, maxMw)));
    }
    return maxMw;
  }

  private void drawCosts(String id, Draft.Row row, int maxMw) {
    int price = draft.between(0, 60);
    int fixed = draft.chance(0.5) ? draft.between(0, 300) : 0;
    if (draft.chance(0.2)) {
      int kneeMw = maxMw / 2;
      int steeper = draft.between(1, 30);
      for (int mw : List.of(0, kneeMw, maxMw)) {
        draft
            .row("cost_curves")
            .with("unit", id)
            .with("mw", draft.mw(mw))
            .with("cost", draft.dollars(fixed + price * mw + steeper * Math.max(0, mw - kneeMw)));
      }
    } else {
      row.with("cost_fixed", draft.dollars(fixed))
          .with("cost_linear", draft.price(price))
          .maybe(0.3, "cost_quadratic", draft.price(draft.between(1, 10)) / draft.mw(100));
    }
    int start = draft.between(0, 1000);
    if (draft.chance(0.15)) {
      for (int step = 1; step <= 2; step++) {
        draft
            .row("startup_costs")
            .with("unit", id)
            .with("hours_off", 2 * step - 1)
            .with("cost", draft.dollars(step * start));
      }
    } else {
      row.maybe(0.6, "startup_cost", draft.dollars(start));
    }
    row.maybe(0.1, "shutdown_cost", draft.dollars(draft.between(0, 100)));
  }

  private void drawGenco(String id, double capacityMw) {
    draft
        .row("gencos")
        .with("genco", id)
        .maybe(
            0.5,
            "strategy",
            draft.oneOf(List.of("marginal_cost", "markup", "withholding", "roth_erev", "inc_dec")))
        .maybe(0.1, "spread", draft.price(draft.between(1, 5)))
        .maybe(0.2, "forecast", "smoothing")
        .maybe(0.1, "fuel_limit", draft.mw(hours * capacityMw * draft.between(3, 15) / 10))
        .maybe(0.05, "emission_limit", draft.mw(hours * capacityMw * draft.between(1, 5) / 10));
    if (draft.chance(0.15)) {
      draft
          .row("positions")
          .with("hour", draft.between(1, hours))
          .with("genco", id)
          .with("contract_mw", draft.mw(draft.between(0, 30)))
          .with("contract_price", draft.price(draft.between(10, 50)))
          .maybe(0.3, "max_purchase_mw", draft.mw(draft.between(0, 30)))
          .maybe(0.4, "max_generation_mw", draft.mw(Math.rint(0.7 * capacityMw)));
    }
  }

  private void drawStore(String id, String genco) {
    int capacityMwh = draft.between(20, 150);
    draft
        .row("storage")
        .with("unit", id)
        .with("genco", genco)
        .with("bus", draft.between(1, buses))
        .with("charge_mw", draft.mw(draft.between(10, 60)))
        .with("discharge_mw", draft.mw(draft.between(10, 60)))
        .with("capacity_mwh", draft.mw(capacityMwh))
        .maybe(0.6, "initial_mwh", draft.mw(draft.between(0, capacityMwh)))
        .maybe(0.4, "final_mwh", draft.mw(draft.between(0, 5)))
        .maybe(0.6, "charge_efficiency", draft.between(70, 99) / 100.0)
        .maybe(0.3, "discharge_efficiency", draft.between(70, 99) / 100.0)
        .maybe(0.3, "cost_per_mwh", draft.price(draft.between(1, 8)));
  }
}
