package org.spuc.optimisation.rules;

import java.util.function.IntFunction;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * Minimum up and down times, as the turn-on and turn-off inequalities that describe their convex
 * hull. The hours that the initial state still requires are fixed by {@link
 * OperatingLimits#forcedOn} and {@link OperatingLimits#forcedOff}.
 */
final class MinimumTimes {
  private MinimumTimes() {}

  static void add(Program program, Commitment unit) {
    for (int t = 0; t < unit.hours(); t++) {
      program.atMost(recent(unit::start, t, unit.limits().minUpH()), unit.on(t));
      program.atMost(recent(unit::stop, t, unit.limits().minDownH()), unit.on(t).times(-1).plus(1));
    }
  }

  private static Expression recent(IntFunction<Expression> event, int t, int hours) {
    Sum sum = new Sum();
    for (int i = Math.max(0, t - hours + 1); i <= t; i++) {
      sum.add(event.apply(i));
    }
    return sum.build();
  }
}
