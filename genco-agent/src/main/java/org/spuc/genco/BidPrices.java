package org.spuc.genco;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.spuc.model.Ask;
import org.spuc.model.BidCurve;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;

/**
 * Scales the prices that do not lie on a curve, and rounds every price to the six decimals that the
 * result tables print.
 */
final class BidPrices {
  /** The ISO refuses a bid that holds a larger number. */
  private static final double LARGEST = 1e9;

  /** The same for the price of an hour, a start or a stop. */
  private static final double LARGEST_COST = 1e12;

  /** Nearer to zero than this, in dollars per MWh, a marginal cost gives no useful ratio. */
  private static final double SMALLEST_COST = 1;

  private BidPrices() {}

  /**
   * Returns one plus the strategy's markup, as a share of the size of the marginal cost. Asking
   * more than cost thus raises the other prices even if that cost is negative. A unit that runs for
   * next to nothing takes the markup on a cost as large as the forecast price. The factor is never
   * negative, since a cold start may not be cheaper than a hot one.
   */
  static double factor(DoubleUnaryOperator strategy, double marginalCost, double forecastPrice) {
    double cost =
        Math.abs(marginalCost) >= SMALLEST_COST
            ? marginalCost
            : Math.max(SMALLEST_COST, Math.abs(forecastPrice));
    return Numbers.clamp(1 + (strategy.applyAsDouble(cost) - cost) / Math.abs(cost), 0, LARGEST);
  }

  static Ask scaled(Ask ask, double factor) {
    return new Ask(
        roundedCost(factor * ask.runValue()),
        ask.outputMw(),
        ask.reserveMw(),
        rounded(factor * ask.reservePrice()),
        rounded(factor * ask.raisePrice()),
        rounded(factor * ask.lowerPrice()));
  }

  static SwitchingCosts scaled(SwitchingCosts costs, double factor) {
    return new SwitchingCosts(
        costs.startup().stream()
            .map(step -> new StartupCost(step.hoursOff(), roundedCost(factor * step.cost())))
            .toList(),
        roundedCost(factor * costs.shutdown()));
  }

  /** Scales the asks by a factor for each hour's index. */
  static ReserveOffer scaled(ReserveOffer offer, IntToDoubleFunction factor) {
    UnaryOperator<Series> scaled =
        prices ->
            Series.generate(prices.size(), t -> rounded(factor.applyAsDouble(t) * prices.get(t)));
    return new ReserveOffer(
        offer.spinningMw(),
        offer.nonSpinningMw(),
        scaled.apply(offer.runningPrices()),
        scaled.apply(offer.standbyPrices()));
  }

  static BidCurve rounded(BidCurve curve) {
    return new BidCurve(
        roundedCost(curve.noLoad()),
        Series.generate(curve.size(), i -> rounded(curve.outputsMw().get(i))),
        Series.generate(curve.size(), i -> rounded(curve.prices().get(i))));
  }

  static double rounded(double value) {
    return Numbers.round(Numbers.clamp(value, -LARGEST, LARGEST));
  }

  private static double roundedCost(double dollars) {
    return Numbers.round(Numbers.clamp(dollars, -LARGEST_COST, LARGEST_COST));
  }
}
