package org.spuc.genco.plan;

import java.util.HashMap;
import java.util.Map;
import org.spuc.model.Availability;
import org.spuc.model.Unit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * The reserve that a unit offers to a market beside its deliverable output. Each amount is built
 * when a cut first names it. Cuts only ever push it up, so upper bounds define it.
 */
final class OfferedReserves {
  private final Program program;
  private final Unit unit;
  private final Commitment commitment;
  private final AdjustmentRange range;
  private final Map<Integer, Expression> spinning = new HashMap<>();
  private final Map<Integer, Expression> total = new HashMap<>();

  OfferedReserves(Program program, Unit unit, Commitment commitment, AdjustmentRange range) {
    this.program = program;
    this.unit = unit;
    this.commitment = commitment;
    this.range = range;
  }

  Expression spinning(int t) {
    return spinning.computeIfAbsent(t, key -> running(t, unit.spinningMaxMw()));
  }

  /** Both kinds while it runs, and what it stands by with while it is off. */
  Expression total(int t) {
    double standbyMw = Reserves.standbyMaxMw(unit.limits().at(t), unit.nonSpinningMaxMw());
    return total.computeIfAbsent(
        t,
        key ->
            running(t, unit.spinningMaxMw() + unit.nonSpinningMaxMw())
                .plus(standbyMw)
                .plus(-standbyMw, commitment.on(t)));
  }

  private Expression running(int t, double limitMw) {
    Availability hour = unit.limits().at(t);
    double mostMw = Math.min(limitMw, hour.maxMw() - hour.minMw());
    if (mostMw <= 0 || commitment.off(t)) {
      return Expression.ZERO;
    }
    Expression reserve = program.upTo(mostMw);
    program.atMost(reserve, commitment.on(t).times(mostMw));
    program.atMost(reserve.plus(range.deliverable(t)), commitment.on(t).times(hour.maxMw()));
    return reserve;
  }
}
