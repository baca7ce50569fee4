package org.spuc.importing;

import java.util.Arrays;
import java.util.Random;
import org.spuc.model.Series;

/**
 * Varies a generated market's load from day to day. No hour falls below the first day's lightest or
 * rises above its peak, so the ratings that were set for that day serve them all.
 */
final class DailyLoad {
  /** The most by which mild weather lowers a day's peak, as a share of the first day's. */
  private static final double MILD_PEAK = 0.15;

  /** The most by which hot weather raises a night's load, in the same measure. */
  private static final double HOT_NIGHT = 0.05;

  /** What the sixth and seventh day of each week take off the peak, in the same measure. */
  private static final double WEEKEND = 0.08;

  /** The weight of the day before in each day's weather. */
  private static final double PERSISTENCE = 0.5;

  private DailyLoad() {}

  /** The load in each hour of some days, of which the first is the given one. */
  static Series shape(Series first, int days, long seed) {
    int hours = first.size();
    double lightest = first.stream().min().orElseThrow();
    double peak = first.stream().max().orElseThrow();
    double[] shares = Arrays.copyOf(first.stream().toArray(), days * hours);
    Random random = new Random(seed);
    double heat = 1;
    for (int day = 1; day < days; day++) {
      heat = PERSISTENCE * heat + (1 - PERSISTENCE) * random.nextDouble();
      double low = lightest + peak * HOT_NIGHT * heat;
      double high = peak * (1 - MILD_PEAK * (1 - heat) - (day % 7 >= 5 ? WEEKEND : 0));
      for (int t = 0; t < hours; t++) {
        shares[day * hours + t] =
            low + (high - low) * (first.get(t) - lightest) / (peak - lightest);
      }
    }
    return Series.of(shares);
  }
}
