package org.spuc.optimisation.commitment;

import org.spuc.model.Numbers;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.solver.Effort;

/**
 * Commitment in which reserve is required, not bought at a price. At the usual penalty a few MW of
 * shortage cost less than a start, so a search that ends short is made again with far higher
 * penalties. They are not used at once because they make the problems harder to solve.
 */
public final class FirmReserve {
  /** A MW of shortage then weighs $200,000. */
  private static final Penalties FIRM = new Penalties(/* valueOfLostLoad= */ 1e6);

  private FirmReserve() {}

  public static LeastCostCommitment.Result solve(
      CommitmentProblem problem, LeastCostCommitment.Aim aim) {
    return solve(problem, aim, LeastCostCommitment.Watcher.NONE);
  }

  public static LeastCostCommitment.Result solve(
      CommitmentProblem problem, LeastCostCommitment.Aim aim, LeastCostCommitment.Watcher watcher) {
    return WholeMilp.mend(problem, search(problem, aim, watcher), aim);
  }

  private static LeastCostCommitment.Result search(
      CommitmentProblem problem, LeastCostCommitment.Aim aim, LeastCostCommitment.Watcher watcher) {
    LeastCostCommitment.Result first = LeastCostCommitment.solve(problem, aim, watcher);
    if (isFinal(first.best().shortageMwh(), problem.penalties())) {
      return first;
    }
    LeastCostCommitment.Result second =
        LeastCostCommitment.solve(
            problem.with(first.warmStart()).with(FIRM),
            aim,
            next -> {
              if (mends(next.best(), first.best())) {
                watcher.found(next);
              }
            });
    if (mends(second.best(), first.best())) {
      return second;
    }
    return new LeastCostCommitment.Result(
        first.best(), first.bound(), first.best().dispatch().update(second.warmStart()));
  }

  /** The same for a commitment that is one MILP. */
  public static SecureCommitment.Result solve(
      PowerSystem system,
      WarmStart warmStart,
      SecureCommitment.Fleet fleet,
      Effort effort,
      Penalties penalties) {
    SecureCommitment.Result first =
        SecureCommitment.solve(system, warmStart, fleet, effort, penalties);
    if (isFinal(first.shortageMwh(), penalties)) {
      return first;
    }
    SecureCommitment.Result second =
        SecureCommitment.solve(system, first.warmStart(), fleet, effort, FIRM);
    return second.shortageMwh() < first.shortageMwh() - Numbers.TOLERANCE_MW
        ? second
        : new SecureCommitment.Result(
            first.targets(),
            first.cost(),
            first.bound(),
            first.shortageMwh(),
            first.storesMw(),
            second.warmStart());
  }

  private static boolean isFinal(double shortageMwh, Penalties penalties) {
    return shortageMwh <= Numbers.TOLERANCE_MW
        || penalties.reserveShortagePerMw() >= FIRM.reserveShortagePerMw();
  }

  private static boolean mends(Candidate next, Candidate before) {
    return next.shortageMwh() < before.shortageMwh() - Numbers.TOLERANCE_MW
        && next.shedMwh() <= before.shedMwh() + Numbers.TOLERANCE_MW
        && next.dispatch().violationMw() <= before.dispatch().violationMw() + Numbers.TOLERANCE_MW;
  }
}
