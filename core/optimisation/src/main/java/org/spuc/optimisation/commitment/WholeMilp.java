package org.spuc.optimisation.commitment;

import java.util.Optional;
import org.spuc.optimisation.solver.Effort;

/**
 * The last resort of a search that ends insecure. The search's own MILPs are cut short, hold most
 * units, and let a store waste energy. This one does none of that, so it suits only a small market.
 */
final class WholeMilp {
  private static final int MOST_UNIT_HOURS = 3000;
  private static final int NODES = 2000;

  /** Security is the aim, and a narrow gap would take far longer to prove. */
  private static final double LEAST_GAP = 0.02;

  private WholeMilp() {}

  /** The result itself, unless it is insecure and the MILP finds a schedule that is less so. */
  static LeastCostCommitment.Result mend(
      CommitmentProblem given, LeastCostCommitment.Result found, LeastCostCommitment.Aim aim) {
    Candidate best = found.best();
    if (!best.infeasible() || given.units().size() * given.system().hours() > MOST_UNIT_HOURS) {
      return found;
    }
    CommitmentProblem problem = given.with(found.warmStart());
    Effort effort =
        new Effort(
            Effort.Aim.PROVEN, Math.max(LEAST_GAP, aim.gap()), LeastCostCommitment.CLOSED, NODES);
    Optional<Candidate> mended =
        solve(SecureCommitment.Duty.LOAD_AND_RESERVE, problem, best, effort)
            .filter(next -> !next.infeasible());
    if (mended.isEmpty() && !best.servesLoad() && problem.system().products() > 1) {
      mended =
          solve(SecureCommitment.Duty.LOAD, problem, best, effort).filter(Candidate::servesLoad);
    }
    return mended
        .map(
            next ->
                new LeastCostCommitment.Result(
                    next, Math.min(found.bound(), next.cost()), problem.after(next).warmStart()))
        .orElse(found);
  }

  private static Optional<Candidate> solve(
      SecureCommitment.Duty duty, CommitmentProblem problem, Candidate from, Effort effort) {
    Neighbourhood fleet = Neighbourhood.exact(problem, from);
    return SecureCommitment.serving(duty, problem, fleet, effort)
        .map(
            result ->
                Candidate.unshed(
                    problem.with(result.warmStart().withStores(fleet.storesMw(result))),
                    fleet.commitment(result)));
  }
}
