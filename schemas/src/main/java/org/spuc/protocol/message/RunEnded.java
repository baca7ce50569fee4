package org.spuc.protocol.message;

/** The run is over, and all of its messages are in the log. */
public record RunEnded(Outcome.Status status) implements Body {}
