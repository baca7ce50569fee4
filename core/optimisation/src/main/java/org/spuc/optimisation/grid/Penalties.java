package org.spuc.optimisation.grid;

/**
 * What a commitment problem pays for each MW of what it should avoid, in dollars. The order matters
 * more than the amounts: each is far enough above the one before it that the solver takes any
 * amount of the earlier remedy before a little of the later.
 */
public final class Penalties {
  /** A change asked of a GENCO that has missed a cut, so that the others are asked first. */
  public static final double AFTER_MISS_PER_MW = 50;

  /** A violation that one batch of units leaves to a later one, which may mend it for nothing. */
  public static final double DEFERRED_VIOLATION_PER_MW = 60;

  /** Output beyond what a GENCO has shown that it can deliver, which only a direction gets. */
  public static final double UNREACHABLE_PER_MW = 1000;

  /** Load that has offered to be shed. */
  public static final double OFFERED_SHEDDING_PER_MW = 1e4;

  /** Load that is shed with no offer. */
  public static final double MANDATORY_SHEDDING_PER_MW = 1e5;

  /** An overload or an imbalance, which comes after all shedding. */
  public static final double VIOLATION_PER_MW = 1e7;

  private Penalties() {}
}
