package org.spuc.genco.plan;

import org.spuc.model.Numbers;
import org.spuc.model.Series;

/**
 * The profit gained by raising each company bound by one, with the commitment fixed.
 *
 * @param mu that of the generation bound: positive at a cap, negative at a floor
 * @param fuel for each hour, that of the limit of its day
 */
public record ShadowPrices(
    Series mu, Series spinning, Series nonSpinning, Series fuel, Series emission) {
  private static final double LOWEST_LAMBDA1 = -0.9;
  private static final double HIGHEST_LAMBDA1 = 3;

  /**
   * The factor on marginal cost at which the forecast price would buy just the preferred output.
   */
  public double lambda1(int t, double price) {
    if (mu.get(t) == 0 || price <= 0) {
      return 0;
    }
    if (price - mu.get(t) <= 0) {
      return HIGHEST_LAMBDA1;
    }
    return Numbers.round(
        Numbers.clamp(mu.get(t) / (price - mu.get(t)), LOWEST_LAMBDA1, HIGHEST_LAMBDA1));
  }
}
