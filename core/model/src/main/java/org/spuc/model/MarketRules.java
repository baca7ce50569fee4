package org.spuc.model;

/**
 * The settings by which the ISO runs a market.
 *
 * @param costFirst adjust at least cost, and only then by fewest MW
 * @param keepGencoTotals adjust within each GENCO's own units wherever that can be done
 * @param outagesAfter adjust for the intact grid first, and then again for the outages
 * @param bidDeadlineS how long the ISO waits for a round's answers
 */
public record MarketRules(
    Rule rule,
    int maxRebids,
    double valueOfLostLoad,
    boolean costFirst,
    boolean keepGencoTotals,
    boolean outagesAfter,
    double bidDeadlineS) {
  public static final MarketRules DEFAULT =
      new MarketRules(Rule.ALLOCATION, 3, 10_000, false, false, false, 600);

  /** How the ISO shares the relief among the GENCOs. */
  public enum Rule {
    ALLOCATION,
    PROPORTIONAL
  }

  public MarketRules withRule(Rule other) {
    return new MarketRules(
        other, maxRebids, valueOfLostLoad, costFirst, keepGencoTotals, outagesAfter, bidDeadlineS);
  }

  public MarketRules withMaxRebids(int other) {
    return new MarketRules(
        rule, other, valueOfLostLoad, costFirst, keepGencoTotals, outagesAfter, bidDeadlineS);
  }

  public MarketRules withBidDeadlineS(double other) {
    return new MarketRules(
        rule, maxRebids, valueOfLostLoad, costFirst, keepGencoTotals, outagesAfter, other);
  }
}
