package org.spuc.optimisation.solver;

/** Constraints too many to build, of which only those that a solution violates are added. */
@FunctionalInterface
public interface LazyRows {
  LazyRows NONE = solution -> false;

  /** Adds rows that the solution violates, and says whether the program changed. */
  boolean addViolated(Solution solution);
}
