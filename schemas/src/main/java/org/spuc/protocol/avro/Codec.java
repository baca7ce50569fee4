package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Fragment;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/** Avro's binary encoding of the messages of one topic, or of the entries of a log. */
public final class Codec<T> {
  private static final Map<Topic, Codec<Message>> TOPICS = new ConcurrentHashMap<>();

  private final Class<T> type;
  private final Binding binding;

  private Codec(Class<T> type, Binder binder) {
    this.type = type;
    binding = binder.bind(type);
  }

  public static Codec<Message> of(Topic topic) {
    return TOPICS.computeIfAbsent(
        topic,
        key -> {
          List<Class<? extends Body>> kinds = new ArrayList<>(List.of(Fragment.class));
          kinds.addAll(topic.kinds());
          String name = topic.name().charAt(0) + topic.name().substring(1).toLowerCase(Locale.ROOT);
          return new Codec<>(Message.class, new Binder(name + "Message", kinds));
        });
  }

  public static Codec<Entry> ofLog() {
    List<Class<? extends Body>> kinds = new ArrayList<>(List.of(Undecodable.class));
    Arrays.stream(Topic.values()).forEach(topic -> kinds.addAll(topic.kinds()));
    return new Codec<>(Entry.class, new Binder("Message", kinds));
  }

  public Schema schema() {
    return binding.schema();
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
    ResolvingDecoder resolving = DecoderFactory.get().resolvingDecoder(writer, schema(), null);
    return in -> {
      resolving.configure(in);
      T value = type.cast(requireNonNull(binding.input().read(resolving)));
      resolving.drain();
      return value;
    };
  }
}
