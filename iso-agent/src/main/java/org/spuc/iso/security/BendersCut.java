package org.spuc.iso.security;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;

/**
 * Eq. 4 for the whole market: the sum of the terms must fall by the violation from its value at the
 * present bids. Every secure set of bids satisfies it.
 */
public record BendersCut(Cut.Origin origin, List<Cut.Term> terms, double violationMw) {

  /** The cut of one hour's subproblem. */
  public static BendersCut of(
      PowerSystem system, Bids bids, Task task, TaskResult.Violation violation) {
    Map<Integer, Double> duals = new HashMap<>();
    for (int i = 0; i < task.buses().size(); i++) {
      duals.put(task.buses().get(i), violation.busDuals().get(i));
    }
    List<Cut.Term> terms = new ArrayList<>();
    for (int i = 0; i < bids.size(); i++) {
      addRangeTerm(
          terms,
          bids.get(i),
          task.hour(),
          requireNonNull(duals.get(system.topology().bus(bids.get(i).bus()))));
    }
    return new BendersCut(violation.origin(), terms, violation.violationMw());
  }

  /**
   * Adds the term on the end of the range that the subproblem used: the low end if more output
   * would add to the violation, and the high end if it would relieve it.
   */
  static void addRangeTerm(List<Cut.Term> terms, UnitBid unit, int hour, double perMw) {
    addTerm(terms, unit, hour, perMw > 0 ? Cut.Quantity.LOW : Cut.Quantity.HIGH, perMw);
  }

  static void addTerm(
      List<Cut.Term> terms, UnitBid unit, int hour, Cut.Quantity quantity, double coefficient) {
    double rounded = Numbers.roundCoefficient(coefficient);
    if (Math.abs(rounded) > 1e-8) {
      terms.add(new Cut.Term(unit.unit(), hour, quantity, rounded));
    }
  }
}
