package org.spuc.model;

/** The fuel that a unit burns, or what it emits: for each hour on, each MWh and each start. */
public record Usage(double perHour, double perMwh, double perStart) {
  public static final Usage NONE = new Usage(0, 0, 0);
}
