package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;

/** The least and the most that a unit can give in an hour, over all its schedules of the day. */
record OutputRange(boolean mustRun, double leastMw, double mostMw) {
  private static final int HALVINGS = 30;

  static OutputRange of(OperatingLimits limits, int t) {
    Availability hour = limits.at(t);
    if (!canGive(limits, t, hour.minMw(), hour.maxMw())) {
      return new OutputRange(/* mustRun= */ false, 0, 0);
    }
    double mostMw =
        furthest(hour.minMw(), hour.maxMw(), mw -> canGive(limits, t, mw, hour.maxMw()));
    if (!hour.mustRun() && allows(limits, t, Availability.OUT)) {
      return new OutputRange(/* mustRun= */ false, 0, mostMw);
    }
    return new OutputRange(
        /* mustRun= */ true,
        furthest(hour.maxMw(), hour.minMw(), mw -> canGive(limits, t, hour.minMw(), mw)),
        mostMw);
  }

  /** How far a test that holds at one output goes on holding towards another. */
  private static double furthest(double fromMw, double toMw, DoublePredicate holds) {
    double goodMw = holds.test(toMw) ? toMw : fromMw;
    double badMw = toMw;
    for (int i = 0; i < HALVINGS && goodMw != badMw; i++) {
      double mw = (goodMw + badMw) / 2;
      if (holds.test(mw)) {
        goodMw = mw;
      } else {
        badMw = mw;
      }
    }
    return goodMw;
  }

  private static boolean canGive(OperatingLimits limits, int t, double lowMw, double highMw) {
    return allows(limits, t, new Availability(lowMw, highMw, /* mustRun= */ true));
  }

  private static boolean allows(OperatingLimits limits, int t, Availability hour) {
    List<Availability> hours = new ArrayList<>(limits.hours());
    hours.set(t, hour);
    return Spells.allowASchedule(limits.withHours(hours));
  }
}
