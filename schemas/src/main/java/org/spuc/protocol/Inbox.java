package org.spuc.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.avro.UnknownKindException;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Fragment;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * Turns one consumer's Kafka records into entries: decodes those of interest, and joins fragments.
 */
final class Inbox {
  /** How much of an undecodable record a log keeps. */
  private static final int KEPT_BYTES = 1024;

  private final WireReader wire;
  private final Interest interest;
  private final Map<String, NavigableMap<Integer, ByteBuffer>> fragments = new HashMap<>();

  /** The digests of the fragmented messages whose first piece showed them to be of no interest. */
  private final Set<String> unwanted = new HashSet<>();

  Inbox(Wire wire) {
    this(wire::schema, Interest.ALL);
  }

  Inbox(WireReader.Lookup schemas, Interest interest) {
    wire = new WireReader(schemas);
    this.interest = interest;
  }

  /**
   * Empty while a message lacks fragments, for one of no interest, and for a kind that a later
   * release added. An undecodable record belongs to the run in its key.
   */
  Optional<Entry> read(ConsumerRecord<String, byte[]> record) {
    Topic topic = Topic.named(record.topic());
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    if (wire.isUnwanted(topic, value, interest)) {
      return Optional.empty();
    }
    Message message;
    try {
      message = wire.decode(topic, value);
      if (message.body() instanceof Fragment fragment) {
        byte[] whole = isUnwanted(topic, fragment) ? null : join(fragment);
        if (whole == null) {
          return Optional.empty();
        }
        message = wire.decode(topic, whole);
        if (message.body() instanceof Fragment) {
          throw new IOException("its fragments hold another fragment");
        }
      }
      if (!interest.covers(Kind.of(message.body().getClass()), message.recipient())) {
        return Optional.empty();
      }
    } catch (UnknownKindException fromALaterRelease) {
      return Optional.empty();
    } catch (IOException e) {
      ByteBuffer kept = ByteBuffer.wrap(Arrays.copyOf(value, Math.min(value.length, KEPT_BYTES)));
      message =
          new Message(
              Objects.requireNonNullElse(record.key(), ""),
              0,
              "",
              null,
              new Undecodable(String.valueOf(e.getMessage()), kept));
    }
    return Optional.of(
        new Entry(
            record.topic(), record.partition(), record.offset(), record.timestamp(), message));
  }

  private boolean isUnwanted(Topic topic, Fragment fragment) {
    if (fragment.index() == 0) {
      byte[] start = new byte[fragment.bytes().remaining()];
      fragment.bytes().duplicate().get(start);
      if (wire.isUnwanted(topic, start, interest)) {
        unwanted.add(fragment.digest());
        fragments.remove(fragment.digest());
      }
    }
    return unwanted.contains(fragment.digest());
  }

  private byte @Nullable [] join(Fragment fragment) throws IOException {
    NavigableMap<Integer, ByteBuffer> pieces =
        fragments.computeIfAbsent(fragment.digest(), digest -> new TreeMap<>());
    pieces.putIfAbsent(fragment.index(), fragment.bytes());
    if (pieces.size() < fragment.count()) {
      return null;
    }
    fragments.remove(fragment.digest());
    ByteBuffer whole =
        ByteBuffer.allocate(pieces.values().stream().mapToInt(ByteBuffer::remaining).sum());
    pieces.values().forEach(piece -> whole.put(piece.duplicate()));
    if (!Digest.of(whole.array()).equals(fragment.digest())) {
      throw new IOException("its fragments do not match their digest");
    }
    return whole.array();
  }
}
