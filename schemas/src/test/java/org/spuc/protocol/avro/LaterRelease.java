package org.spuc.protocol.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

/** Schemas as a later release might have them. */
final class LaterRelease {
  private LaterRelease() {}

  /** A topic's schema with one more kind, a Notice that holds a text. */
  static Schema withKind(Schema topic) {
    List<Schema.Field> fields = new ArrayList<>();
    for (Schema.Field field : topic.getFields()) {
      Schema type = field.schema();
      if (field.name().equals("body")) {
        List<Schema> kinds = new ArrayList<>(type.getTypes());
        kinds.add(
            Schema.createRecord(
                "Notice",
                null,
                "org.spuc",
                false,
                List.of(new Schema.Field("text", Schema.create(Schema.Type.STRING)))));
        type = Schema.createUnion(kinds);
      }
      fields.add(new Schema.Field(field, type));
    }
    return Schema.createRecord(topic.getName(), null, topic.getNamespace(), false, fields);
  }

  /** A topic's schema in which one record has one more optional field, at its start. */
  static Schema withField(Schema topic, String beforeField) {
    String field = "{\"name\":\"" + beforeField + "\"";
    assertThat(topic.toString()).containsOnlyOnce(field);
    return new Schema.Parser()
        .parse(
            topic
                .toString()
                .replace(
                    field,
                    "{\"name\":\"remark\",\"type\":\"string\",\"default\":\"new\"}," + field));
  }

  /** A message of today, as that release would write it. */
  static byte[] rewrite(Message message, Schema later) throws IOException {
    Codec<Message> codec = Codec.of(Topic.of(message.body()));
    GenericRecord record =
        new GenericDatumReader<GenericRecord>(codec.schema(), later)
            .read(null, DecoderFactory.get().binaryDecoder(codec.encode(message), null));
    return write(record, later);
  }

  static byte[] write(GenericRecord record, Schema schema) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<GenericRecord>(schema)
        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }
}
