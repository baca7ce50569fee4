package org.spuc.protocol;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.avro.EnvelopeReader;
import org.spuc.protocol.avro.UnknownKindException;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/** Decodes values in the {@link Wire} format for one thread, and resolves each schema once. */
final class WireReader {
  /** Finds a schema by its id in the registry. */
  interface Lookup {
    Schema schema(int id) throws IOException;
  }

  private record Source(Topic topic, int schemaId) {}

  private record Readers(Optional<EnvelopeReader> envelope, Codec.Reading<Message> whole) {}

  private final Lookup schemas;
  private final Map<Source, Readers> readers = new HashMap<>();

  WireReader(Lookup schemas) {
    this.schemas = schemas;
  }

  /**
   * Whether the start of a value shows it to be of no interest. If it shows nothing, the value is
   * to be decoded, which finds the fault.
   */
  boolean isUnwanted(Topic topic, byte[] start, Interest interest) {
    try {
      return readers(topic, schemaId(start))
          .envelope()
          .flatMap(reader -> reader.read(datum(start)))
          .filter(envelope -> !interest.covers(envelope.kind(), envelope.recipient()))
          .isPresent();
    } catch (ClusterException e) {
      throw e;
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  /** The message in a record's value. An exception gives the reason why there is none. */
  Message decode(Topic topic, byte[] value) throws IOException {
    int id = schemaId(value);
    try {
      BinaryDecoder in = datum(value);
      Message message = readers(topic, id).whole().read(in);
      if (!in.isEnd()) {
        throw new IOException("bytes follow the end of the message");
      }
      return message;
    } catch (ClusterException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // A resolving decoder that has stopped within a message cannot start on another.
      readers.remove(new Source(topic, id));
      throw e instanceof UnknownKindException unknown
          ? unknown
          : new IOException(
              "it cannot be read with schema "
                  + id
                  + ": "
                  + Objects.requireNonNullElse(e.getMessage(), "it ends too soon"),
              e);
    }
  }

  private static int schemaId(byte[] value) throws IOException {
    if (value.length < Wire.HEADER_BYTES || value[0] != 0) {
      throw new IOException("it is not in Confluent's wire format");
    }
    return ByteBuffer.wrap(value).getInt(1);
  }

  private static BinaryDecoder datum(byte[] value) {
    return DecoderFactory.get()
        .binaryDecoder(value, Wire.HEADER_BYTES, value.length - Wire.HEADER_BYTES, null);
  }

  private Readers readers(Topic topic, int schemaId) throws IOException {
    Source source = new Source(topic, schemaId);
    Readers found = readers.get(source);
    if (found == null) {
      Schema writer = schemas.schema(schemaId);
      // An id from another registry may name another topic's schema, whose kinds would all be
      // passed over as those of a later release.
      if (!writer.getFullName().equals(Codec.of(topic).schema().getFullName())
          && Arrays.stream(Topic.values())
              .anyMatch(
                  other -> Codec.of(other).schema().getFullName().equals(writer.getFullName()))) {
        throw new IOException("that is the schema of another topic");
      }
      found = new Readers(EnvelopeReader.of(topic, writer), Codec.of(topic).reading(writer));
      readers.put(source, found);
    }
    return found;
  }
}
