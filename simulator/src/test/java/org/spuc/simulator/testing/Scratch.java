package org.spuc.simulator.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spuc.simulator.Folders;

/** A temporary folder for one try of a property, which JUnit's own cannot serve. */
public final class Scratch implements AutoCloseable {
  public final Path path;

  public Scratch() throws IOException {
    path = Files.createTempDirectory("spuc-test-");
  }

  @Override
  public void close() {
    Folders.deleteOwn(path);
  }
}
