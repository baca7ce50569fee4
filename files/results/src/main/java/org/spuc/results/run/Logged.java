package org.spuc.results.run;

import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.results.log.Stored;

/**
 * What stays in memory of one entry of a log: its envelope, and as much of its body as the result
 * files need. The rest is read again from where it is stored.
 */
public final class Logged {
  private final String topic;
  private final int partition;
  private final long timestampMs;
  private final String run;
  private final Kind kind;
  private final Message.Identity identity;
  private final KeptBody kept;
  private final Stored stored;

  public Logged(Entry entry, Stored stored) {
    Message message = entry.message();
    topic = entry.topic();
    partition = entry.partition();
    timestampMs = entry.timestampMs();
    run = message.run();
    kind = Kind.of(message.body().getClass());
    identity = message.identity();
    kept = KeptBody.of(message.body());
    this.stored = stored;
  }

  public String topic() {
    return topic;
  }

  public int partition() {
    return partition;
  }

  public long timestampMs() {
    return timestampMs;
  }

  public String run() {
    return run;
  }

  public Kind kind() {
    return kind;
  }

  public Message.Identity identity() {
    return identity;
  }

  public int day() {
    return identity.day();
  }

  public int round() {
    return identity.round();
  }

  public String sender() {
    return identity.sender();
  }

  public @Nullable String recipient() {
    return identity.recipient();
  }

  public Stored stored() {
    return stored;
  }

  KeptBody kept() {
    return kept;
  }

  /** The whole message, which is read again unless its kind stays in memory. */
  public Message message() {
    return kept instanceof KeptBody.Whole whole
        ? new Message(run, round(), sender(), recipient(), whole.body(), day())
        : stored.get().message();
  }

  /** The body of that message. */
  public <T extends Body> T body(Class<T> type) {
    return type.cast(message().body());
  }
}
