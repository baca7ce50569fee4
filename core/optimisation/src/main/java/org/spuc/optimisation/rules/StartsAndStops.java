package org.spuc.optimisation.rules;

import java.util.List;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/** The cost of a commitment's starts and stops, with a start priced by the time off before it. */
public final class StartsAndStops {
  private StartsAndStops() {}

  /** The cost, exact in any program that gains from keeping it low. */
  public static Expression cost(Program program, Commitment unit, SwitchingCosts costs) {
    Sum total = new Sum();
    List<StartupCost> steps = costs.startup();
    for (int t = 0; t < unit.hours(); t++) {
      total.add(costs.shutdown(), unit.stop(t)).add(steps.get(0).cost(), unit.start(t));
      for (int i = 1; i < steps.size(); i++) {
        // A start pays each further step unless the unit stopped within that step's hours.
        Expression cold = unit.start(t).minus(stopsWithin(unit, t, steps.get(i).hoursOff()));
        total.add(steps.get(i).cost() - steps.get(i - 1).cost(), positivePart(program, cold));
      }
    }
    return total.build();
  }

  private static Expression stopsWithin(Commitment unit, int t, int hours) {
    Sum stops = new Sum();
    for (int i = Math.max(0, t - hours + 1); i < t; i++) {
      stops.add(unit.stop(i));
    }
    boolean stoppedBeforeHorizon =
        !unit.limits().initiallyOn() && t - unit.limits().initialH() < hours;
    return stops.add(stoppedBeforeHorizon ? 1 : 0).build();
  }

  private static Expression positivePart(Program program, Expression expression) {
    if (expression.isConstant()) {
      return Expression.constant(Math.max(0, expression.constantPart()));
    }
    Expression part = program.variable(0, 1);
    program.atMost(expression, part);
    return part;
  }
}
