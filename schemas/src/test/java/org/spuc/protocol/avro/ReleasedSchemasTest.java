package org.spuc.protocol.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Resolver;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaIncompatibilityType;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.protocol.message.Topic;

/** Holds today's schemas against those of every release, which are in {@code schemas/released}. */
class ReleasedSchemasTest {
  private static final Path RELEASED = Path.of("released");

  static Stream<Arguments> schemas() {
    return Stream.concat(
        Arrays.stream(Topic.values())
            .map(topic -> Arguments.of(topic.kafkaName(), Codec.of(topic).schema())),
        Stream.of(Arguments.of("log", Codec.ofLog().schema())));
  }

  private static List<Path> releasesOf(String name) throws IOException {
    try (Stream<Path> releases = Files.list(RELEASED)) {
      return releases
          .map(release -> release.resolve(name + ".avsc"))
          .filter(Files::exists)
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemas")
  void thePresentSchemaIsPublished(String name, Schema present) throws IOException {
    String text = SchemaFormatter.format("json/pretty", present) + "\n";
    // A new release's folder is made from these copies.
    Files.writeString(
        Files.createDirectories(Path.of("target", "avro")).resolve(name + ".avsc"), text);

    assertThat(releasesOf(name))
        .as("copy target/avro to released")
        .anySatisfy(file -> assertThat(file).hasContent(text));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemas")
  void itHasOnlyGrownSinceEachRelease(String name, Schema present) throws IOException {
    for (Path file : releasesOf(name)) {
      assertThat(breaks(new Schema.Parser().parse(file.toFile()), present))
          .as("%s", file)
          .isEmpty();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemas")
  void everyTypeAndFieldIsDocumentedAndEveryQuantityHasItsUnit(String name, Schema present) {
    for (Schema type : namedTypes(present).values()) {
      assertThat(type.getDoc()).as(type.getName()).isNotBlank();
      for (Schema.Field field : fieldsOf(type)) {
        assertThat(field.doc()).as("%s.%s", type.getName(), field.name()).isNotBlank();
        if (field.schema().toString().matches("(?s)(?!.*\"record\").*\"double\".*")) {
          assertThat(field.doc())
              .containsPattern("MW|\\$|per unit|degrees|seconds|share|same unit");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SCHEDULES | "LOAD_SHED","INSECURE" | "LOAD_SHED","INSECURE","SHORT" | true
          SCHEDULES | "LOAD_SHED","INSECURE" | "INSECURE","LOAD_SHED" | false
          SCHEDULES | "LOAD_SHED","INSECURE" | "LOAD_SHED" | false
          BIDS | "name":"lowMw" | "name":"floorMw" | false
          BIDS | "name":"misses" | "name":"missed" | false
          BIDS | "name":"Receipt" | "name":"Thanks" | false
          """)
  void aNewSymbolIsAllowedButARenameOrAReorderingIsNot(
      Topic topic, String from, String to, boolean allowed) {
    Schema present = Codec.of(topic).schema();
    assertThat(present.toString()).contains(from);

    assertThat(
            breaks(present, new Schema.Parser().parse(present.toString().replace(from, to)))
                .isEmpty())
        .isEqualTo(allowed);
  }

  @Test
  void aNewKindIsAllowedOnATopicWhoseReadersCannotMistakeIt() {
    Schema schedules = Codec.of(Topic.SCHEDULES).schema();
    Schema runs = Codec.of(Topic.RUNS).schema();

    assertThat(breaks(schedules, LaterRelease.withKind(schedules))).isEmpty();
    assertThat(breaks(runs, LaterRelease.withKind(runs)))
        .containsExactly("Notice would be read as RoundClosed");
  }

  /** What would stop the agents of an older schema from working with those of a newer one. */
  private static List<String> breaks(Schema older, Schema newer) {
    List<String> breaks = new ArrayList<>();
    incompatibilities(newer, older).forEach(found -> breaks.add(found.getMessage()));
    for (SchemaCompatibility.Incompatibility found : incompatibilities(older, newer)) {
      // An older reader fails on just the messages that use the new kind or symbol.
      boolean growth =
          found.getType() == SchemaIncompatibilityType.MISSING_ENUM_SYMBOLS
              || (found.getType() == SchemaIncompatibilityType.MISSING_UNION_BRANCH
                  && found.getLocation().matches("(/fields/4/type)+/\\d+"));
      if (!growth) {
        breaks.add(found.getMessage());
      }
    }
    Map<String, Schema> now = namedTypes(newer);
    namedTypes(older)
        .forEach(
            (name, was) -> {
              List<String> members = now.containsKey(name) ? members(now.get(name)) : null;
              if (members == null || Collections.indexOfSubList(members, members(was)) != 0) {
                breaks.add(name + " has lost or moved a member");
              }
            });
    breaks.addAll(mistakenKinds(older, newer));
    return breaks;
  }

  /**
   * Avro's Java reader, as 0.1.0 uses it, takes an unknown kind for any whose fields it can fill.
   */
  private static List<String> mistakenKinds(Schema older, Schema newer) {
    List<String> mistaken = new ArrayList<>();
    if (older.getField("body") == null) {
      return mistaken;
    }
    Schema known = older.getField("body").schema();
    for (Schema kind : newer.getField("body").schema().getTypes()) {
      if (known.getIndexNamed(kind.getFullName()) == null
          && Resolver.resolve(kind, known) instanceof Resolver.ReaderUnion match) {
        mistaken.add(
            kind.getName()
                + " would be read as "
                + known.getTypes().get(match.firstMatch).getName());
      }
    }
    return mistaken;
  }

  private static List<String> members(Schema type) {
    return type.getType() == Schema.Type.ENUM
        ? type.getEnumSymbols()
        : type.getFields().stream().map(Schema.Field::name).toList();
  }

  private static List<Schema.Field> fieldsOf(Schema type) {
    return type.getType() == Schema.Type.RECORD ? type.getFields() : List.of();
  }

  private static Map<String, Schema> namedTypes(Schema schema) {
    Schema.Parser parser = new Schema.Parser();
    parser.parse(schema.toString());
    return parser.getTypes();
  }

  private static List<SchemaCompatibility.Incompatibility> incompatibilities(
      Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities();
  }
}
