package org.spuc.verify;

import static org.spuc.verify.Faults.UNIT_TOLERANCE_MW;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Unit;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks one unit's hours against each of its rules, by walking through them. */
final class UnitChecks {
  private final Unit unit;
  private final OperatingLimits limits;
  private final List<UnitHour> hours;
  private final Horizon horizon;
  private final Conflicts conflicts;
  private final Faults faults;
  private final Faults excused;

  private UnitChecks(
      Unit unit, List<UnitHour> hours, Horizon horizon, Faults faults, Faults excused) {
    this.horizon = horizon;
    conflicts = new Conflicts(unit.limits());
    this.excused = excused;
    this.unit = unit;
    this.limits = unit.limits();
    this.hours = hours;
    this.faults = faults;
  }

  /** A breach that {@link Conflicts} shows to be unavoidable is put among the excused. */
  static void check(
      Unit unit, List<UnitHour> hours, Horizon horizon, Faults faults, Faults excused) {
    UnitChecks checks = new UnitChecks(unit, hours, horizon, faults, excused);
    for (int t = 0; t < hours.size(); t++) {
      checks.checkHour(t);
    }
    checks.checkMinimumTimes();
    checks.checkChanges("preferred_mw", UnitHour::preferredMw);
    checks.checkChanges("final_mw", UnitHour::finalMw);
  }

  private String where(int t) {
    return horizon.where("unit " + unit.id(), t);
  }

  private Faults unless(boolean unavoidable) {
    return unavoidable ? excused : faults;
  }

  private boolean on(int t) {
    return hours.get(t).on();
  }

  /**
   * Whether it has run since before the day, and stops in the first hour in which it cannot go on.
   */
  private boolean mustStopAt(int t) {
    return IntStream.range(0, t).allMatch(this::on) && conflicts.endsInitialRunAt(t);
  }

  private void within(String kind, int t, String quantity, double value, double low, double high) {
    faults.within(kind, where(t), quantity, value, low, high, UNIT_TOLERANCE_MW);
  }

  private void checkHour(int t) {
    UnitHour hour = hours.get(t);
    double min = limits.hours().get(t).minMw();
    double max = limits.hours().get(t).maxMw();
    checkReserve(t, "", hour.plannedReserve());
    if (hour.inReserveMarket()) {
      checkReserve(t, "final_", hour.finalReserve());
    } else if (!hour.finalReserve().equals(hour.plannedReserve())) {
      faults.add(
          "reserve_limit",
          where(t),
          "it is in no reserve market, but its final reserve is not that of its plan");
    }
    if (!hour.on()) {
      if (limits.hours().get(t).mustRun()) {
        unless(conflicts.keepsOffAt(t, this::on)).add("must_run", where(t), "it is off");
      }
      within("output_while_off", t, "preferred_mw", hour.preferredMw(), 0, 0);
      within("output_while_off", t, "final_mw", hour.finalMw(), 0, 0);
      within(
          "output_while_off",
          t,
          "the range",
          Math.max(Math.abs(hour.lowMw()), Math.abs(hour.highMw())),
          0,
          0);
      return;
    }
    if (max < min) {
      faults.add("availability", where(t), "it runs, but is not available");
      return;
    }
    double reserve = hour.reserveMw();
    within("output_limit", t, "preferred_mw", hour.preferredMw(), min, max);
    within("output_limit", t, "final_mw", hour.finalMw(), min, max);
    if (reserve > 0) {
      within(
          "reserve_headroom",
          t,
          "preferred_mw with the reserves",
          hour.preferredMw() + reserve,
          0,
          max);
    }
    if (hour.inReserveMarket() && hour.finalReserve().totalMw() > 0) {
      within(
          "reserve_headroom",
          t,
          "final_mw with the final reserves",
          hour.finalMw() + hour.finalReserve().totalMw(),
          0,
          max);
    }
    within(
        "offered_range",
        t,
        "low_mw",
        hour.lowMw(),
        Math.max(min, hour.preferredMw() - limits.adjustDownMw()),
        hour.preferredMw());
    within(
        "offered_range",
        t,
        "high_mw",
        hour.highMw(),
        hour.preferredMw(),
        Math.min(max - hour.soldOutsideMw(), hour.preferredMw() + limits.adjustUpMw()));
    within("final_outside_range", t, "final_mw", hour.finalMw(), hour.lowMw(), hour.highMw());
  }

  private void checkReserve(int t, String prefix, HeldReserve held) {
    Availability range = limits.hours().get(t);
    double spinningMaxMw = hours.get(t).on() ? unit.spinningMaxMw() : 0;
    double nonSpinningMaxMw =
        range.maxMw() < range.minMw() ? 0 : Math.min(range.maxMw(), unit.nonSpinningMaxMw());
    within("reserve_limit", t, prefix + "spinning_mw", held.spinningMw(), 0, spinningMaxMw);
    within(
        "reserve_limit", t, prefix + "non_spinning_mw", held.nonSpinningMw(), 0, nonSpinningMaxMw);
  }

  private void checkMinimumTimes() {
    boolean on = limits.initialH() > 0;
    int run = Math.abs(limits.initialH());
    for (int t = 0; t < hours.size(); t++) {
      if (hours.get(t).on() != on) {
        int minimum = on ? limits.minUpH() : limits.minDownH();
        if (run < minimum) {
          unless(on && mustStopAt(t))
              .add(
                  on ? "minimum_up_time" : "minimum_down_time",
                  where(t),
                  "it "
                      + (on ? "stops" : "starts")
                      + " after "
                      + run
                      + " h of the "
                      + minimum
                      + " required");
        }
        on = !on;
        run = 0;
      }
      run++;
    }
  }

  private void checkChanges(String column, ToDoubleFunction<UnitHour> output) {
    boolean wasOn = limits.initialH() > 0;
    Double before = limits.initialMw();
    for (int t = 0; t < hours.size(); t++) {
      boolean on = hours.get(t).on();
      double mw = output.applyAsDouble(hours.get(t));
      if (on && !wasOn) {
        faults.atMost(
            "startup_limit",
            where(t),
            column + " in its first hour",
            mw,
            limits.startupLimitMw(),
            UNIT_TOLERANCE_MW);
      } else if (wasOn && before != null && !on) {
        unless(
                (t == 0 && conflicts.freesFirstOutput())
                    || (mustStopAt(t) && conflicts.cannotComeDownBy(t)))
            .atMost(
                "shutdown_limit",
                where(t),
                column + " before it stops",
                before,
                limits.shutdownLimitMw(),
                UNIT_TOLERANCE_MW);
      } else if (wasOn && before != null) {
        Faults ramps = unless(t == 0 && conflicts.freesFirstOutput());
        ramps.atMost(
            "ramp_up",
            where(t),
            "the rise of " + column,
            mw - before,
            limits.rampUpMw(),
            UNIT_TOLERANCE_MW);
        ramps.atMost(
            "ramp_down",
            where(t),
            "the fall of " + column,
            before - mw,
            limits.rampDownMw(),
            UNIT_TOLERANCE_MW);
      }
      wasOn = on;
      before = mw;
    }
  }
}
