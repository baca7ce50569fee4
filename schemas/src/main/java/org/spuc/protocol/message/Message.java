package org.spuc.protocol.message;

import org.jspecify.annotations.Nullable;

/**
 * What one agent tells others. Round 0 holds the first bids; each rebid, a direction and the
 * settlement take the next round each.
 *
 * @param sender a GENCO's id, {@link #ISO} or {@link #WORKER}
 * @param recipient the GENCO that it is for, or null when it is for whoever reads its topic
 * @param day counted from 1. Rounds start again each day.
 */
public record Message(
    String run, int round, String sender, @Nullable String recipient, Body body, int day) {
  public static final String ISO = "iso";
  public static final String WORKER = "worker";

  /** A message of the first day. */
  public Message(String run, int round, String sender, @Nullable String recipient, Body body) {
    this(run, round, sender, recipient, body, 1);
  }

  public Message onDay(int other) {
    return new Message(run, round, sender, recipient, body, other);
  }

  /** Messages with one identity say the same thing. Of those, the first in the log counts. */
  public record Identity(
      String kind, int round, String sender, @Nullable String recipient, String key, int day) {}

  /** The name of its kind on the wire. */
  public String kind() {
    return Kind.of(body.getClass()).wireName();
  }

  public Identity identity() {
    return new Identity(kind(), round, sender, recipient, body.key(), day);
  }

  /** Whether nothing of its run follows it. */
  public boolean endsRun() {
    return (body instanceof RunEnded ended && !ended.daysFollow()) || body instanceof RunFailed;
  }

  /** Whether nothing of its day follows it. */
  public boolean endsDay() {
    return body instanceof RunEnded || body instanceof RunFailed;
  }
}
