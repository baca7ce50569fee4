package org.spuc.genco;

import org.spuc.genco.strategy.BiddingStrategy;
import org.spuc.genco.strategy.Decision;

/** Bids by a learning strategy's decision for the day. */
record DecidedStrategy(String name, Decision decision) implements BiddingStrategy {
  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return marginalCost + decision.markupOf(situation.unit()) * Math.abs(marginalCost);
  }

  @Override
  public double offeredShare(Situation situation) {
    return 1 - decision.withholdingOf(situation.unit());
  }
}
