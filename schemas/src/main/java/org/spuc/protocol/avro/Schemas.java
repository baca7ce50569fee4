package org.spuc.protocol.avro;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Topic;

/**
 * The Avro schemas of the topics and of the log. The types are written by hand in the {@code .avsc}
 * files beside this class, so no Java name reaches the wire; this class puts them in their
 * envelopes.
 */
final class Schemas {
  private static final String NAMESPACE = "org.spuc";

  /** Each file uses only its own types and those of the files before it. */
  private static final List<String> FILES =
      List.of(
          "grid",
          "bids",
          "cuts",
          "checks",
          "dispatch",
          "schedules",
          "runs",
          "reports",
          "transport");

  private static final Map<String, Schema> TYPES = load();

  private Schemas() {}

  static Schema of(Topic topic) {
    List<Kind> kinds = new ArrayList<>(List.of(Kind.FRAGMENT));
    kinds.addAll(topic.kinds());
    return message(topic.messageName(), "A message on the topic " + topic.kafkaName() + ".", kinds);
  }

  static Schema ofLog() {
    List<Kind> kinds = Arrays.stream(Kind.values()).filter(kind -> kind != Kind.FRAGMENT).toList();
    return Schema.createRecord(
        "Entry",
        "A message, with its place in Kafka.",
        NAMESPACE,
        false,
        List.of(
            field("topic", Schema.Type.STRING, "The name of the Kafka topic."),
            field("partition", Schema.Type.INT, "The number of the partition, from 0."),
            field("offset", Schema.Type.LONG, "The position of the record in its partition."),
            field(
                "timestampMs",
                Schema.Type.LONG,
                "The time of the record, in milliseconds since 1970."),
            new Schema.Field(
                "message",
                message("Message", "A message on any topic.", kinds),
                "The message, with its fragments joined.")));
  }

  /** The schema of one kind of body. */
  static Schema of(Kind kind) {
    return requireNonNull(TYPES.get(NAMESPACE + "." + kind.wireName()), kind.wireName());
  }

  /** The topic's schema in release 0.1.0, by which digests are defined. */
  static Schema digested(Topic topic) {
    return parse(new Schema.Parser(), "digested/" + topic.kafkaName());
  }

  /**
   * The topic's schema in release 0.2.0, by which the digests of that release's additions are
   * defined.
   */
  static Schema digestedExtended(Topic topic) {
    return parse(new Schema.Parser(), "digested/extended/" + topic.kafkaName());
  }

  /** The encoding by which the digest of a bid's curves is defined. */
  static Schema digestedCurves() {
    return parse(new Schema.Parser(), "digested/curves");
  }

  /** The encoding by which the digest of a grid with hourly branch limits is defined. */
  static Schema digestedBranchLimits() {
    return parse(new Schema.Parser(), "digested/branch_limits");
  }

  private static Schema message(String name, String doc, List<Kind> kinds) {
    Schema recipient =
        Schema.createUnion(Schema.create(Schema.Type.NULL), Schema.create(Schema.Type.STRING));
    return Schema.createRecord(
        name,
        doc,
        NAMESPACE,
        false,
        List.of(
            field(
                "run",
                Schema.Type.STRING,
                "The id of the run, which is also the key of the Kafka record."),
            field(
                "round",
                Schema.Type.INT,
                "0 for the first bids. Each rebid, a direction and the settlement take the next"
                    + " round."),
            field("sender", Schema.Type.STRING, "The id of a GENCO, or iso, or worker."),
            new Schema.Field(
                "recipient",
                recipient,
                "The id of the GENCO that it is for; null if it is for every reader of the topic.",
                Schema.Field.NULL_DEFAULT_VALUE),
            new Schema.Field(
                "body",
                Schema.createUnion(kinds.stream().map(Schemas::of).toList()),
                "What it says. A reader passes over a kind that it does not know."),
            new Schema.Field(
                "day",
                Schema.create(Schema.Type.INT),
                "The day of the study, counted from 1. Rounds start again each day.",
                1)));
  }

  private static Schema.Field field(String name, Schema.Type type, String doc) {
    return new Schema.Field(name, Schema.create(type), doc);
  }

  /** The parser refuses a second type of the same name. */
  private static Map<String, Schema> load() {
    Schema.Parser parser = new Schema.Parser();
    for (String file : FILES) {
      parse(parser, file);
    }
    return parser.getTypes();
  }

  private static Schema parse(Schema.Parser parser, String file) {
    try (InputStream in = requireNonNull(Schemas.class.getResourceAsStream(file + ".avsc"), file)) {
      return parser.parse(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The form in which a grid's sloped load bids and transfer limits are hashed. */
  static Schema digestedSlopesAndTransfers() {
    return parse(new Schema.Parser(), "digested/slopes_and_transfers");
  }
}
