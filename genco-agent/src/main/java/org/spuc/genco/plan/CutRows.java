package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Sum;

/** The ISO's cuts, as elastic rows: hard cuts would turn a rounding error into no bid at all. */
final class CutRows {
  private CutRows() {}

  /** Adds the cuts, and returns the slack by which they may be missed. */
  static Slack add(Program program, List<UnitModel> units, List<Cut> cuts) {
    Map<String, UnitModel> byId = new HashMap<>();
    units.forEach(unit -> byId.put(unit.unit.id(), unit));
    Slack misses = new Slack(program);
    for (Cut cut : cuts) {
      Sum sum = new Sum();
      for (Cut.Term term : cut.terms()) {
        sum.add(
            term.coefficient(),
            requireNonNull(byId.get(term.unit())).quantity(term.quantity(), term.hour() - 1));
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
