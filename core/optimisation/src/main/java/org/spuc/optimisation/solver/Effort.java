package org.spuc.optimisation.solver;

/**
 * When a MILP search may stop. Every limit is a gap or an amount of work, never a time, so the same
 * program always gets the same answer.
 *
 * @param nodes the most branch-and-bound nodes in one call of SCIP
 */
public record Effort(Aim aim, double relativeGap, double absoluteGap, int nodes) {
  /** How far the search goes while a gap is left. */
  public enum Aim {
    /** Stop after rounding the linear relaxation. */
    QUICK,
    /** Also let SCIP improve the binaries on which the rounded and the relaxed solution differ. */
    GOOD,
    /** Also run SCIP on the whole problem, until the gap is proven or the nodes are used up. */
    PROVEN
  }

  /** Whether an objective is near enough to a bound on it. */
  public boolean satisfied(double objective, double bound) {
    return objective - bound <= Math.max(absoluteGap, relativeGap * Math.abs(objective));
  }
}
