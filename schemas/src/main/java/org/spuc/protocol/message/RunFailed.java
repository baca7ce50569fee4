package org.spuc.protocol.message;

/** The run cannot go on, and has no result. */
public record RunFailed(String reason) implements Body {}
