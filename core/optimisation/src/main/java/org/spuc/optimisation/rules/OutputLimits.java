package org.spuc.optimisation.rules;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * Keeps an output between the unit's minimum and maximum, and under its start-up and shut-down
 * limits.
 */
public final class OutputLimits {
  private OutputLimits() {}

  /** A new output for each hour, bound by these limits and by {@link Ramps}. */
  public static List<Expression> output(Program program, Commitment unit) {
    List<Expression> output = new ArrayList<>();
    for (int t = 0; t < unit.hours(); t++) {
      Availability hour = unit.limits().at(t);
      output.add(
          unit.off(t)
              ? Expression.ZERO
              : unit.on(t).times(hour.minMw()).plus(program.upTo(hour.maxMw() - hour.minMw())));
      if (!unit.off(t)) {
        addCeiling(program, unit, t, output.get(t));
      }
    }
    Ramps.add(program, unit, output);
    return output;
  }

  /**
   * The most of the band between two outputs that the unit can fill at {@code t}: none while it is
   * off, and only the part under the limit in an hour in which it starts, or after which it stops.
   */
  public static Expression roomWithin(Commitment unit, int t, double fromMw, double toMw) {
    double startLoss = toMw - Numbers.clamp(unit.limits().startupLimitMw(), fromMw, toMw);
    double stopLoss = toMw - Numbers.clamp(unit.limits().shutdownLimitMw(), fromMw, toMw);
    // If the minimum up time is one hour, a unit may start and stop in the same hour, and then only
    // the lower of the two limits holds.
    return unit.on(t)
        .times(toMw - fromMw)
        .plus(-startLoss, unit.start(t))
        .plus(
            -(unit.limits().minUpH() > 1 ? stopLoss : Math.max(0, stopLoss - startLoss)),
            unit.stop(t + 1));
  }

  private static void addCeiling(Program program, Commitment unit, int t, Expression output) {
    OperatingLimits limits = unit.limits();
    double max = limits.at(t).maxMw();
    program.atMost(output, roomWithin(unit, t, 0, max));
    if (limits.minUpH() == 1 && limits.startupLimitMw() < max && limits.shutdownLimitMw() < max) {
      // The row above favours the start-up limit; this is its mirror image.
      program.atMost(
          output,
          unit.on(t)
              .times(max)
              .plus(limits.shutdownLimitMw() - max, unit.stop(t + 1))
              .plus(
                  -Math.max(0, limits.shutdownLimitMw() - limits.startupLimitMw()), unit.start(t)));
    }
  }
}
