package org.spuc.model;

/** A node of the grid. A branch between two zones is a tie line. */
public record Bus(String id, String zone) {
  /** The zone of a bus for which none is given. */
  public static final String ONE_ZONE = "default";
}
