package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Sum;

/** The ISO's cuts, as elastic rows: hard cuts would turn a rounding error into no bid at all. */
final class CutRows {
  /** What stands for a term's quantity in its cut. */
  private interface Reading {
    Expression of(UnitModel unit, Cut.Term term, Cut cut);
  }

  private CutRows() {}

  /** Adds the cuts, and returns the slack by which they may be missed. */
  static Slack add(Program program, List<UnitModel> units, List<Cut> cuts) {
    return add(program, units, cuts, (unit, term, cut) -> quantity(unit, term));
  }

  /** Adds the cuts so that the profit, which must be added later, pays for what they count on. */
  static Slack addWithDeliveries(Program program, List<UnitModel> units, List<Cut> cuts) {
    return add(program, units, cuts, CutRows::delivery);
  }

  private static Expression quantity(UnitModel unit, Cut.Term term) {
    return unit.quantity(term.quantity(), term.hour() - 1);
  }

  private static Expression delivery(UnitModel unit, Cut.Term term, Cut cut) {
    if (term.quantity() == Cut.Quantity.DELIVERABLE) {
      return unit.deliveries.deliverable(term.hour() - 1);
    }
    boolean pushedUp =
        term.coefficient() > 0
            ? cut.atMost() == Numbers.NO_LIMIT
            : cut.atLeast() == -Numbers.NO_LIMIT;
    return term.quantity() == Cut.Quantity.HIGH && pushedUp
        ? unit.deliveries.neededOfHigh(term.hour() - 1)
        : quantity(unit, term);
  }

  private static Slack add(
      Program program, List<UnitModel> units, List<Cut> cuts, Reading reading) {
    Map<String, UnitModel> byId = new HashMap<>();
    units.forEach(unit -> byId.put(unit.unit.id(), unit));
    Slack misses = new Slack(program);
    for (Cut cut : cuts) {
      Sum sum = new Sum();
      for (Cut.Term term : cut.terms()) {
        sum.add(term.coefficient(), reading.of(requireNonNull(byId.get(term.unit())), term, cut));
      }
      if (cut.atLeast() > -Numbers.NO_LIMIT) {
        sum.add(misses.add());
      }
      if (cut.atMost() < Numbers.NO_LIMIT) {
        sum.add(-1, misses.add());
      }
      program.row(sum.build(), cut.atLeast(), cut.atMost());
    }
    return misses;
  }
}
