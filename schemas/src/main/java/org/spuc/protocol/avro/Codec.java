package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/** Avro's binary encoding of the messages of one topic, or of the entries of a log. */
public final class Codec<T> {
  private static final Map<Topic, Codec<Message>> TOPICS = new ConcurrentHashMap<>();

  private final Class<T> type;
  private final Schema schema;
  private final Binding binding;

  Codec(Class<T> type, Schema schema) {
    this.type = type;
    this.schema = schema;
    binding = Binder.bind(schema, type);
  }

  public static Codec<Message> of(Topic topic) {
    return TOPICS.computeIfAbsent(topic, key -> new Codec<>(Message.class, Schemas.of(topic)));
  }

  public static Codec<Entry> ofLog() {
    return new Codec<>(Entry.class, Schemas.ofLog());
  }

  public Schema schema() {
    return schema;
  }

  public byte[] encode(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
    try {
      binding.output().write(value, out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads values that were written with some schema. Not for several threads at once. */
  public interface Reading<T> {
    T read(BinaryDecoder in) throws IOException;
  }

  /** A reader of values written with {@code writer}, which Avro's rules resolve to this schema. */
  public Reading<T> reading(Schema writer) throws IOException {
    if (writer.equals(schema())) {
      return in -> type.cast(requireNonNull(binding.input().read(in)));
    }
    Schema reader = withKindsOf(writer, schema);
    Binding widened = reader.equals(schema) ? binding : Binder.bind(reader, type);
    ResolvingDecoder resolving = DecoderFactory.get().resolvingDecoder(writer, reader, null);
    return in -> {
      resolving.configure(in);
      T value = type.cast(requireNonNull(widened.input().read(resolving)));
      resolving.drain();
      return value;
    };
  }

  /**
   * The reader's schema, with the kinds that only the writer has. Avro would otherwise take an
   * unknown kind for the first known one whose fields all have defaults.
   */
  private static Schema withKindsOf(Schema writer, Schema reader) {
    if (writer.getType() != Schema.Type.RECORD) {
      return reader;
    }
    List<Schema.Field> fields = new ArrayList<>();
    for (Schema.Field field : reader.getFields()) {
      Schema.Field written = writer.getField(field.name());
      Schema type = field.schema();
      if (written != null && field.name().equals("message")) {
        type = withKindsOf(written.schema(), type);
      } else if (written != null && field.name().equals("body")) {
        type = unionOf(type, written.schema());
      }
      fields.add(new Schema.Field(field, type));
    }
    return Schema.createRecord(
        reader.getName(), reader.getDoc(), reader.getNamespace(), false, fields);
  }

  private static Schema unionOf(Schema known, Schema written) {
    List<Schema> kinds = new ArrayList<>(known.getTypes());
    for (Schema kind : written.isUnion() ? written.getTypes() : List.of(written)) {
      if (Kind.named(kind.getName()).isEmpty()) {
        kinds.add(kind);
      }
    }
    return Schema.createUnion(kinds);
  }
}
