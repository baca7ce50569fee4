package org.spuc.model;

import org.jspecify.annotations.Nullable;

/**
 * The settings by which the ISO runs a market.
 *
 * @param valueOfLostLoad the worth of load that made no bid, in dollars per MWh
 * @param bidDeadlineS how long the ISO waits for a round's answers
 * @param priceCap in dollars per MWh; null leaves it at the value of lost load
 */
public record MarketRules(
    Rule rule,
    int maxRebids,
    double valueOfLostLoad,
    AdjustmentOrder adjustmentOrder,
    GencoTotals gencoTotals,
    OutageTiming outageTiming,
    double bidDeadlineS,
    Pricing pricing,
    @Nullable Double priceCap,
    MakeWhole makeWhole) {
  private static final int DEFAULT_REBIDS = 3;
  private static final double DEFAULT_VALUE_OF_LOST_LOAD = 10_000;
  private static final double DEFAULT_DEADLINE_S = 600;

  /** A shortage of reserve is valued at this share of the value of lost load. */
  public static final double SHORTAGE_SHARE = 0.2;

  public static final MarketRules DEFAULT =
      new MarketRules(
          Rule.ALLOCATION,
          DEFAULT_REBIDS,
          DEFAULT_VALUE_OF_LOST_LOAD,
          AdjustmentOrder.FEWEST_MW,
          GencoTotals.FREE,
          OutageTiming.DURING,
          DEFAULT_DEADLINE_S,
          Pricing.MARGINAL,
          null,
          MakeWhole.DIRECTED);

  /** How the ISO shares the relief among the GENCOs. */
  public enum Rule {
    ALLOCATION,
    PROPORTIONAL
  }

  /** What the ISO minimises first when it moves units from their preferred outputs. */
  public enum AdjustmentOrder {
    FEWEST_MW,
    CHEAPEST
  }

  /** Whether the ISO adjusts within each GENCO's own units wherever it can. */
  public enum GencoTotals {
    FREE,
    KEPT
  }

  /** Whether the ISO adjusts for the outages together with the intact grid, or in a second step. */
  public enum OutageTiming {
    DURING,
    AFTER
  }

  /** Whether the commitment is fixed for pricing, or relaxed to each unit's convex hull. */
  public enum Pricing {
    MARGINAL,
    CONVEX_HULL
  }

  /**
   * Whether only directed changes of commitment are made whole, or also those that cuts asked for.
   */
  public enum MakeWhole {
    DIRECTED,
    REQUESTED
  }

  /**
   * The price of each MW by which a reserve requirement is missed. A MW can count towards four
   * requirements, which together must be worth less than load.
   */
  public double reserveShortagePrice() {
    return Math.min(cap(), SHORTAGE_SHARE * valueOfLostLoad);
  }

  /** The size that no nodal price passes, either way. */
  public double cap() {
    return priceCap == null ? valueOfLostLoad : priceCap;
  }

  public MarketRules withRule(Rule other) {
    return new MarketRules(
        other,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withMaxRebids(int other) {
    return new MarketRules(
        rule,
        other,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withValueOfLostLoad(double other) {
    return new MarketRules(
        rule,
        maxRebids,
        other,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withAdjustmentOrder(AdjustmentOrder other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        other,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withGencoTotals(GencoTotals other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        other,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withOutageTiming(OutageTiming other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        other,
        bidDeadlineS,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withBidDeadlineS(double other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        other,
        pricing,
        priceCap,
        makeWhole);
  }

  public MarketRules withPricing(Pricing other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        other,
        priceCap,
        makeWhole);
  }

  public MarketRules withPriceCap(double other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        other,
        makeWhole);
  }

  public MarketRules withMakeWhole(MakeWhole other) {
    return new MarketRules(
        rule,
        maxRebids,
        valueOfLostLoad,
        adjustmentOrder,
        gencoTotals,
        outageTiming,
        bidDeadlineS,
        pricing,
        priceCap,
        other);
  }
}
