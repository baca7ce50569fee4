package org.spuc.protocol.avro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;

/** What today's code makes of a later release's messages, and of changes to its own Java names. */
class GrowthTest {
  private static final Bid BID = new Bid(List.of(), List.of(new Bid.Miss("1.2", 0.5)));

  private static Message read(Topic topic, Schema writer, byte[] datum) throws IOException {
    return Codec.of(topic).reading(writer).read(DecoderFactory.get().binaryDecoder(datum, null));
  }

  @Test
  void aDigestIsThatOfTheBodyInABlankEnvelopeOfTheFirstRelease() {
    // Run "", round 0, sender "", no recipient, kind 1; no units; one miss, "1.2" by 0.5; the end.
    byte[] byHand =
        HexFormat.of().parseHex("0000000002" + "00" + "0206312e32" + "000000000000e03f" + "00");

    assertThat(Digest.of(BID)).isEqualTo(Digest.of(byHand));
    assertThat(Digest.of("abc".getBytes(UTF_8))).isEqualTo("ba7816bf8f01cfea414140de5dae2223");
  }

  @Test
  void aFieldThatALaterWriterAddsDoesNotChangeADigest() throws IOException {
    Schema later = LaterRelease.withField(Codec.of(Topic.BIDS).schema(), "amount");
    byte[] datum = LaterRelease.rewrite(new Message("r", 2, "G", null, BID), later);

    assertThat(Digest.of((Bid) read(Topic.BIDS, later, datum).body())).isEqualTo(Digest.of(BID));
  }

  record MissWithRemark(String cut, double amount, String remark) {}

  record Shortfall(String constraint, double megawatts) {}

  record Swapped(double amount, String cut) {}

  private static Schema miss() {
    return Schemas.of(Kind.BID).getField("misses").schema().getElementType();
  }

  @Test
  void aComponentThatJavaGainsIsLeftOutUnderAnOlderSchema() {
    assertThat(
            new Codec<>(MissWithRemark.class, miss()).encode(new MissWithRemark("1.2", 0.5, "new")))
        .asHexString()
        .isEqualToIgnoringCase("06312e32000000000000e03f");
  }

  @Test
  void aRenamedRecordWithRenamedComponentsHasTheSameSchemaAndBytes() {
    Codec<Shortfall> renamed = new Codec<>(Shortfall.class, miss());

    assertThat(renamed.schema().getName()).isEqualTo("Miss");
    assertThat(renamed.encode(new Shortfall("1.2", 0.5)))
        .asHexString()
        .isEqualToIgnoringCase("06312e32000000000000e03f");
  }

  @Test
  void componentsInAnotherOrderAreRefused() {
    assertThatThrownBy(() -> new Codec<>(Swapped.class, miss()))
        .hasMessageContaining("must have cut in place 1");
  }

  /** It has the simple name of {@link Bid.Miss}. */
  record Miss(int hour) {}

  record Both(Bid.Miss ofCut, Miss ofDeadline) {}

  @Test
  void twoJavaTypesWithOneSimpleNameDoNotCollide() throws IOException {
    Schema deadline =
        Schema.createRecord(
            "MissedDeadline",
            null,
            "org.spuc",
            false,
            List.of(new Schema.Field("hour", Schema.create(Schema.Type.INT))));
    Schema schema =
        Schema.createRecord(
            "Both",
            null,
            "org.spuc",
            false,
            List.of(new Schema.Field("ofCut", miss()), new Schema.Field("ofDeadline", deadline)));
    Codec<Both> codec = new Codec<>(Both.class, new Schema.Parser().parse(schema.toString()));
    Both both = new Both(new Bid.Miss("1.2", 0.5), new Miss(3));

    assertThat(
            codec
                .reading(schema)
                .read(DecoderFactory.get().binaryDecoder(codec.encode(both), null)))
        .isEqualTo(both);
  }

  @Test
  void aKnownKindIsReadFromAWriterThatHasMoreKinds() throws IOException {
    Schema later = LaterRelease.withKind(Codec.of(Topic.RUNS).schema());
    Message closed = new Message("r", 1, Message.ISO, null, new RoundClosed(List.of("G")));

    assertThat(read(Topic.RUNS, later, LaterRelease.rewrite(closed, later))).isEqualTo(closed);
  }

  @Test
  void anUnknownKindIsNotMistakenForAKnownOne() throws IOException {
    Schema later = LaterRelease.withKind(Codec.of(Topic.RUNS).schema());
    Schema kinds = later.getField("body").schema();
    GenericRecord notice =
        new GenericData.Record(kinds.getTypes().get(kinds.getIndexNamed("org.spuc.Notice")));
    notice.put("text", "hello");
    GenericRecord message = new GenericData.Record(later);
    Map.of("run", "r", "round", 1, "sender", "iso", "body", notice, "day", 1).forEach(message::put);
    byte[] datum = LaterRelease.write(message, later);

    assertThatThrownBy(() -> read(Topic.RUNS, later, datum))
        .isInstanceOf(UnknownKindException.class)
        .hasMessageContaining("Notice");
  }

  @Test
  void jsonHasTheNamesOfTheWire() {
    MarketRules rules =
        MarketRules.DEFAULT.with(
            MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST);

    assertThat(
            BodyJson.of(new RunOpened("n", "v", 1, List.of(), rules, "d", false))
                .path("rules")
                .toString())
        .contains(
            "\"rule\":\"ALLOCATION\"",
            "\"costFirst\":true,\"keepGencoTotals\":false,\"outagesAfter\":false");
  }
}
