package org.spuc.optimisation.rules;

import java.util.List;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/** Limits the change of output between two running hours. */
final class Ramps {
  private Ramps() {}

  static void add(Program program, Commitment unit, List<Expression> output) {
    OperatingLimits limits = unit.limits();
    Double initialMw = limits.initialMw();
    if (limits.initiallyOn() && initialMw != null && !unit.off(0)) {
      if (initialMw + limits.rampUpMw() < limits.at(0).maxMw()) {
        program.atMost(output.get(0), unit.on(0).times(initialMw + limits.rampUpMw()));
      }
      if (initialMw - limits.rampDownMw() > limits.at(0).minMw()) {
        program.atMost(unit.on(0).times(initialMw - limits.rampDownMw()), output.get(0));
      }
    }
    for (int t = 1; t < unit.hours(); t++) {
      if (unit.off(t - 1) || unit.off(t)) {
        continue;
      }
      Availability before = limits.at(t - 1);
      Availability now = limits.at(t);
      Expression rise = output.get(t).minus(output.get(t - 1));
      Expression stays = unit.on(t).minus(unit.start(t));
      if (limits.rampUpMw() < now.maxMw() - before.minMw()) {
        program.atMost(
            rise,
            stays
                .times(limits.rampUpMw())
                .plus(Math.min(limits.startupLimitMw(), now.maxMw()), unit.start(t))
                .plus(-before.minMw(), unit.stop(t)));
      }
      if (limits.rampDownMw() < before.maxMw() - now.minMw()) {
        program.atMost(
            rise.times(-1),
            stays
                .times(limits.rampDownMw())
                .plus(Math.min(limits.shutdownLimitMw(), before.maxMw()), unit.stop(t))
                .plus(-now.minMw(), unit.start(t)));
      }
    }
  }
}
