package org.spuc.protocol.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.protocol.message.Topic;

/**
 * Holds today's schemas against those of every release, which are frozen in {@code
 * schemas/released}.
 */
class ReleasedSchemasTest {
  private static final Path RELEASED = Path.of("released");

  static Stream<Arguments> schemas() {
    return Stream.concat(
        Arrays.stream(Topic.values())
            .map(topic -> Arguments.of(topic.kafkaName(), Codec.of(topic).schema())),
        Stream.of(Arguments.of("log", Codec.ofLog().schema())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemas")
  void everyReleaseAndThisOneCanReadEachOtherAndThisOneIsPublished(String name, Schema present)
      throws IOException {
    // A new release's folder is made from these copies.
    Files.writeString(
        Files.createDirectories(Path.of("target", "avro")).resolve(name + ".avsc"),
        SchemaFormatter.format("json/pretty", present) + "\n");
    List<Schema> released = new ArrayList<>();
    try (Stream<Path> releases = Files.list(RELEASED)) {
      for (Path release : releases.toList()) {
        released.add(new Schema.Parser().parse(release.resolve(name + ".avsc").toFile()));
      }
    }

    assertThat(released)
        .contains(present)
        .allSatisfy(
            old -> {
              assertThat(incompatibilities(present, old)).isEmpty();
              assertThat(incompatibilities(old, present)).isEmpty();
            });
  }

  @Test
  void aRenamedFieldWouldBeCaught() {
    Schema present = Codec.of(Topic.BIDS).schema();
    assertThat(
            incompatibilities(
                new Schema.Parser().parse(present.toString().replace("lowMw", "floorMw")), present))
        .isNotEmpty();
  }

  private static List<SchemaCompatibility.Incompatibility> incompatibilities(
      Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities();
  }
}
