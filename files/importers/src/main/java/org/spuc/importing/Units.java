package org.spuc.importing;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.simulator.BadInputException;

/** Builds the kinds of unit, cost curve and reserve requirement that several importers need. */
final class Units {
  private Units() {}

  /**
   * Returns a wind, solar or hydro unit. It needs no commitment, and only each hour's availability
   * limits its output.
   */
  static Unit profiled(String id, String bus, List<Availability> hours, IntToDoubleFunction price) {
    return of(
        id,
        bus,
        new OperatingLimits(
            hours,
            /* minUpH= */ 1,
            /* minDownH= */ 1,
            /* rampUpMw= */ NO_LIMIT,
            /* rampDownMw= */ NO_LIMIT,
            /* startupLimitMw= */ NO_LIMIT,
            /* shutdownLimitMw= */ NO_LIMIT,
            /* adjustUpMw= */ NO_LIMIT,
            /* adjustDownMw= */ NO_LIMIT,
            /* initialH= */ 1,
            /* initialMw= */ null),
        IntStream.range(0, hours.size())
            .<CostCurve>mapToObj(t -> new CostCurve.Quadratic(0, price.applyAsDouble(t), 0))
            .toList(),
        SwitchingCosts.flat(0, 0));
  }

  /** Returns a unit that offers no reserve and counts towards no fuel or emission limit. */
  static Unit of(
      String id,
      String bus,
      OperatingLimits limits,
      List<CostCurve> costs,
      SwitchingCosts switching) {
    return new Unit(
        id,
        bus,
        limits,
        costs,
        switching,
        /* spinningMaxMw= */ 0,
        /* nonSpinningMaxMw= */ 0,
        Usage.NONE,
        Usage.NONE);
  }

  /** The unit with the same limits and costs on each of some days. */
  static Unit repeated(Unit unit, int days) {
    return days == 1
        ? unit
        : unit.withHours(
            unit.limits().withHours(repeated(unit.limits().hours(), days)),
            repeated(unit.costs(), days));
  }

  private static <T> List<T> repeated(List<T> day, int days) {
    return Collections.nCopies(days, day).stream().flatMap(List::stream).toList();
  }

  /** The unit with some spinning reserve, up to the widest range that it has in any hour. */
  static Unit spinning(Unit unit, double mostMw) {
    double rangeMw =
        unit.limits().hours().stream()
            .mapToDouble(hour -> hour.maxMw() - hour.minMw())
            .max()
            .orElse(0);
    return new Unit(
        unit.id(),
        unit.bus(),
        unit.limits(),
        unit.costs(),
        unit.switching(),
        Numbers.round(Math.max(0, Math.min(mostMw, rangeMw))),
        unit.nonSpinningMaxMw(),
        unit.fuel(),
        unit.emission(),
        unit.reliability(),
        unit.technology());
  }

  /**
   * The unit with the reserve that comes nearest to a source's in which output and reserve share
   * the ramp. There a unit at a steady output can hold an hour's ramp.
   */
  static Unit spinningWithinRamp(Unit unit, Notes notes) {
    notes.assumed(
        "a unit may hold up to an hour's ramp as spinning reserve; the source also counts that"
            + " reserve against the ramp and the start-up and shut-down limits");
    return spinning(unit, unit.limits().rampUpMw());
  }

  /**
   * A spinning requirement for each hour in which it is above zero. The zone is null for the whole
   * grid.
   */
  static List<ReserveRequirement> requirements(@Nullable String zone, Series spinningMw) {
    return IntStream.range(0, spinningMw.size())
        .filter(t -> spinningMw.get(t) > 0)
        .mapToObj(t -> new ReserveRequirement(t + 1, zone, spinningMw.get(t), 0))
        .toList();
  }

  /** The output before hour 1, or null if the unit is off or the source's figure is impossible. */
  static @Nullable Double initialMw(
      String id, int initialH, double mw, List<Availability> hours, Notes notes) {
    if (initialH > 0
        && (hours.stream().allMatch(hour -> mw < hour.minMw())
            || hours.stream().allMatch(hour -> mw > hour.maxMw()))) {
      notes.assumed(
          "an initial power outside the unit's limits is unknown, so no ramp limit binds hour 1",
          id);
      return null;
    }
    return initialH > 0 ? mw : null;
  }

  /**
   * The curve through some points, which must rise in output and be convex; repeated points are
   * merged.
   */
  static CostCurve curve(double[] mw, double[] cost, String place) {
    int[] kept =
        IntStream.range(0, mw.length)
            .filter(i -> i == 0 || mw[i] != mw[i - 1] || cost[i] != cost[i - 1])
            .toArray();
    if (kept.length == 0
        || IntStream.range(1, kept.length).anyMatch(i -> mw[kept[i]] <= mw[kept[i - 1]])) {
      throw new BadInputException(
          place + ": the cost curve's outputs must rise from point to point");
    }
    CostCurve.Piecewise curve =
        new CostCurve.Piecewise(
            Series.generate(kept.length, i -> mw[kept[i]]),
            Series.generate(kept.length, i -> cost[kept[i]]));
    curve
        .firstConcavePoint()
        .ifPresent(
            i -> {
              throw new BadInputException(
                  place
                      + ": non-convex costs cannot be represented: the slope falls at "
                      + Numbers.text(mw[kept[i]])
                      + " MW");
            });
    return curve;
  }
}
