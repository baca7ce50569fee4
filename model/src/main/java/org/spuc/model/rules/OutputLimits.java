package org.spuc.model.rules;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.solver.Expression;
import org.spuc.model.solver.Program;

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

  private static void addCeiling(Program program, Commitment unit, int t, Expression output) {
    OperatingLimits limits = unit.limits();
    double max = limits.at(t).maxMw();
    double startLoss = Math.max(0, max - limits.startupLimitMw());
    double stopLoss = Math.max(0, max - limits.shutdownLimitMw());
    Expression starting = unit.on(t).times(max).plus(-startLoss, unit.start(t));
    Expression stopping = unit.on(t).times(max).plus(-stopLoss, unit.stop(t + 1));
    if (limits.minUpH() > 1 || startLoss == 0 || stopLoss == 0) {
      program.atMost(output, starting.plus(-stopLoss, unit.stop(t + 1)));
    } else {
      // One hour may be both the first and the last, and then only the lower limit holds.
      program.atMost(output, starting.plus(-Math.max(0, stopLoss - startLoss), unit.stop(t + 1)));
      program.atMost(output, stopping.plus(-Math.max(0, startLoss - stopLoss), unit.start(t)));
    }
  }
}
