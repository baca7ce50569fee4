package org.spuc.protocol.message;

import org.jspecify.annotations.Nullable;

/**
 * What one agent tells others. Round 0 holds the first bids; each rebid, a direction and the
 * settlement take the next round each.
 *
 * @param sender a GENCO's id, {@link #ISO} or {@link #WORKER}
 * @param recipient the GENCO that it is for, or null when it is for whoever reads its topic
 */
public record Message(String run, int round, String sender, @Nullable String recipient, Body body) {
  public static final String ISO = "iso";
  public static final String WORKER = "worker";

  /** Messages with one identity say the same thing. Of those, the first in the log counts. */
  public record Identity(
      String kind, int round, String sender, @Nullable String recipient, String key) {}

  /** The name of its kind on the wire. */
  public String kind() {
    return Kind.of(body.getClass()).wireName();
  }

  public Identity identity() {
    return new Identity(kind(), round, sender, recipient, body.key());
  }

  /** Whether nothing of its run follows it. */
  public boolean endsRun() {
    return body instanceof RunEnded || body instanceof RunFailed;
  }
}
