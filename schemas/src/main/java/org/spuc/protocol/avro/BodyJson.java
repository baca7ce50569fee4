package org.spuc.protocol.avro;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Kind;

/** A message's body as JSON, with the field names and the symbols of its schema. */
public final class BodyJson {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final Map<Kind, Codec<Body>> CODECS = new ConcurrentHashMap<>();

  private BodyJson() {}

  public static JsonNode of(Body body) {
    Codec<Body> codec =
        CODECS.computeIfAbsent(
            Kind.of(body.getClass()),
            kind -> new Codec<>(Body.class, Schema.createUnion(Schemas.of(kind))));
    try {
      return read(codec.schema(), DecoderFactory.get().binaryDecoder(codec.encode(body), null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode read(Schema schema, Decoder in) throws IOException {
    return switch (schema.getType()) {
      case NULL -> JSON.nullNode();
      case BOOLEAN -> JSON.booleanNode(in.readBoolean());
      case INT -> JSON.numberNode(in.readInt());
      case LONG -> JSON.numberNode(in.readLong());
      case DOUBLE -> JSON.numberNode(in.readDouble());
      case STRING -> JSON.textNode(in.readString());
      case BYTES -> JSON.binaryNode(in.readBytes(null).array());
      case ENUM -> JSON.textNode(schema.getEnumSymbols().get(in.readEnum()));
      case UNION -> read(schema.getTypes().get(in.readIndex()), in);
      case ARRAY -> readArray(schema.getElementType(), in);
      case RECORD -> readRecord(schema, in);
      default -> throw new IllegalArgumentException("no message holds a " + schema.getName());
    };
  }

  private static JsonNode readArray(Schema item, Decoder in) throws IOException {
    ArrayNode items = JSON.arrayNode();
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        items.add(read(item, in));
      }
    }
    return items;
  }

  private static JsonNode readRecord(Schema schema, Decoder in) throws IOException {
    ObjectNode fields = JSON.objectNode();
    for (Schema.Field field : schema.getFields()) {
      fields.set(field.name(), read(field.schema(), in));
    }
    return fields;
  }
}
