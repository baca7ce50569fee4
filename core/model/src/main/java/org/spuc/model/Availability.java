package org.spuc.model;

/**
 * A unit's output limits in one hour. It cannot run in an hour whose maximum is below its minimum.
 */
public record Availability(double minMw, double maxMw, boolean mustRun) {
  /** An hour of a forced outage. */
  public static final Availability OUT = new Availability(1, 0, false);

  public boolean canRun() {
    return maxMw >= minMw;
  }
}
