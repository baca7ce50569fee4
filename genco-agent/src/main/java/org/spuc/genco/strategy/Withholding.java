package org.spuc.genco.strategy;

import java.util.Optional;

/**
 * Keeps a share of each unit's capacity, which is the parameter, off the market. It prices as the
 * paper does.
 */
public final class Withholding implements BiddingStrategy {
  private final BiddingStrategy pricing = new Lambda1();

  @Override
  public String name() {
    return "withholding";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return pricing.price(situation, marginalCost, lambda1);
  }

  @Override
  public double offeredShare(Situation situation) {
    return 1 - situation.parameter();
  }

  @Override
  public double defaultParameter() {
    return 0.1;
  }

  @Override
  public Optional<String> objection(double parameter) {
    return parameter >= 0 && parameter <= 1
        ? Optional.empty()
        : Optional.of("the share withheld must be from 0 to 1; 0.1 is 10%");
  }
}
