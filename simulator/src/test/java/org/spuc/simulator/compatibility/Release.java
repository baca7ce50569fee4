package org.spuc.simulator.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.spuc.testing.Folder;

/** The files that a release wrote. The README among them says how they were made. */
enum Release {
  FIRST("0.1.0"),
  SECOND("0.2.0");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String GZIP = ".gz";

  private final String number;

  Release(String number) {
    this.number = number;
  }

  Path path(String name) {
    return Folder.ROOT
        .resolve("simulator/src/test/resources/releases")
        .resolve(number)
        .resolve(name);
  }

  /** The text of a file, which may be stored compressed as {@code NAME.gz}. */
  String text(String name) throws IOException {
    return new String(bytes(path(name)), UTF_8);
  }

  JsonNode json(String name) throws IOException {
    return parse(text(name));
  }

  static JsonNode parse(String json) throws IOException {
    return JSON.readTree(json);
  }

  /** The paths of the files under a folder, as they were before any was compressed. */
  List<String> files(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(path(folder))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> path(folder).relativize(file).toString().replace(GZIP, ""))
          .sorted()
          .toList();
    }
  }

  List<String> tables(String folder) throws IOException {
    return files(folder).stream().filter(name -> name.endsWith(".csv")).toList();
  }

  /** A copy of a folder's files that a test may change. */
  Folder copy(String folder, Path to) throws IOException {
    Folder copy = new Folder(to);
    for (String name : files(folder)) {
      Files.createDirectories(to.resolve(name).getParent());
      copy.bytes(name, bytes(path(folder).resolve(name)));
    }
    return copy;
  }

  private static byte[] bytes(Path file) throws IOException {
    if (Files.exists(file)) {
      return Files.readAllBytes(file);
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(file + GZIP)))) {
      return in.readAllBytes();
    }
  }
}
