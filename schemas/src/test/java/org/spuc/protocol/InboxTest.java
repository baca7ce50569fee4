package org.spuc.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.Fragment;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RunFailed;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/** A body that is cut short shows whether it was decoded: it is then reported as undecodable. */
class InboxTest {
  private static final Interest OF_A =
      Interest.ALL.without(Kind.RUN_FAILED).addressedTo(Set.of("A"));
  private static final Body REJECTION = new Rejection("digest", "x".repeat(100), null);
  private static final Body FAILURE = new RunFailed("x".repeat(100));

  private static byte[] value(String recipient, Body body) {
    byte[] datum = Codec.of(Topic.RUNS).encode(new Message("run", 1, "iso", recipient, body));
    return ByteBuffer.allocate(5 + datum.length).put((byte) 0).putInt(7).put(datum).array();
  }

  private static byte[] cutShort(byte[] value) {
    return Arrays.copyOf(value, value.length - 10);
  }

  private static byte[] half(String recipient, byte[] whole, int index) {
    int middle = whole.length / 2;
    ByteBuffer piece =
        index == 0
            ? ByteBuffer.wrap(whole, 0, middle)
            : ByteBuffer.wrap(whole, middle, whole.length - middle);
    return value(recipient, new Fragment(Digest.of(whole), index, 2, piece));
  }

  private static List<Body> read(Interest interest, byte[]... values) {
    Inbox inbox = new Inbox(id -> Codec.of(Topic.RUNS).schema(), interest);
    return Stream.of(values)
        .flatMap(
            value -> inbox.read(new ConsumerRecord<>("spuc.runs", 0, 0, "run", value)).stream())
        .map(Entry::message)
        .map(Message::body)
        .toList();
  }

  @Test
  void aGencoReadsItsOwnMessagesAndThoseForAll() {
    assertThat(read(OF_A, value("A", REJECTION), value("B", REJECTION), value(null, REJECTION)))
        .containsExactly(REJECTION, REJECTION);
  }

  @Test
  void theBodyOfAMessageForAnotherGencoOrOfAnUnwantedKindIsNotDecoded() {
    byte[][] values = {cutShort(value("B", REJECTION)), cutShort(value(null, FAILURE))};

    assertThat(read(OF_A, values)).isEmpty();
    assertThat(read(Interest.ALL, values)).hasSize(2).hasOnlyElementsOfType(Undecodable.class);
  }

  @Test
  void theFragmentsOfAnUnwantedMessageAreNotJoined() {
    byte[] forB = cutShort(value("B", REJECTION));
    byte[] forAll = cutShort(value(null, FAILURE));
    byte[][] values = {
      half("B", forB, 0), half("B", forB, 1), half(null, forAll, 1), half(null, forAll, 0)
    };

    assertThat(read(OF_A, values)).isEmpty();
    assertThat(read(Interest.ALL, values)).hasSize(2).hasOnlyElementsOfType(Undecodable.class);
  }

  @Test
  void theFragmentsOfAWantedMessageAreJoined() {
    byte[] whole = value("A", REJECTION);

    assertThat(read(OF_A, half("A", whole, 1), half("A", whole, 0))).containsExactly(REJECTION);
  }

  @Test
  void aRecordWhoseEnvelopeIsBrokenIsReportedToEveryReader() {
    assertThat(read(OF_A, Arrays.copyOf(value("B", REJECTION), 8)))
        .singleElement()
        .isInstanceOf(Undecodable.class);
  }
}
