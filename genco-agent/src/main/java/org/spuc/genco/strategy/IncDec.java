package org.spuc.genco.strategy;

/**
 * The game that price areas invite. Day-ahead, a unit that expects to be moved down asks no more
 * than the price at which it will buy back, and one that expects to be moved up asks no less than
 * it will then get. In redispatch, and in a market that has none, it bids its cost.
 */
public final class IncDec implements BiddingStrategy {
  @Override
  public String name() {
    return "inc_dec";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return marginalCost;
  }

  @Override
  public double priceBeforeRedispatch(
      Situation situation, double marginalCost, double lambda1, double redispatchPrice) {
    if (redispatchPrice < situation.forecastPrice()) {
      return Math.min(marginalCost, redispatchPrice);
    }
    return redispatchPrice > situation.forecastPrice()
        ? Math.max(marginalCost, redispatchPrice)
        : marginalCost;
  }
}
