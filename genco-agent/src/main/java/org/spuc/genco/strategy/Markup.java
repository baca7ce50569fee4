package org.spuc.genco.strategy;

import java.util.Optional;

/** Bids above marginal cost by a fixed share of it, which is the parameter. */
public final class Markup implements BiddingStrategy {
  @Override
  public String name() {
    return "markup";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return marginalCost + situation.parameter() * Math.abs(marginalCost);
  }

  @Override
  public double defaultParameter() {
    return 0.1;
  }

  @Override
  public Optional<String> objection(double parameter) {
    return parameter > -1 ? Optional.empty() : Optional.of("a markup must be above -1; 0.1 is 10%");
  }
}
