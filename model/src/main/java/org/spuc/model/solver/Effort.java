package org.spuc.model.solver;

/**
 * When a MILP search may stop. Every limit is a gap or an amount of work, never a time, so the same
 * program always gets the same answer.
 *
 * @param nodes the most branch-and-bound nodes in one search
 */
public record Effort(double relativeGap, double absoluteGap, int nodes) {
  boolean satisfied(double objective, double bound) {
    return objective - bound <= allowance(objective);
  }

  double allowance(double objective) {
    return Math.max(absoluteGap, relativeGap * Math.abs(objective));
  }
}
