package org.spuc.genco.plan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spuc.model.Availability;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * The output on which the cuts count, in those hours of one unit that they name. It is never below
 * the preferred output. {@link RunningCost} charges for it, since a GENCO that paid only for its
 * preferred output would meet a cut with the unit that is cheapest to start, however dear to run.
 */
final class Deliveries {
  private final Program program;
  private final Commitment commitment;
  private final List<Expression> preferred;
  private final AdjustmentRange range;
  private final Map<Integer, Expression> outputs = new HashMap<>();
  private final Set<Integer> coverDeliverable = new HashSet<>();
  private final Set<Integer> underHigh = new HashSet<>();

  Deliveries(
      Program program, Commitment commitment, List<Expression> preferred, AdjustmentRange range) {
    this.program = program;
    this.commitment = commitment;
    this.preferred = preferred;
    this.range = range;
  }

  /** Returns the deliverable output at index {@code t}, which is from now on charged for. */
  Expression deliverable(int t) {
    Expression deliverable = range.deliverable(t);
    if (coverDeliverable.add(t)) {
      program.atMost(deliverable, output(t));
    }
    return deliverable;
  }

  /**
   * Stands for the top of the range in a cut that pushes it up. The same plans meet the cut, and a
   * large unit pays only for as much of its range as the cut needs.
   */
  Expression neededOfHigh(int t) {
    if (underHigh.add(t)) {
      program.atMost(output(t), range.high(t));
    }
    return output(t);
  }

  /** Empty in an hour that no cut has named. */
  Optional<Expression> at(int t) {
    return Optional.ofNullable(outputs.get(t));
  }

  private Expression output(int t) {
    return outputs.computeIfAbsent(t, this::addOutput);
  }

  private Expression addOutput(int t) {
    if (commitment.off(t)) {
      return Expression.ZERO;
    }
    Availability hour = commitment.limits().at(t);
    Expression output = preferred.get(t).plus(program.upTo(hour.maxMw() - hour.minMw()));
    program.atMost(output, commitment.on(t).times(hour.maxMw()));
    return output;
  }
}
