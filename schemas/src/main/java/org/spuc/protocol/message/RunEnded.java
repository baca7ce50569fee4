package org.spuc.protocol.message;

/**
 * The day is over, with this status, and all of its messages are in the log. Unless days follow, so
 * is the run.
 */
public record RunEnded(Outcome.Status status, boolean daysFollow) implements Body {
  /** The end of the last day. */
  public RunEnded(Outcome.Status status) {
    this(status, false);
  }
}
