package org.spuc.optimisation.prices;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.optimisation.resources.Band;

/**
 * The runs of one unit at given prices, with its ramps. A run is consecutive hours on. For each
 * possible start, the least cost of the run so far is carried forward as a convex function of the
 * output, which values every run; a shortest path then joins the runs.
 */
final class RampedRuns {
  private final UnitHours unit;
  private final OperatingLimits limits;
  private final double[] prices;
  private final int hours;
  private final double upMw;
  private final double downMw;

  RampedRuns(UnitHours unit, double[] prices) {
    this.unit = unit;
    this.prices = prices;
    limits = unit.unit.limits();
    hours = unit.hours;
    upMw = Math.min(limits.rampUpMw(), unit.sizeMw);
    downMw = Math.min(limits.rampDownMw(), unit.sizeMw);
  }

  /**
   * The least net cost of a run up to hour t, by the output in that hour; null if it cannot get
   * there.
   *
   * @param before the same for the hour before; null if t is the run's first hour in the horizon
   */
  private @Nullable Band extend(@Nullable Band before, int t) {
    boolean starts = before == null && (t > 0 || !limits.initiallyOn());
    Band own = unit.band(t, starts ? UnitHours.Place.FIRST : UnitHours.Place.WITHIN);
    if (own == null) {
      return null;
    }
    Band reach =
        before == null ? Band.level(own.lowMw(), own.highMw()) : before.beforeRamp(upMw, downMw);
    own = UnitHours.clip(own, reach.lowMw(), reach.highMw());
    return own == null ? null : own.plus(reach.within(own.lowMw(), own.highMw()), prices[t]);
  }

  /** The same for a run that ends with hour t. */
  private @Nullable Band ending(@Nullable Band run, int t) {
    return UnitHours.clip(run, -NO_LIMIT, t + 1 < hours ? limits.shutdownLimitMw() : NO_LIMIT);
  }

  /** The best outputs for a commitment; empty if its ramps cannot be kept. */
  Optional<UnitSchedule> dispatch(List<Boolean> on) {
    double[] outputsMw = new double[hours];
    Band run = null;
    for (int t = 0; t < hours; t++) {
      run = on.get(t) ? extend(run, t) : null;
      Band last = t + 1 < hours && on.get(t + 1) ? run : ending(run, t);
      if (last != null) {
        outputsMw[t] = last.bestOutput(0);
      } else if (on.get(t)) {
        return Optional.empty();
      }
    }
    for (int t = hours - 2; t >= 0; t--) {
      if (on.get(t) && on.get(t + 1)) {
        outputsMw[t] =
            Numbers.clamp(outputsMw[t], outputsMw[t + 1] - upMw, outputsMw[t + 1] + downMw);
      }
    }
    return Optional.of(
        new UnitSchedule(
            on, Series.of(outputsMw), unit.unit.netCost(on, t -> outputsMw[t], t -> prices[t])));
  }

  /** The best commitment; empty if there is none. */
  Optional<List<Boolean>> bestCommitment() {
    SwitchingCosts switching = unit.unit.switching();
    // The least cost of a schedule whose last run ends just before each hour, and where that run
    // begins.
    double[] stopCosts = new double[hours + 1];
    int[] runStarts = new int[hours + 1];
    int[] stopsBefore = new int[hours + 1];
    Arrays.fill(stopCosts, NO_LIMIT);
    stopCosts[0] = limits.initiallyOn() ? switching.shutdown() : 0;
    for (int start = 0; start <= hours; start++) {
      boolean continues = start == 0 && limits.initiallyOn();
      double cost = continues ? 0 : NO_LIMIT;
      for (int stop = 0; !continues && stop <= start; stop++) {
        int offH = start - stop + (stop == 0 ? Math.max(0, -limits.initialH()) : 0);
        if ((start == hours || offH >= limits.minDownH()) && unit.mayIdle(stop, start)) {
          double through = stopCosts[stop] + (start < hours ? switching.startAfter(offH) : 0);
          stopsBefore[start] = through < cost ? stop : stopsBefore[start];
          cost = Math.min(cost, through);
        }
      }
      if (start == hours && cost == NO_LIMIT) {
        return Optional.empty();
      }
      Band run = null;
      for (int t = start; t < hours && cost < NO_LIMIT && (t == start || run != null); t++) {
        run = extend(run, t);
        cost += unit.unit.runCharges().get(t);
        Band last =
            continues || t + 1 == hours || t + 1 - start >= limits.minUpH() ? ending(run, t) : null;
        double total =
            last == null
                ? NO_LIMIT
                : cost + last.leastNetCost(0) + (t + 1 < hours ? switching.shutdown() : 0);
        if (total < stopCosts[t + 1]) {
          stopCosts[t + 1] = total;
          runStarts[t + 1] = start;
        }
      }
    }
    Boolean[] on = new Boolean[hours];
    Arrays.fill(on, false);
    for (int stop = stopsBefore[hours]; stop > 0; stop = stopsBefore[runStarts[stop]]) {
      Arrays.fill(on, runStarts[stop], stop, true);
    }
    return Optional.of(List.of(on));
  }
}
