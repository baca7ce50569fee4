package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;

/**
 * Works out the limits under which a unit bids when its own leave it no schedule. It finds the
 * earliest hour that no schedule gets through, lets one rule give way there, and looks again.
 */
final class LimitsAsBid {
  /** A GENCO does not give up a rule for a shortfall as small as this. */
  private static final double SLACK_MW = Numbers.TOLERANCE_MW / 10;

  private static final Availability UNAVAILABLE = new Availability(1, 0, false);

  private LimitsAsBid() {}

  static OperatingLimits of(OperatingLimits given) {
    OperatingLimits limits = given;
    int t = 0;
    while (t < limits.hours().size()) {
      if (allows(limits, limits.hours().subList(0, t + 1))) {
        t++;
      } else {
        OperatingLimits relaxed = relaxedAt(t, limits);
        if (relaxed.equals(limits)) {
          break;
        }
        limits = relaxed;
      }
    }
    return limits;
  }

  /** Only a unit that is held in its run from before the day gives up more than must-run. */
  private static OperatingLimits relaxedAt(int t, OperatingLimits limits) {
    if (Spells.endOfInitialRun(withSlack(limits)) < t
        || limits.initialH() <= 0
        || canBeOffBefore(t, limits)) {
      return withoutLatestMustRun(t, limits);
    }
    Availability hour = limits.at(t);
    if (limits.initialMw() != null && (t == 0 || hour.maxMw() >= hour.minMw())) {
      return limits.withInitialState(limits.initialH(), null);
    }
    if (limits.initialH() < limits.minUpH() - t) {
      return limits.withInitialState(limits.minUpH() - t, limits.initialMw());
    }
    return hour.mustRun() ? withoutLatestMustRun(t, limits) : stoppingAtAnyOutput(t, limits);
  }

  private static boolean canBeOffBefore(int t, OperatingLimits limits) {
    if (t == 0 || limits.at(t - 1).mustRun()) {
      return false;
    }
    List<Availability> hours = new ArrayList<>(limits.hours().subList(0, t - 1));
    hours.add(UNAVAILABLE);
    return allows(limits, hours);
  }

  /** Whether the unit has a schedule for a day of only these hours. */
  private static boolean allows(OperatingLimits limits, List<Availability> hours) {
    List<Availability> asked = new ArrayList<>(hours);
    Double initialMw = limits.initialMw();
    // The slack does not reach a stop in the first hour, whose output is given and not computed.
    if (limits.initialH() > 0 && initialMw != null && initialMw > limits.shutdownLimitMw()) {
      asked.set(0, withMustRun(asked.get(0), true));
    }
    return Spells.allowASchedule(withSlack(limits).withHours(asked));
  }

  private static OperatingLimits withoutLatestMustRun(int latestT, OperatingLimits limits) {
    List<Availability> hours = new ArrayList<>(limits.hours());
    int t = latestT;
    while (t > 0 && !hours.get(t).mustRun()) {
      t--;
    }
    hours.set(t, withMustRun(hours.get(t), false));
    return limits.withHours(hours);
  }

  private static Availability withMustRun(Availability hour, boolean mustRun) {
    return new Availability(hour.minMw(), hour.maxMw(), mustRun);
  }

  /**
   * The shut-down limit gives way for this one stop. A minimum up time that ends at t, and that no
   * later run can serve within the day, rules out any other.
   */
  private static OperatingLimits stoppingAtAnyOutput(int t, OperatingLimits limits) {
    int minUpH = Math.max(limits.minUpH(), limits.hours().size() + 1);
    return changed(limits, minUpH, 0, Numbers.NO_LIMIT)
        .withInitialState(minUpH - t, limits.initialMw());
  }

  private static OperatingLimits withSlack(OperatingLimits limits) {
    return changed(limits, limits.minUpH(), SLACK_MW, limits.shutdownLimitMw() + SLACK_MW);
  }

  private static OperatingLimits changed(
      OperatingLimits limits, int minUpH, double extraRampMw, double shutdownLimitMw) {
    return new OperatingLimits(
        limits.hours(),
        minUpH,
        limits.minDownH(),
        limits.rampUpMw() + extraRampMw,
        limits.rampDownMw() + extraRampMw,
        limits.startupLimitMw() + extraRampMw,
        shutdownLimitMw,
        limits.adjustUpMw(),
        limits.adjustDownMw(),
        limits.initialH(),
        limits.initialMw());
  }
}
