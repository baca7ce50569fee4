package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.Unit;

/** Gives each imported or generated GENCO a price forecast of its own. */
final class Forecasts {
  private Forecasts() {}

  /**
   * Returns a company whose forecast has a normally distributed relative error with the given
   * standard deviation. Half of the variance is a bias that it keeps all day, and half changes by
   * the hour.
   */
  static Company company(
      String id, List<Unit> units, Series prices, double error, Random random, Bidding bidding) {
    double bias = random.nextGaussian();
    List<Forecast> forecasts = new ArrayList<>();
    for (int t = 0; t < prices.size(); t++) {
      double factor = 1 + error * (bias + random.nextGaussian()) / Math.sqrt(2);
      forecasts.add(new Forecast(Math.rint(1e4 * prices.get(t) * factor) / 1e4, 0, 0));
    }
    return new Company(
        id,
        units.stream().sorted(Comparator.comparing(Unit::id)).toList(),
        forecasts,
        Collections.nCopies(prices.size(), Position.FREE),
        /* fuelLimit= */ NO_LIMIT,
        /* emissionLimit= */ NO_LIMIT,
        /* reserveCallProbability= */ 0,
        bidding);
  }
}
