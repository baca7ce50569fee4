package org.spuc.model;

import java.util.Map;
import java.util.TreeMap;

/** The settings that choose a market's design, and what follows from them together. */
public record DesignRules(
    Commitment commitment,
    Areas areas,
    Redispatch redispatch,
    Payment payment,
    Mitigation mitigation,
    double carbonPrice) {

  /** Whether the GENCOs commit their own units, answering cuts, or the ISO does from their bids. */
  public enum Commitment {
    SELF,
    CENTRAL
  }

  /** Whether each bus, each zone or the whole grid has a day-ahead price of its own. */
  public enum Areas {
    NODES,
    ZONES,
    ONE
  }

  /** Whether redispatch is paid along the filed costs, or at the prices of a second market. */
  public enum Redispatch {
    COST_BASED,
    MARKET
  }

  /** Whether a unit gets the price at its bus, or what it asked. */
  public enum Payment {
    CLEARING_PRICE,
    AS_BID
  }

  /** Whether the ISO may replace a bid by the filed costs. */
  public enum Mitigation {
    NONE,
    CONDUCT_IMPACT
  }

  public static DesignRules of(MarketRules rules) {
    return new DesignRules(
        rules.get(MarketSettings.COMMITMENT),
        rules.get(MarketSettings.PRICE_AREAS),
        rules.get(MarketSettings.REDISPATCH),
        rules.get(MarketSettings.PAYMENT),
        rules.get(MarketSettings.MITIGATION),
        rules.get(MarketSettings.CARBON_PRICE));
  }

  /**
   * Rules under which the final dispatch is the cheapest, as whoever commits centrally wants it.
   */
  public static MarketRules atLeastCost(MarketRules rules) {
    return rules
        .with(MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST)
        .with(MarketSettings.KEEP_GENCO_TOTALS, false)
        .with(MarketSettings.OUTAGE_TIMING, MarketRules.OutageTiming.DURING);
  }

  /** The planner's rules: it sees the whole grid and the true costs. */
  public static MarketRules ofPlanner(MarketRules rules) {
    return rules
        .with(MarketSettings.PRICE_AREAS, Areas.NODES)
        .with(MarketSettings.REDISPATCH, Redispatch.COST_BASED)
        .with(MarketSettings.MITIGATION, Mitigation.NONE);
  }

  public boolean isCentral() {
    return commitment == Commitment.CENTRAL;
  }

  public boolean hasRedispatch() {
    return areas != Areas.NODES;
  }

  public boolean hasRedispatchMarket() {
    return hasRedispatch() && redispatch == Redispatch.MARKET;
  }

  public boolean paysAsBid() {
    return payment == Payment.AS_BID;
  }

  public boolean mitigates() {
    return mitigation == Mitigation.CONDUCT_IMPACT;
  }

  /** Whether the GENCOs must file their true costs with the ISO. Otherwise those stay private. */
  public boolean filesCosts() {
    return mitigates() || (hasRedispatch() && redispatch == Redispatch.COST_BASED);
  }

  /** Whether a GENCO has to do more than bid, answer cuts and follow directions. */
  public boolean asksMoreOfGencos() {
    return mitigates() || hasRedispatch() || carbonPrice > 0;
  }

  /** Why some settings have no meaning together, by the key to change; empty if they have one. */
  public static Map<String, String> objections(MarketRules rules) {
    DesignRules design = of(rules);
    Map<String, String> objections = new TreeMap<>();
    if (design.redispatch == Redispatch.MARKET && !design.hasRedispatch()) {
      objections.put(
          MarketSettings.REDISPATCH.key(),
          "has no meaning with nodal prices, which leave nothing to redispatch; set price_areas to"
              + " zones or one");
    }
    if (rules.get(MarketSettings.OFFER_FLOOR) > rules.get(MarketSettings.OFFER_CAP)) {
      objections.put(
          (rules.isDefault(MarketSettings.OFFER_FLOOR)
                  ? MarketSettings.OFFER_CAP
                  : MarketSettings.OFFER_FLOOR)
              .key(),
          "leaves no price that may be offered: offer_floor is "
              + rules.text(MarketSettings.OFFER_FLOOR)
              + " and offer_cap "
              + rules.text(MarketSettings.OFFER_CAP));
    }
    return objections;
  }
}
