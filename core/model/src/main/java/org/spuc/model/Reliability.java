package org.spuc.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How often a unit breaks down.
 *
 * @param forcedOutageRate the share of the hours in which it is out, in the long run
 * @param repairH the length of each outage
 */
public record Reliability(double forcedOutageRate, int repairH) {
  public static final Reliability PERFECT = new Reliability(0, 24);

  /**
   * The outages that begin within the first hours of a study. It starts sound, and is as likely to
   * fail in each hour in which it is sound. They depend on nothing but the seed and the unit's id.
   */
  public List<UnitOutage> outages(String unit, long seed, int hours) {
    if (forcedOutageRate == 0) {
      return List.of();
    }
    SplittableRandom random = new SplittableRandom(Seeds.of(seed, "outages", unit));
    double chance = 1 / (1 + repairH * (1 - forcedOutageRate) / forcedOutageRate);
    List<UnitOutage> outages = new ArrayList<>();
    for (double t = soundHours(random, chance);
        t < hours;
        t += repairH + soundHours(random, chance)) {
      outages.add(new UnitOutage(unit, (int) t + 1, (int) t + repairH));
    }
    return outages;
  }

  private static double soundHours(SplittableRandom random, double chance) {
    return Math.floor(StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-chance));
  }
}
