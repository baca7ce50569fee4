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
  private final Routes routes;
  private final Map<String, NavigableMap<Integer, ByteBuffer>> fragments = new HashMap<>();

  /**
   * The topics and digests of the fragmented messages whose first piece showed them to be of no
   * interest.
   */
  private final Set<String> unwanted = new HashSet<>();

  Inbox(WireReader.Lookup schemas, Interest interest) {
    this(schemas, interest, Routes.SHARED);
  }

  Inbox(WireReader.Lookup schemas, Interest interest, Routes routes) {
    this.routes = routes;
    wire = new WireReader(schemas);
    this.interest = interest;
  }

  /**
   * Empty while a message lacks fragments, for one of no interest, and for a kind that a later
   * release added. An undecodable record belongs to the run in its key, and so does one that a
   * private GENCO's rival has sent in its name.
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
        byte[] whole = isUnwanted(record.topic(), fragment) ? null : join(record.topic(), fragment);
        if (whole == null) {
          return Optional.empty();
        }
        message = wire.decode(topic, whole);
        if (message.body() instanceof Fragment) {
          throw new IOException("its fragments hold another fragment");
        }
      }
      if (!routes.topicOf(message).equals(record.topic())) {
        throw new IOException(
            "it is in the name of "
                + message.sender()
                + ", but is not on the topic where that belongs");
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

  private boolean isUnwanted(String topicName, Fragment fragment) {
    Topic topic = Topic.named(topicName);
    String key = topicName + " " + fragment.digest();
    if (fragment.index() == 0) {
      byte[] start = new byte[fragment.bytes().remaining()];
      fragment.bytes().duplicate().get(start);
      if (wire.isUnwanted(topic, start, interest)) {
        unwanted.add(key);
        fragments.remove(key);
      }
    }
    return unwanted.contains(key);
  }

  private byte @Nullable [] join(String topicName, Fragment fragment) throws IOException {
    String key = topicName + " " + fragment.digest();
    NavigableMap<Integer, ByteBuffer> pieces =
        fragments.computeIfAbsent(key, digest -> new TreeMap<>());
    pieces.putIfAbsent(fragment.index(), fragment.bytes());
    if (pieces.size() < fragment.count()) {
      return null;
    }
    fragments.remove(key);
    ByteBuffer whole =
        ByteBuffer.allocate(pieces.values().stream().mapToInt(ByteBuffer::remaining).sum());
    pieces.values().forEach(piece -> whole.put(piece.duplicate()));
    if (!Digest.of(whole.array()).equals(fragment.digest())) {
      throw new IOException("its fragments do not match their digest");
    }
    return whole.array();
  }
}
