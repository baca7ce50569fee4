package org.spuc.optimisation.oracle;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;
import org.spuc.model.Unit;

/** The commitments that a unit can follow, and their costs, found by a walk through its hours. */
public final class Commitments {
  private Commitments() {}

  /** Every commitment that keeps the unit's rules. */
  public static List<List<Boolean>> all(Unit unit) {
    int hours = unit.costs().size();
    return IntStream.range(0, 1 << hours)
        .mapToObj(bits -> IntStream.range(0, hours).mapToObj(t -> (bits >> t & 1) == 1).toList())
        .filter(on -> allowed(unit, on))
        .toList();
  }

  /** Whether some outputs let the unit follow a commitment. */
  public static boolean allowed(Unit unit, List<Boolean> on) {
    OperatingLimits limits = unit.limits();
    boolean wasOn = limits.initialH() > 0;
    int sinceSwitchH = Math.abs(limits.initialH());
    // The outputs that it can have had in the hour before.
    double lowMw = limits.initialMw() == null ? -NO_LIMIT : limits.initialMw();
    double highMw = limits.initialMw() == null ? NO_LIMIT : limits.initialMw();
    for (int t = 0; t < on.size(); t++) {
      Availability hour = limits.at(t);
      if (on.get(t) != wasOn) {
        if (sinceSwitchH < (wasOn ? limits.minUpH() : limits.minDownH())
            || (wasOn && lowMw > limits.shutdownLimitMw())) {
          return false;
        }
        sinceSwitchH = 0;
      }
      if (on.get(t)) {
        lowMw = Math.max(hour.minMw(), wasOn ? lowMw - limits.rampDownMw() : 0);
        highMw =
            Math.min(hour.maxMw(), wasOn ? highMw + limits.rampUpMw() : limits.startupLimitMw());
      }
      if (on.get(t) ? lowMw > highMw : hour.mustRun()) {
        return false;
      }
      wasOn = on.get(t);
      sinceSwitchH++;
    }
    return true;
  }

  public static double startsAndStops(Unit unit, List<Boolean> on) {
    double cost = 0;
    int offH = Math.max(0, -unit.limits().initialH());
    for (boolean runs : on) {
      if (runs && offH > 0) {
        double start = unit.switching().startup().get(0).cost();
        for (StartupCost step : unit.switching().startup()) {
          start = step.hoursOff() <= offH ? step.cost() : start;
        }
        cost += start;
      } else if (!runs && offH == 0) {
        cost += unit.switching().shutdown();
      }
      offH = runs ? 0 : offH + 1;
    }
    return cost;
  }

  /** The true cost of running at these outputs, without starts and stops. */
  public static double runningCost(Unit unit, List<Boolean> on, IntToDoubleFunction outputMw) {
    return IntStream.range(0, on.size())
        .filter(on::get)
        .mapToDouble(t -> unit.costs().get(t).cost(outputMw.applyAsDouble(t)))
        .sum();
  }

  /** The most MW by which outputs pass the unit's range, its ramps or its limits at a switch. */
  public static double excessMw(Unit unit, List<Boolean> on, IntToDoubleFunction outputMw) {
    OperatingLimits limits = unit.limits();
    DoubleStream.Builder excess = DoubleStream.builder().add(0);
    Double beforeMw = limits.initialMw();
    for (int t = 0; t < on.size(); t++) {
      double mw = outputMw.applyAsDouble(t);
      boolean wasOn = t == 0 ? limits.initialH() > 0 : on.get(t - 1);
      if (on.get(t)) {
        excess.add(limits.at(t).minMw() - mw).add(mw - limits.at(t).maxMw());
        if (!wasOn) {
          excess.add(mw - limits.startupLimitMw());
        } else if (beforeMw != null) {
          excess.add(mw - beforeMw - limits.rampUpMw()).add(beforeMw - mw - limits.rampDownMw());
        }
      } else {
        excess.add(Math.abs(mw));
        excess.add(wasOn && beforeMw != null ? beforeMw - limits.shutdownLimitMw() : 0);
      }
      beforeMw = mw;
    }
    return excess.build().max().orElseThrow();
  }
}
