package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.Forecast;
import org.spuc.model.Unit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * A unit's reserves. While it runs they fit between its output and its maximum. While it is off it
 * may stand by with non-spinning reserve, even within its minimum down time.
 */
final class Reserves {
  private final List<Expression> spinning = new ArrayList<>();
  private final List<Expression> runningNonSpinning = new ArrayList<>();
  private final List<Expression> standby = new ArrayList<>();

  Reserves(
      Program program,
      Unit unit,
      Commitment commitment,
      List<Expression> output,
      List<Forecast> forecasts) {
    for (int t = 0; t < commitment.hours(); t++) {
      Availability hour = unit.limits().at(t);
      Expression on = commitment.on(t);
      double room = hour.maxMw() - hour.minMw();
      // Reserve that earns nothing is not held, so that it cannot narrow the range by accident.
      double spinningMax = forecasts.get(t).spinning() > 0 ? unit.spinningMaxMw() : 0;
      double nonSpinningMax = forecasts.get(t).nonSpinning() > 0 ? unit.nonSpinningMaxMw() : 0;
      spinning.add(upTo(program, Math.min(spinningMax, room), on));
      runningNonSpinning.add(upTo(program, Math.min(nonSpinningMax, room), on));
      standby.add(upTo(program, standbyMaxMw(hour, nonSpinningMax), on.times(-1).plus(1)));
      if (!running(t).isConstant()) {
        program.atMost(output.get(t).plus(running(t)), on.times(hour.maxMw()));
      }
    }
  }

  static double standbyMaxMw(Availability hour, double nonSpinningMaxMw) {
    return hour.canRun() ? Math.min(nonSpinningMaxMw, hour.maxMw()) : 0;
  }

  private static Expression upTo(Program program, double maxMw, Expression allowed) {
    if (maxMw <= 0 || (allowed.isConstant() && allowed.constantPart() == 0)) {
      return Expression.ZERO;
    }
    Expression reserve = program.variable(0, maxMw);
    program.atMost(reserve, allowed.times(maxMw));
    return reserve;
  }

  Expression spinning(int t) {
    return spinning.get(t);
  }

  Expression nonSpinning(int t) {
    return runningNonSpinning.get(t).plus(standby.get(t));
  }

  /** The reserve of both kinds that it holds while running. */
  Expression running(int t) {
    return spinning.get(t).plus(runningNonSpinning.get(t));
  }

  Expression standby(int t) {
    return standby.get(t);
  }
}
