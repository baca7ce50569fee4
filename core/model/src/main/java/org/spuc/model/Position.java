package org.spuc.model;

import static org.spuc.model.Numbers.NO_LIMIT;

/** A GENCO's contracts and its own bounds in one hour. */
public record Position(
    double contractMw,
    double contractPrice,
    double minGenerationMw,
    double maxPurchaseMw,
    double maxGenerationMw,
    double maxSpinningMw,
    double maxNonSpinningMw) {
  public static final Position FREE = new Position(0, 0, 0, NO_LIMIT, NO_LIMIT, NO_LIMIT, NO_LIMIT);

  /** The least it may generate: its own minimum, or the contracts that purchases cannot cover. */
  public double floorMw() {
    return Math.max(minGenerationMw, contractMw - maxPurchaseMw);
  }
}
