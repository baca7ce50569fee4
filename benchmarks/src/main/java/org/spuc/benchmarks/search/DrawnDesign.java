package org.spuc.benchmarks.search;

import java.util.List;

/** Draws the design of a {@link DrawnMarket}. A quarter of the markets keep the default. */
record DrawnDesign(Draft draft, int days, int hours, int zones) {
  void draw() {
    if (draft.chance(0.25)) {
      return;
    }
    draft.maybeSet(0.35, "commitment", "central");
    draft.maybeSet(0.2, "payment", "as_bid");
    draft.maybeSet(0.2, "offer_cap", draft.price(draft.between(30, 150)));
    draft.maybeSet(0.15, "offer_floor", draft.price(draft.between(-20, 20)));
    draft.maybeSet(0.25, "carbon_price", draft.price(draft.between(1, 60)));
    if (draft.chance(0.3)) {
      drawMitigation();
    }
    if (draft.chance(0.6)) {
      drawAreas();
    }
    draft.maybeSet(days > 1 ? 0.3 : 0, "warm_up_days", 1);
  }

  /** The drawn strategies seldom pass the default thresholds. */
  private void drawMitigation() {
    draft.set("mitigation", "conduct_impact");
    draft.maybeSet(0.8, "conduct_share", draft.between(0, 10) / 50.0);
    draft.maybeSet(0.8, "impact_share", draft.between(0, 10) / 100.0);
    draft.set("conduct_dollars", draft.price(draft.oneOf(List.of(5, 100))));
    draft.set("impact_dollars", draft.price(draft.oneOf(List.of(1, 100))));
  }

  private void drawAreas() {
    draft.set("price_areas", draft.chance(zones > 1 ? 0.8 : 0.2) ? "zones" : "one");
    draft.maybeSet(0.5, "redispatch", "market");
    draft.maybeSet(0.4, "transfer_share", draft.between(0, 12) / 10.0);
    if (zones > 1 && draft.chance(0.4)) {
      int from = draft.between(1, 2);
      draft
          .row("transfers")
          .with("from_zone", "Z" + from)
          .with("to_zone", "Z" + (3 - from))
          .with("max_mw", draft.mw(draft.between(0, 150)))
          .maybe(0.5, "hour", draft.between(1, hours));
    }
  }
}
