package org.spuc.protocol.message;

import org.spuc.model.Demand;
import org.spuc.model.Grid;

/** The network and its load, which the ISO publishes before it opens a run. */
public record GridPublished(Grid grid, Demand demand) implements Body {
  /**
   * Whether it holds what a worker of release 0.1.0 would overlook: a DC link or a reserve
   * requirement.
   */
  public boolean extended() {
    return !grid.links().isEmpty() || !demand.reserves().isEmpty();
  }

  /**
   * Whether it holds what a worker of release 0.2.0 would overlook too: hourly branch limits, load
   * bids that slope, or transfer limits.
   */
  public boolean beyondSecondRelease() {
    return !demand.branchLimits().isEmpty() || demand.slopes() || !demand.transfers().isEmpty();
  }
}
