package org.spuc.protocol.avro;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Topic;

/** Reads whom a message is for and what kind it is, from the bytes before its body. */
public final class EnvelopeReader {
  /** The fields run, round, sender and recipient, which the body follows. */
  private static final int FIELDS_BEFORE_BODY = 4;

  /** What a reader needs in order to decide whether to decode the body. */
  public record Envelope(@Nullable String recipient, Kind kind) {}

  private final List<Optional<Kind>> kinds;

  private EnvelopeReader(Schema body) {
    kinds = body.getTypes().stream().map(kind -> Kind.named(kind.getName())).toList();
  }

  /**
   * A reader for messages written with this schema; empty if the schema does not start as spuc's
   * own do, so that only decoding the whole message can tell.
   */
  public static Optional<EnvelopeReader> of(Topic topic, Schema writer) {
    if (writer.getType() != Schema.Type.RECORD || writer.getFields().size() <= FIELDS_BEFORE_BODY) {
      return Optional.empty();
    }
    List<Schema.Field> ours = Codec.of(topic).schema().getFields();
    for (Schema.Field field : writer.getFields().subList(0, FIELDS_BEFORE_BODY)) {
      Schema.Field own = ours.get(field.pos());
      if (!field.name().equals(own.name()) || !field.schema().equals(own.schema())) {
        return Optional.empty();
      }
    }
    Schema.Field body = writer.getFields().get(FIELDS_BEFORE_BODY);
    return body.name().equals("body") && body.schema().isUnion()
        ? Optional.of(new EnvelopeReader(body.schema()))
        : Optional.empty();
  }

  /** The envelope; empty if it is malformed, or of a kind that this release does not know. */
  public Optional<Envelope> read(Decoder in) {
    try {
      in.skipString();
      in.readInt();
      in.skipString();
      String recipient = in.readIndex() == 0 ? null : in.readString();
      return kinds.get(in.readIndex()).map(kind -> new Envelope(recipient, kind));
    } catch (IOException | RuntimeException malformed) {
      return Optional.empty();
    }
  }
}
