package org.spuc.model;

import org.jspecify.annotations.Nullable;

/**
 * The reserve that the units of an area must hold in one hour. Spinning reserve beyond its own
 * requirement counts as non-spinning.
 *
 * @param hour counted from 1
 * @param zone null for the whole grid
 */
public record ReserveRequirement(
    int hour, @Nullable String zone, double spinningMw, double nonSpinningMw) {
  /**
   * What both kinds of reserve must add up to; zero if spinning reserve is all that it asks for.
   */
  public double totalMw() {
    return nonSpinningMw > 0 ? spinningMw + nonSpinningMw : 0;
  }

  public boolean covers(String zoneOfBus) {
    return zone == null || zone.equals(zoneOfBus);
  }
}
