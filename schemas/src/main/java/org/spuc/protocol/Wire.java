package org.spuc.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Fragment;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;
import org.spuc.protocol.registry.RegistryClient;

/** Confluent's wire format: a zero byte, the schema's id in four bytes, then the Avro datum. */
final class Wire {
  static final int HEADER_BYTES = 5;

  /** Leaves room for the envelope under Kafka's default limit of 1 MB. */
  private static final int LARGEST_RECORD_BYTES = 900_000;

  private static final int SMALLEST_FRAGMENT_BYTES = 2048;

  private final RegistryClient registry;
  private final Map<Topic, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

  private final Set<Topic> visible = ConcurrentHashMap.newKeySet();
  private final int largestBytes;

  /** A message that would not fit a request of this many bytes is sent in fragments. */
  Wire(RegistryClient registry, int requestBytes) {
    largestBytes =
        Math.max(
            SMALLEST_FRAGMENT_BYTES,
            Math.min(
                LARGEST_RECORD_BYTES, requestBytes - requestBytes / 10 - SMALLEST_FRAGMENT_BYTES));
    this.registry = registry;
  }

  /** The values of the Kafka records that carry a message: one, or its fragments. */
  List<byte[]> encode(Topic topic, Message message) {
    byte[] whole = frame(topic, message);
    if (whole.length <= largestBytes) {
      return List.of(whole);
    }
    String digest = Digest.of(whole);
    int count = (whole.length - 1) / largestBytes + 1;
    List<byte[]> records = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = i * largestBytes;
      ByteBuffer piece = ByteBuffer.wrap(whole, from, Math.min(largestBytes, whole.length - from));
      records.add(
          frame(
              topic,
              new Message(
                  message.run(),
                  message.round(),
                  message.sender(),
                  message.recipient(),
                  new Fragment(digest, i, count, piece),
                  message.day())));
    }
    return records;
  }

  private byte[] frame(Topic topic, Message message) {
    byte[] datum = Codec.of(topic).encode(message);
    return ByteBuffer.allocate(HEADER_BYTES + datum.length)
        .put((byte) 0)
        .putInt(id(topic))
        .put(datum)
        .array();
  }

  int id(Topic topic) {
    return ids.computeIfAbsent(
        topic,
        key -> {
          Schema schema = Codec.of(topic).schema();
          int id = registry.register(topic.subject(), schema.toString());
          schemas.put(id, schema);
          return id;
        });
  }

  /**
   * Fails unless this client may read schemas, which a registry can deny in the words that it has
   * for an unknown one.
   */
  void check(Topic topic) {
    if (registry.schema(id(topic)).isEmpty()) {
      throw hidden(topic);
    }
  }

  /**
   * Fails if the registry hides the subject of a topic, which an ISO registers before it opens a
   * run.
   */
  void requireVisible(Topic topic) {
    if (!visible.contains(topic) && registry.hides(topic.subject())) {
      throw hidden(topic);
    }
    visible.add(topic);
  }

  private ClusterException hidden(Topic topic) {
    return new ClusterException(
        registry.name() + " does not let this client read subject " + topic.subject());
  }

  /** The failure to read what an ISO has sent, which puts this client's registry in doubt. */
  ClusterException unreadable(String what, Undecodable record) {
    return new ClusterException(
        "cannot read "
            + what
            + " with "
            + registry.name()
            + ": "
            + record.reason()
            + ". Check that this is the ISO's registry, and that this client may read it");
  }

  Schema schema(int id) throws IOException {
    Schema schema = schemas.get(id);
    if (schema == null) {
      Optional<String> text = id < 0 ? Optional.empty() : registry.schema(id);
      schema =
          new Schema.Parser()
              .parse(text.orElseThrow(() -> new IOException("the registry has no such schema")));
      schemas.put(id, schema);
    }
    return schema;
  }
}
