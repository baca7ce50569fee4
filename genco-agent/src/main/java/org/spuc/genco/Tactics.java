package org.spuc.genco;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.BiddingStrategy;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.MarginalCost;
import org.spuc.genco.strategy.Strategies;
import org.spuc.model.Bidding;
import org.spuc.model.Company;

/** A GENCO's strategy with its parameter. An answer that is not a finite number is a failure. */
final class Tactics {
  private final Company company;
  private final BiddingStrategy strategy;
  private final double parameter;
  private final boolean redispatchFollows;

  /** With no decision, a strategy that learns is taken to bid its costs. */
  Tactics(Company company, @Nullable Decision decision, boolean redispatchFollows) {
    this.redispatchFollows = redispatchFollows;
    this.company = company;
    Bidding bidding = company.bidding();
    strategy =
        decision == null
            ? named(bidding.strategy())
            : new DecidedStrategy(bidding.strategy(), decision);
    parameter = Objects.requireNonNullElse(bidding.parameter(), strategy.defaultParameter());
  }

  private static BiddingStrategy named(String name) {
    return Strategies.named(name)
        .or(() -> Strategies.learning(name).map(learner -> new MarginalCost()))
        .orElseThrow(() -> new IllegalArgumentException("no strategy is named " + name));
  }

  double offeredShare(String unit, String bus, int t) {
    return finite(strategy.offeredShare(situation(unit, bus, t)), unit, t);
  }

  /** Gives the price for each marginal cost of a unit or a store at index {@code t}. */
  DoubleUnaryOperator pricing(String unit, String bus, int t, double lambda1) {
    BiddingStrategy.Situation situation = situation(unit, bus, t);
    double redispatch = company.forecastsAt(bus).get(t).redispatch();
    return marginalCost ->
        finite(
            redispatchFollows
                ? strategy.priceBeforeRedispatch(situation, marginalCost, lambda1, redispatch)
                : strategy.price(situation, marginalCost, lambda1),
            unit,
            t);
  }

  private BiddingStrategy.Situation situation(String unit, String bus, int t) {
    return new BiddingStrategy.Situation(
        company.id(), unit, t + 1, company.forecastsAt(bus).get(t).energy(), parameter);
  }

  private double finite(double answer, String unit, int t) {
    if (!Double.isFinite(answer)) {
      throw new IllegalStateException(
          "strategy "
              + strategy.name()
              + " answered "
              + answer
              + " for unit "
              + unit
              + " in hour "
              + (t + 1));
    }
    return answer;
  }
}
