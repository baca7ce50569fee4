package org.spuc.model;

/**
 * A unit's output limits in one hour. It cannot run in an hour whose maximum is below its minimum.
 */
public record Availability(double minMw, double maxMw, boolean mustRun) {
  public boolean canRun() {
    return maxMw >= minMw;
  }
}
