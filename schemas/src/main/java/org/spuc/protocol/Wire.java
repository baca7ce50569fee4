package org.spuc.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Fragment;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.registry.RegistryClient;

/** Confluent's wire format: a zero byte, the schema's id in four bytes, then the Avro datum. */
final class Wire {
  static final int HEADER_BYTES = 5;

  /** Leaves room for the envelope under Kafka's default limit of 1 MB. */
  private static final int LARGEST_RECORD_BYTES = 900_000;

  private final RegistryClient registry;
  private final Map<Topic, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

  Wire(RegistryClient registry) {
    this.registry = registry;
  }

  /** The values of the Kafka records that carry a message: one, or its fragments. */
  List<byte[]> encode(Topic topic, Message message) {
    byte[] whole = frame(topic, message);
    if (whole.length <= LARGEST_RECORD_BYTES) {
      return List.of(whole);
    }
    String digest = Digest.of(whole);
    int count = (whole.length - 1) / LARGEST_RECORD_BYTES + 1;
    List<byte[]> records = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = i * LARGEST_RECORD_BYTES;
      ByteBuffer piece =
          ByteBuffer.wrap(whole, from, Math.min(LARGEST_RECORD_BYTES, whole.length - from));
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
