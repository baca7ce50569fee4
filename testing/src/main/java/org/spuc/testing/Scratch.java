package org.spuc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for one try of a property, which JUnit's own cannot serve. */
public final class Scratch implements AutoCloseable {
  public final Path path;

  public Scratch() throws IOException {
    path = Files.createTempDirectory("spuc-test-");
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
