package org.spuc.iso.design;

import java.util.List;
import java.util.Map;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.iso.security.Subproblems;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Task;

/**
 * A day-ahead stage on the grid of the price areas. That grid has no line limits and no outages,
 * and the workers do not know it, so the ISO solves its problems itself.
 */
record InPriceAreas(PowerSystem areas, MarketStage stage) implements MarketStage {
  @Override
  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver workers) {
    return checkedHere(stage.afterBids(round, answers, BlockSolver.here(areas)));
  }

  @Override
  public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver workers) {
    return checkedHere(stage.afterCheck(round, verdict, BlockSolver.here(areas)));
  }

  private Next checkedHere(Next next) {
    if (!(next instanceof Next.Check checking)) {
      return next;
    }
    List<Task> tasks = checking.check().tasks();
    areas.network().prepare();
    return new Next.Checked(
        checking
            .check()
            .conclude(Parallel.map(tasks.size(), i -> Subproblems.solve(areas, tasks.get(i)))));
  }
}
