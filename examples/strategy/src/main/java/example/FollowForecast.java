package example;

import org.spuc.genco.strategy.BiddingStrategy;

/**
 * Asks for its cost plus a share, the parameter, of the margin that it expects the market to pay.
 */
public final class FollowForecast implements BiddingStrategy {
  @Override
  public String name() {
    return "follow_forecast";
  }

  @Override
  public double price(Situation situation, double marginalCost, double lambda1) {
    return marginalCost
        + situation.parameter() * Math.max(0, situation.forecastPrice() - marginalCost);
  }

  @Override
  public double defaultParameter() {
    return 0.5;
  }
}
