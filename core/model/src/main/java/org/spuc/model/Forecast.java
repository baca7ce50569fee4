package org.spuc.model;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The prices that a GENCO expects in one hour, in dollars per MWh.
 *
 * @param redispatch that of energy at its bus in redispatch
 */
public record Forecast(double energy, double spinning, double nonSpinning, double redispatch) {
  /** A forecast that expects the day-ahead price in redispatch too. */
  public Forecast(double energy, double spinning, double nonSpinning) {
    this(energy, spinning, nonSpinning, energy);
  }

  /** The weighted mean of each price. The weights must add up to more than zero. */
  static Forecast mean(List<Forecast> forecasts, Series weights) {
    return new Forecast(
        mean(forecasts, weights, Forecast::energy),
        mean(forecasts, weights, Forecast::spinning),
        mean(forecasts, weights, Forecast::nonSpinning),
        mean(forecasts, weights, Forecast::redispatch));
  }

  /** It sums differences from the first price, so that equal prices give exactly that price. */
  private static double mean(
      List<Forecast> forecasts, Series weights, ToDoubleFunction<Forecast> price) {
    double first = price.applyAsDouble(forecasts.get(0));
    double excess = 0;
    for (int i = 1; i < forecasts.size(); i++) {
      excess += weights.get(i) * (price.applyAsDouble(forecasts.get(i)) - first);
    }
    return first + excess / weights.sum();
  }
}
