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
    /** As far as the dive. */
    QUICK,
    /** On to SCIP near the dive's answer. */
    GOOD,
    /** On to SCIP on the whole problem. */
    PROVEN
  }

  boolean satisfied(double objective, double bound) {
    return objective - bound <= Math.max(absoluteGap, relativeGap * Math.abs(objective));
  }
}
