package org.spuc.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.spuc.protocol.message.Entry;

/**
 * Where a day of a run begins in Kafka. The ISO notes the end of every partition before it opens a
 * day, and puts that in a header of the opening, so that no reader need go through what came
 * before.
 *
 * @param offsets by partition; one that is not named is read from its beginning
 */
public record DayStart(int day, Map<TopicPartition, Long> offsets) {
  /** For a run that noted nothing, as in release 0.1.0. */
  public static final DayStart BEGINNING = new DayStart(1, Map.of());

  private static final String HEADER = "spuc.start";

  /** This start, moved back so that it takes in some entries. */
  public DayStart including(List<Entry> entries) {
    Map<TopicPartition, Long> earlier = new LinkedHashMap<>(offsets);
    entries.forEach(
        entry ->
            earlier.merge(
                new TopicPartition(entry.topic(), entry.partition()), entry.offset(), Math::min));
    return new DayStart(day, earlier);
  }

  /** Whether an entry lies at this start or after it. */
  public boolean includes(Entry entry) {
    return entry.offset()
        >= offsets.getOrDefault(new TopicPartition(entry.topic(), entry.partition()), 0L);
  }

  /** The same places, as the start of another day. */
  public DayStart onDay(int other) {
    return new DayStart(other, offsets);
  }

  /** Its text is the day, and then each {@code topic:partition:offset}, with spaces between. */
  Header header() {
    StringBuilder text = new StringBuilder().append(day);
    offsets.forEach(
        (partition, offset) -> {
          text.append(' ')
              .append(partition.topic())
              .append(':')
              .append(partition.partition())
              .append(':')
              .append(offset);
        });
    return new RecordHeader(HEADER, text.toString().getBytes(UTF_8));
  }

  /** Empty if the record has no such header, or a malformed one. */
  static Optional<DayStart> of(ConsumerRecord<String, byte[]> record) {
    Header header = record.headers().lastHeader(HEADER);
    if (header == null || header.value() == null) {
      return Optional.empty();
    }
    String[] words = new String(header.value(), UTF_8).split(" ", -1);
    try {
      Map<TopicPartition, Long> offsets = new HashMap<>();
      for (int i = 1; i < words.length; i++) {
        String[] parts = words[i].split(":", 3);
        offsets.put(
            new TopicPartition(parts[0], Integer.parseInt(parts[1])),
            Long.parseUnsignedLong(parts[2]));
      }
      return Optional.of(new DayStart(Integer.parseInt(words[0]), offsets));
    } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
      return Optional.empty();
    }
  }
}
