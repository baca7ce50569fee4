package org.spuc.optimisation.commitment;

import org.spuc.model.Numbers;
import org.spuc.optimisation.grid.Penalties;

/**
 * Least-cost commitment in which reserve is required, not bought at a price. At the usual penalty a
 * few MW of shortage cost less than a start, so a search that ends short is made again with far
 * higher penalties. They are not used at once because they make the problems harder to solve.
 */
public final class FirmReserve {
  /** A MW of shortage then weighs $200,000. */
  private static final Penalties FIRM = new Penalties(/* valueOfLostLoad= */ 1e6);

  private FirmReserve() {}

  public static LeastCostCommitment.Result solve(
      CommitmentProblem problem, LeastCostCommitment.Aim aim) {
    LeastCostCommitment.Result first = LeastCostCommitment.solve(problem, aim);
    if (first.best().shortageMwh() <= Numbers.TOLERANCE_MW
        || problem.penalties().reserveShortagePerMw() >= FIRM.reserveShortagePerMw()) {
      return first;
    }
    LeastCostCommitment.Result second =
        LeastCostCommitment.solve(
            new CommitmentProblem(
                problem.system(),
                problem.monitored(),
                problem.units(),
                problem.reach(),
                FIRM,
                problem.stores()),
            aim);
    if (mends(second.best(), first.best())) {
      return second;
    }
    first.best().dispatch().teach(problem.monitored());
    return first;
  }

  private static boolean mends(Candidate next, Candidate before) {
    return next.shortageMwh() < before.shortageMwh() - Numbers.TOLERANCE_MW
        && next.shedMwh() <= before.shedMwh() + Numbers.TOLERANCE_MW
        && next.dispatch().violationMw() <= before.dispatch().violationMw() + Numbers.TOLERANCE_MW;
  }
}
