package org.spuc.genco.strategy;

/** The paper's bid (section 4.1): (1 + lambda1) times marginal cost. */
public final class Lambda1 implements BiddingStrategy {
  @Override
  public String name() {
    return "lambda1";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return (1 + lambda1) * marginalCost;
  }
}
