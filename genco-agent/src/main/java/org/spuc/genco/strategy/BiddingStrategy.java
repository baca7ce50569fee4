package org.spuc.genco.strategy;

import java.util.Optional;

/**
 * How a GENCO turns its costs into bids. An implementation is a public class with a public
 * constructor without arguments, listed in {@code
 * META-INF/services/org.spuc.genco.strategy.BiddingStrategy}. One instance may serve many threads,
 * and it must give the same answer to the same question, or runs will not repeat.
 */
public interface BiddingStrategy {
  /**
   * One unit in one hour.
   *
   * @param hour counted from 1
   * @param forecastPrice the GENCO's own forecast of the energy price at the unit's bus
   * @param parameter the scenario's number for this GENCO, or the strategy's default
   */
  record Situation(String genco, String unit, int hour, double forecastPrice, double parameter) {}

  /** The name by which a scenario chooses it. */
  String name();

  /**
   * The price of a MWh. It is asked with the marginal cost at each point of the unit's curve, and
   * the answers are then made non-decreasing. The bid's other prices (no-load, starts, stops and
   * asks) are scaled as the price at the preferred output is.
   *
   * @param lambda1 the paper's multiplier for this GENCO and hour
   */
  double price(Situation situation, double marginalCost, double lambda1);

  /**
   * The same in a day-ahead stage that a redispatch will follow. The redispatch bid itself comes
   * from {@link #price}.
   *
   * @param redispatchPrice the GENCO's own forecast of the price at the unit's bus in redispatch
   */
  default double priceBeforeRedispatch(
      Situation situation, double marginalCost, double lambda1, double redispatchPrice) {
    return price(situation, marginalCost, lambda1);
  }

  /**
   * The share of the unit's maximum, from 0 to 1, with which the GENCO plans and bids. The unit
   * keeps its minimum, and whatever it needs to ramp down from its initial output.
   */
  default double offeredShare(Situation situation) {
    return 1;
  }

  default double defaultParameter() {
    return 0;
  }

  /** Why a scenario's parameter cannot be used; empty if it can. */
  default Optional<String> objection(double parameter) {
    return Optional.empty();
  }
}
