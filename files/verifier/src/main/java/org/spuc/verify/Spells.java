package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;

/**
 * Finds whether a unit has any schedule at all, by following each spell on that it could be in,
 * with the range of outputs that its ramps let it reach.
 */
final class Spells {
  static final int NEVER = -1;
  private static final double ROUNDING_MW = 1e-9;

  /** Running since so many hours, at any output in a range. */
  record Spell(int ageH, double lowMw, double highMw) {
    /** The spell of a unit that runs before the day. Without an initial output, any is possible. */
    static Spell initial(OperatingLimits limits) {
      Double mw = limits.initialMw();
      return new Spell(
          limits.initialH(), mw == null ? 0 : mw, mw == null ? Double.POSITIVE_INFINITY : mw);
    }

    /** The spell one hour later; null if it cannot go on into that hour. */
    @Nullable Spell into(Availability hour, OperatingLimits limits) {
      return within(ageH + 1, hour, lowMw - limits.rampDownMw(), highMw + limits.rampUpMw());
    }

    static @Nullable Spell within(int ageH, Availability hour, double lowMw, double highMw) {
      Spell spell = new Spell(ageH, Math.max(hour.minMw(), lowMw), Math.min(hour.maxMw(), highMw));
      return hour.maxMw() >= hour.minMw() && spell.lowMw <= spell.highMw + ROUNDING_MW
          ? spell
          : null;
    }

    boolean isLowEnoughToStop(OperatingLimits limits) {
      return lowMw <= limits.shutdownLimitMw() + ROUNDING_MW;
    }
  }

  private Spells() {}

  /**
   * The first index that the run from before the day cannot reach; the number of hours if there is
   * none.
   */
  static int endOfInitialRun(OperatingLimits limits) {
    int hours = limits.hours().size();
    Spell spell = Spell.initial(limits);
    for (int t = 0; limits.initialH() > 0 && t < hours; t++) {
      spell = spell.into(limits.at(t), limits);
      if (spell == null) {
        return t;
      }
    }
    return hours;
  }

  static boolean allowASchedule(OperatingLimits limits) {
    return allowASchedule(limits, NEVER);
  }

  /**
   * The same if the initial spell may stop at one index whatever its minimum time and its output.
   */
  static boolean allowASchedule(OperatingLimits limits, int freeStopT) {
    int lastMustRun =
        IntStream.range(0, limits.hours().size())
            .filter(t -> limits.at(t).mustRun())
            .max()
            .orElse(-1);
    List<Spell> spells = limits.initialH() > 0 ? List.of(Spell.initial(limits)) : List.of();
    // The longest that it can have been off, which is zero if it cannot be off.
    int restH = Math.max(0, -limits.initialH());
    for (int t = 0; t < limits.hours().size() && (restH == 0 || t <= lastMustRun); t++) {
      Availability hour = limits.at(t);
      List<@Nullable Spell> next = new ArrayList<>();
      boolean mayRest = restH > 0;
      for (Spell spell : spells) {
        next.add(spell.into(hour, limits));
        mayRest |=
            (t == freeStopT && spell.ageH() > t)
                || (spell.ageH() >= limits.minUpH() && spell.isLowEnoughToStop(limits));
      }
      if (restH >= Math.max(1, limits.minDownH())) {
        next.add(Spell.within(1, hour, 0, limits.startupLimitMw()));
      }
      spells = next.stream().filter(Objects::nonNull).toList();
      restH = mayRest && !hour.mustRun() ? restH + 1 : 0;
    }
    return restH > 0 || !spells.isEmpty();
  }
}
