package org.spuc.optimisation.prices;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.resources.Band;

/** What a unit can do in each hour, by the hour's place in a run. */
final class UnitHours {
  /**
   * The place of an hour in a run, which decides whether the start-up and shut-down limits hold.
   */
  enum Place {
    WITHIN(0),
    FIRST(1),
    LAST(2),
    ONLY(3);

    /** Its position among the four entries that an array has for each hour. */
    final int index;

    Place(int index) {
      this.index = index;
    }

    static final List<Place> ALL = List.of(values());

    static Place of(boolean first, boolean last) {
      return first ? (last ? ONLY : FIRST) : (last ? LAST : WITHIN);
    }
  }

  /** A valid bid may pass its own limits by its rounding, and must still have a schedule. */
  private static final double ROUNDING_MW = 2 * Numbers.TOLERANCE_MW;

  final PricedUnit unit;
  final int hours;

  /** Its greatest output, which turns a softness in $/MWh into a temperature in dollars. */
  final double sizeMw;

  final BitSet forcedOn = new BitSet();

  /** By hour and place; null where the unit cannot run. Equal hours share one array. */
  private final @Nullable Band[][] bands;

  UnitHours(PricedUnit unit) {
    this.unit = unit;
    hours = unit.hours();
    sizeMw = Math.max(Numbers.TOLERANCE_MW, unit.limits().greatestMw());
    bands = new Band[hours][];
    OperatingLimits limits = unit.limits();
    // While the unit cannot yet have stopped, its ramps from the initial output bound it.
    double floorMw =
        limits.initiallyOn() && limits.initialMw() != null ? limits.initialMw() : -NO_LIMIT;
    double ceilingMw = floorMw == -NO_LIMIT ? NO_LIMIT : floorMw;
    boolean plainBefore = false;
    for (int t = 0; t < hours; t++) {
      forcedOn.set(t, limits.forcedOn(t) || floorMw > limits.shutdownLimitMw() + ROUNDING_MW);
      boolean inFirstRun = t == 0 || (forcedOn.get(t) && forcedOn.get(t - 1));
      floorMw = inFirstRun ? floorMw - limits.rampDownMw() : -NO_LIMIT;
      ceilingMw = inFirstRun ? ceilingMw + limits.rampUpMw() : NO_LIMIT;
      boolean plain =
          !limits.forcedOff(t)
              && floorMw <= limits.at(t).minMw()
              && ceilingMw >= limits.at(t).maxMw();
      boolean same =
          plain
              && plainBefore
              && limits.at(t).equals(limits.at(t - 1))
              && unit.curves().get(t).equals(unit.curves().get(t - 1));
      bands[t] =
          same
              ? bands[t - 1]
              : places(limits.forcedOff(t) ? null : clip(unit.band(t), floorMw, ceilingMw));
      plainBefore = plain;
    }
  }

  private @Nullable Band[] places(@Nullable Band within) {
    Band first = clip(within, -NO_LIMIT, unit.limits().startupLimitMw());
    Band last = clip(within, -NO_LIMIT, unit.limits().shutdownLimitMw());
    return new Band[] {
      within, first, last, clip(first, -NO_LIMIT, unit.limits().shutdownLimitMw())
    };
  }

  /** The part of a band between two outputs; null if there is none, beyond rounding. */
  static @Nullable Band clip(@Nullable Band band, double fromMw, double toMw) {

    return band == null || fromMw > band.highMw() + ROUNDING_MW || toMw < band.lowMw() - ROUNDING_MW
        ? null
        : band.within(fromMw, toMw);
  }

  /** Null if the unit cannot run in that place. */
  @Nullable Band band(int t, Place place) {
    return bands[t][place.index];
  }

  /** The place of a running hour in a commitment. No stop follows the horizon. */
  Place place(List<Boolean> on, int t) {
    return Place.of(
        t == 0 ? !unit.limits().initiallyOn() : !on.get(t - 1), t + 1 < hours && !on.get(t + 1));
  }

  /** Whether some outputs let a commitment of the graph keep the ramps. */
  boolean rampsAllow(List<Boolean> on) {
    double lowMw = 0;
    double highMw = 0;
    for (int t = 0; t < hours && lowMw <= highMw + ROUNDING_MW; t++) {
      Band band = on.get(t) ? requireNonNull(band(t, place(on, t))) : Band.OFF;
      boolean ramps = t > 0 && on.get(t) && on.get(t - 1);
      lowMw = ramps ? Math.max(band.lowMw(), lowMw - unit.limits().rampDownMw()) : band.lowMw();
      highMw = ramps ? Math.min(band.highMw(), highMw + unit.limits().rampUpMw()) : band.highMw();
    }
    return lowMw <= highMw + ROUNDING_MW;
  }

  /** Whether it may be off from one hour to before another. */
  boolean mayIdle(int from, int end) {
    int forced = forcedOn.nextSetBit(from);
    return forced < 0 || forced >= end;
  }
}
