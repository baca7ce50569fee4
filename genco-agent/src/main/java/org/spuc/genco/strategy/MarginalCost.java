package org.spuc.genco.strategy;

/** Bids marginal cost, whatever the company's obligations. */
public final class MarginalCost implements BiddingStrategy {
  @Override
  public String name() {
    return "marginal_cost";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return marginalCost;
  }
}
