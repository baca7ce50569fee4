package org.spuc.model;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles the conflicts that a forced outage, or the state that the day before left, can cause
 * among a unit's rules. Availability always holds. A rule gives way only where no schedule could
 * keep it: must-run while the unit cannot start, and the minimum up time, the first ramp and the
 * shut-down limit while it cannot go on.
 */
public final class Overruling {
  private static final double ROUNDING_MW = Numbers.TOLERANCE_MW / 10;

  /** A way to be running: since so many hours, at any output in a range. */
  private record Run(int hours, double lowMw, double highMw, boolean initial) {}

  /** The first hour that no schedule gets through, and how the unit can come to it. */
  private record DeadEnd(int t, boolean canBeOff, boolean stillInInitialRun) {}

  private Overruling() {}

  /** Whether some schedule keeps all of these limits. */
  public static boolean leavesASchedule(OperatingLimits limits) {
    return deadEnd(limits) == null;
  }

  /** The limits themselves if some schedule keeps them, and otherwise the nearest that one does. */
  public static OperatingLimits of(OperatingLimits given) {
    OperatingLimits limits = given;
    for (DeadEnd end = deadEnd(limits); end != null; end = deadEnd(limits)) {
      OperatingLimits eased = eased(limits, end);
      if (eased.equals(limits)) {
        break;
      }
      limits = eased;
    }
    return limits;
  }

  private static OperatingLimits eased(OperatingLimits limits, DeadEnd end) {
    int t = end.t();
    if (end.canBeOff() || !end.stillInInitialRun()) {
      return withoutLastMustRun(limits, t);
    }
    if (limits.initialMw() != null && (t == 0 || limits.at(t).canRun())) {
      return limits.withInitialState(limits.initialH(), null);
    }
    if (limits.initialH() + t < limits.minUpH()) {
      return limits.withInitialState(limits.minUpH() - t, limits.initialMw());
    }
    if (limits.at(t).mustRun()) {
      return withoutLastMustRun(limits, t);
    }
    // Without its shut-down limit it could also stop at other times, so a long minimum up time
    // holds it on.
    int minUpH = Math.max(limits.minUpH(), limits.hours().size() + 1);
    return new OperatingLimits(
        limits.hours(),
        minUpH,
        limits.minDownH(),
        limits.rampUpMw(),
        limits.rampDownMw(),
        limits.startupLimitMw(),
        NO_LIMIT,
        limits.adjustUpMw(),
        limits.adjustDownMw(),
        minUpH - t,
        limits.initialMw());
  }

  private static OperatingLimits withoutLastMustRun(OperatingLimits limits, int latestT) {
    List<Availability> hours = new ArrayList<>(limits.hours());
    for (int t = latestT; t >= 0; t--) {
      if (hours.get(t).mustRun()) {
        hours.set(t, new Availability(hours.get(t).minMw(), hours.get(t).maxMw(), false));
        break;
      }
    }
    return limits.withHours(hours);
  }

  /**
   * Walks through the hours with every run that the unit can be in, and the longest that it can
   * have been off.
   */
  private static @Nullable DeadEnd deadEnd(OperatingLimits limits) {
    Double initialMw = limits.initialMw();
    List<Run> runs =
        limits.initiallyOn()
            ? List.of(
                new Run(
                    limits.initialH(),
                    initialMw == null ? -NO_LIMIT : initialMw,
                    initialMw == null ? NO_LIMIT : initialMw,
                    true))
            : List.of();
    int offH = Math.max(0, -limits.initialH());
    for (int t = 0; t < limits.hours().size(); t++) {
      Availability hour = limits.at(t);
      // The first hour has no allowance for rounding, because OperatingLimits.forcedOn has none.
      double stopMw = limits.shutdownLimitMw() + (t == 0 ? 0 : ROUNDING_MW);
      boolean canStop =
          runs.stream().anyMatch(run -> run.hours() >= limits.minUpH() && run.lowMw() <= stopMw);
      List<Run> next = new ArrayList<>();
      for (Run run : runs) {
        next.add(
            new Run(
                run.hours() + 1,
                Math.max(hour.minMw(), run.lowMw() - limits.rampDownMw()),
                Math.min(hour.maxMw(), run.highMw() + limits.rampUpMw()),
                run.initial()));
      }
      if (offH >= limits.minDownH()) {
        next.add(new Run(1, hour.minMw(), Math.min(hour.maxMw(), limits.startupLimitMw()), false));
      }
      next.removeIf(run -> !hour.canRun() || run.lowMw() > run.highMw() + ROUNDING_MW);
      int nextOffH = hour.mustRun() ? 0 : offH > 0 ? offH + 1 : canStop ? 1 : 0;
      if (next.isEmpty() && nextOffH == 0) {
        return new DeadEnd(t, offH > 0, runs.stream().anyMatch(Run::initial));
      }
      runs = next;
      offH = nextOffH;
    }
    return null;
  }
}
