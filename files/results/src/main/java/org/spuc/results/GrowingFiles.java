package org.spuc.results;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.results.tables.Rows;
import org.spuc.simulator.BadInputException;
import org.spuc.text.CsvFile;

/** Files of a folder that stay open, and that are only ever added to. */
final class GrowingFiles implements Closeable {
  private final Path folder;
  private final Map<String, OutputStream> streams = new HashMap<>();
  private final Map<String, CsvFile> tables = new HashMap<>();

  GrowingFiles(Path folder) {
    this.folder = folder;
  }

  /** Cuts the files back to the lengths that they had, or none if any is now shorter. */
  void cutBackTo(Map<String, Long> lengths) throws IOException {
    for (Map.Entry<String, Long> length : lengths.entrySet()) {
      Path file = folder.resolve(length.getKey());
      if (!length.getKey().matches("(\\.?\\w+/)?\\w+\\.\\w+")
          || !Files.isRegularFile(file)
          || Files.size(file) < length.getValue()) {
        throw new BadInputException(
            file
                + ": it is missing, or shorter than the study left it, so the study cannot go on;"
                + " run it again without --resume");
      }
    }
    for (Map.Entry<String, Long> length : lengths.entrySet()) {
      try (FileChannel file =
          FileChannel.open(folder.resolve(length.getKey()), StandardOpenOption.WRITE)) {
        file.truncate(length.getValue());
      }
      stream(length.getKey());
    }
  }

  OutputStream stream(String name) {
    return streams.computeIfAbsent(name, this::open);
  }

  private OutputStream open(String name) {
    Path file = folder.resolve(name);
    try {
      Files.createDirectories(file.resolveSibling("."));
      return new BufferedOutputStream(
          Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Rows table(String name) {
    return tables.computeIfAbsent(name, key -> CsvFile.onto(stream(key)))::row;
  }

  /** Hands all that was added to the system, and returns the length of each file. */
  Map<String, Long> flush() throws IOException {
    tables.values().forEach(CsvFile::flush);
    Map<String, Long> lengths = new TreeMap<>();
    for (Map.Entry<String, OutputStream> file : streams.entrySet()) {
      file.getValue().flush();
      lengths.put(file.getKey(), Files.size(folder.resolve(file.getKey())));
    }
    return lengths;
  }

  @Override
  public void close() throws IOException {
    for (OutputStream stream : streams.values()) {
      stream.close();
    }
    streams.clear();
    tables.clear();
  }
}
