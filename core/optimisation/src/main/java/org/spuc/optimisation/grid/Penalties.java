package org.spuc.optimisation.grid;

import org.spuc.model.MarketRules;

/**
 * What the ISO's problems pay for each MW of what they should avoid, in dollars. All follow from
 * the value of lost load. Their order matters more than their amounts: each is far enough above the
 * one before it that the earlier remedy is used up first.
 */
public record Penalties(double valueOfLostLoad) {
  /** Shedding must stay dearer than any unit, even where a scenario puts a low value on load. */
  private static final double LEAST_SCALE = 10_000;

  private double scale() {
    return Math.max(LEAST_SCALE, valueOfLostLoad);
  }

  /** A change asked of a GENCO that has missed a cut, so that the others are asked first. */
  public double afterMissPerMw() {
    return 0.005 * scale();
  }

  /** Output beyond what a GENCO has shown that it can deliver, which only a direction gets. */
  public double unreachablePerMw() {
    return 0.1 * scale();
  }

  /** Capacity that its GENCO had committed and that the ISO takes off, for each hour. */
  public double takingOffPerMw() {
    return 0.1 * scale();
  }

  /** Reserve that a requirement lacks. */
  public double reserveShortagePerMw() {
    return MarketRules.SHORTAGE_SHARE * scale();
  }

  /** Load that has offered to be shed, on top of its own price. */
  public double offeredSheddingPerMw() {
    return scale();
  }

  /** Load that is shed with no offer. */
  public double mandatorySheddingPerMw() {
    return 30 * scale();
  }

  /** An overload or an imbalance. A MW of shedding may relieve a line by far less than a MW. */
  public double violationPerMw() {
    return 3000 * scale();
  }
}
