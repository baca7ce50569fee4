package org.spuc.protocol.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;

class CodecTest {
  private static final Codec<Message> CUTS = Codec.of(Topic.CUTS);
  private static final Cut CUT =
      new Cut(
          "1.1",
          new Cut.Origin(Cut.Cause.LINE, 2, 2, "L13", null),
          List.of(new Cut.Term("Gas", 2, Cut.Quantity.HIGH, -1)),
          -Numbers.NO_LIMIT,
          -60);
  private static final Message REQUEST =
      new Message(
          "r",
          1,
          Message.ISO,
          "B",
          new BidRequest(
              List.of(CUT),
              List.of(new UnitTarget("Gas", List.of(false, true), Series.of(0, 60)))));

  @Test
  void avrosOwnReaderUnderstandsWhatIsWritten() throws IOException {
    GenericRecord read =
        new GenericDatumReader<GenericRecord>(CUTS.schema())
            .read(null, DecoderFactory.get().binaryDecoder(CUTS.encode(REQUEST), null));

    assertThat(read.toString())
        .contains(
            "\"recipient\": \"B\"",
            "\"branch\": \"L13\", \"outage\": null",
            "\"quantity\": \"HIGH\"",
            "\"atMost\": -60.0",
            "\"outputMw\": [0.0, 60.0]");
  }

  @Test
  void aMessageFromAWriterWithOneMoreFieldIsRead() throws IOException {
    String text = CUTS.schema().toString();
    Schema later =
        new Schema.Parser()
            .parse(
                text.substring(0, text.length() - 2)
                    + ",{\"name\":\"priority\",\"type\":\"int\"}]}");
    byte[] datum = Arrays.copyOf(CUTS.encode(REQUEST), CUTS.encode(REQUEST).length + 1);

    assertThat(CUTS.reading(later).read(DecoderFactory.get().binaryDecoder(datum, null)))
        .isEqualTo(REQUEST);
  }
}
