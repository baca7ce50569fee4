package org.spuc.genco.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * The range that a unit offers, and a deliverable output within it. Each is built when a cut first
 * names it. The ISO's cuts only ever push low down and high up, so inequalities define both.
 */
final class AdjustmentRange {
  private final Program program;
  private final Commitment commitment;
  private final OperatingLimits limits;
  private final List<Expression> output;
  private final IntFunction<Expression> soldReserve;
  private final Map<Integer, Expression> lows = new HashMap<>();
  private final Map<Integer, Expression> highs = new HashMap<>();
  private @Nullable List<Expression> deliverable;

  /**
   * {@code soldReserve} gives, for each hour's index, the reserve that is kept out of the range.
   */
  AdjustmentRange(
      Program program,
      Commitment commitment,
      List<Expression> output,
      IntFunction<Expression> soldReserve) {
    this.program = program;
    this.commitment = commitment;
    this.limits = commitment.limits();
    this.output = output;
    this.soldReserve = soldReserve;
  }

  /** The greater of the minimum and P - adjust_down_mw. */
  Expression low(int t) {
    return lows.computeIfAbsent(
        t,
        key -> {
          Expression minimum = commitment.on(t).times(limits.at(t).minMw());
          if (!narrows(limits.adjustDownMw(), t)) {
            return minimum;
          }
          Expression low = minimum.plus(program.nonNegative());
          program.atMost(output.get(t).plus(-limits.adjustDownMw(), commitment.on(t)), low);
          return low;
        });
  }

  /** The lesser of the maximum less the reserve sold outside a market, and P + adjust_up_mw. */
  Expression high(int t) {
    return highs.computeIfAbsent(
        t,
        key -> {
          Expression unreserved =
              commitment.on(t).times(limits.at(t).maxMw()).minus(soldReserve.apply(t));
          if (!narrows(limits.adjustUpMw(), t)) {
            return unreserved;
          }
          Expression high = unreserved.minus(program.nonNegative());
          program.atMost(high, output.get(t).plus(limits.adjustUpMw(), commitment.on(t)));
          return high;
        });
  }

  Expression deliverable(int t) {
    if (deliverable == null) {
      deliverable = OutputLimits.output(program, commitment);
      for (int i = 0; i < deliverable.size(); i++) {
        if (narrows(limits.adjustDownMw(), i)) {
          program.atMost(low(i), deliverable.get(i));
        }
        if (narrows(limits.adjustUpMw(), i) || !soldReserve.apply(i).isConstant()) {
          program.atMost(deliverable.get(i), high(i));
        }
      }
    }
    return deliverable.get(t);
  }

  /**
   * The deliverable output if a cut has named it; otherwise the preferred, which is deliverable.
   */
  Expression deliverableOrPreferred(int t) {
    return (deliverable == null ? output : deliverable).get(t);
  }

  private boolean narrows(double adjustMw, int t) {
    return !commitment.off(t) && adjustMw < limits.at(t).maxMw() - limits.at(t).minMw();
  }
}
