package org.spuc.simulator.broker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The embedded registry's subjects. They are kept in a file, so that ids outlive a restart. */
final class SchemaStore {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One version of a subject. Equal schemas have one id, whatever their subjects. */
  record Version(String subject, int version, int id, Schema schema) {}

  private final Path file;
  private final List<Version> versions = new ArrayList<>();

  SchemaStore(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      for (JsonNode saved : JSON.readTree(file.toFile())) {
        versions.add(
            new Version(
                saved.path("subject").asText(),
                saved.path("version").asInt(),
                saved.path("id").asInt(),
                new Schema.Parser().parse(saved.path("schema").asText())));
      }
    }
  }

  synchronized List<Version> all() {
    return List.copyOf(versions);
  }

  List<Version> of(String subject) {
    return all().stream().filter(version -> version.subject().equals(subject)).toList();
  }

  Optional<Version> find(String subject, Schema schema) {
    return of(subject).stream().filter(version -> version.schema().equals(schema)).findFirst();
  }

  /**
   * Registers a schema under a subject. Returns empty if it cannot read data written with the
   * subject's latest schema, which is Confluent's default rule of backward compatibility.
   */
  synchronized Optional<Version> register(String subject, Schema schema) throws IOException {
    Optional<Version> known = find(subject, schema);
    List<Version> earlier = of(subject);
    if (known.isPresent()
        || !(earlier.isEmpty() || canRead(schema, earlier.get(earlier.size() - 1).schema()))) {
      return known;
    }
    int id =
        versions.stream()
            .filter(version -> version.schema().equals(schema))
            .mapToInt(Version::id)
            .findFirst()
            .orElse(versions.stream().mapToInt(Version::id).max().orElse(0) + 1);
    Version added = new Version(subject, earlier.size() + 1, id, schema);
    save(Stream.concat(versions.stream(), Stream.of(added)).toList());
    versions.add(added);
    return Optional.of(added);
  }

  private static boolean canRead(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer).getType()
        == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
  }

  static JsonNode json(Version version) {
    return JSON.createObjectNode()
        .put("subject", version.subject())
        .put("version", version.version())
        .put("id", version.id())
        .put("schema", version.schema().toString());
  }

  private void save(List<Version> all) throws IOException {
    ArrayNode saved = JSON.createArrayNode();
    all.forEach(version -> saved.add(json(version)));
    Path next = file.resolveSibling(file.getFileName() + ".next");
    Files.writeString(next, saved.toString());
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
