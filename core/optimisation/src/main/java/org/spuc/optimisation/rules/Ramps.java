package org.spuc.optimisation.rules;

import java.util.List;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Ramp;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/** Limits the change of output between two running hours. */
final class Ramps {
  private Ramps() {}

  static void add(Program program, Commitment unit, List<Expression> output) {
    OperatingLimits limits = unit.limits();
    for (Ramp ramp : Ramp.values()) {
      // The start-up limit of the first hour is among the OutputLimits.
      if (limits.initiallyOn()
          && !unit.off(0)
          && ramp.firstHourMw(limits) < ramp.reachMw(limits, 0)) {
        program.atMost(output.get(0).times(ramp.sign), unit.on(0).times(ramp.firstHourMw(limits)));
      }
    }
    for (int t = 1; t < unit.hours(); t++) {
      for (Ramp ramp : Ramp.values()) {
        if (!unit.off(t - 1) && !unit.off(t) && ramp.canBind(limits, t)) {
          program.atMost(
              output.get(t).minus(output.get(t - 1)).times(ramp.sign),
              unit.on(t)
                  .minus(unit.start(t))
                  .times(ramp.runningMw(limits))
                  .plus(ramp.startingMw(limits, t), unit.start(t))
                  .plus(ramp.stoppingMw(limits, t), unit.stop(t)));
        }
      }
    }
  }
}
