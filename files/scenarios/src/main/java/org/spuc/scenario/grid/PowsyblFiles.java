package org.spuc.scenario.grid;

import com.powsybl.commons.datasource.DataSource;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.ImportersServiceLoader;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;

/**
 * Opens PSS/E RAWX, XIIDM and CGMES files through PowSyBl. It is a class of its own so that
 * PowSyBl, which is slow to load, is loaded only for those formats.
 */
final class PowsyblFiles {
  private PowsyblFiles() {}

  static Network read(Path file) {
    try {
      requireWithinLimits(file);
      ReadOnlyDataSource source = DataSource.fromPath(file);
      Importer importer =
          new ImportersServiceLoader()
              .loadImporters().stream()
                  .filter(each -> each.exists(source))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              file
                                  + ": not a network in a format that spuc reads: MATPOWER (.m,"
                                  + " .mat), PSS/E RAW, IEEE CDF, XIIDM, or CGMES (a zip file or a"
                                  + " folder)"));
      return importer.importData(source, NetworkFactory.find("Default"), new Properties());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new BadInputException(file + ": cannot be read: " + cause(e));
    }
  }

  /** The first line of what went wrong, unless it speaks of Java and not of the file. */
  private static String cause(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), "")
        .replaceAll("\\b(?:\\w+\\.)+\\w*(?:Exception|Error)\\b:? ?", "")
        .lines()
        .filter(line -> !line.isBlank())
        .findFirst()
        .filter(
            line ->
                !(failure instanceof NullPointerException || failure instanceof ClassCastException))
        .orElse("it is incomplete or damaged");
  }

  /**
   * Refuses a file that is too large. An archive is unpacked and measured, because the sizes that
   * it declares may be false.
   */
  static void requireWithinLimits(Path file) throws IOException {
    long bytes = 0;
    if (Files.isDirectory(file)) {
      try (Stream<Path> parts = Files.list(file)) {
        bytes = parts.mapToLong(part -> part.toFile().length()).sum();
      }
    } else if (Networks.extension(file).equals("zip")) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        for (Iterator<? extends ZipEntry> entries = zip.entries().asIterator();
            entries.hasNext() && bytes <= Limits.NETWORK_BYTES; ) {
          bytes += length(zip.getInputStream(entries.next()));
        }
      }
    } else if (Set.of("bz2", "xz", "zst", "tar").contains(Networks.extension(file))) {
      throw new BadInputException(file + ": unpack it first; spuc opens zip and gzip files only");
    } else {
      bytes =
          file.toString().endsWith(".gz")
              ? length(new GZIPInputStream(Files.newInputStream(file)))
              : Files.size(file);
    }
    Limits.require(file.toString(), "or more bytes when decompressed", bytes, Limits.NETWORK_BYTES);
  }

  private static long length(InputStream stream) throws IOException {
    try (stream) {
      byte[] buffer = new byte[1 << 16];
      long length = 0;
      for (int read = 0; read >= 0 && length <= Limits.NETWORK_BYTES; read = stream.read(buffer)) {
        length += read;
      }
      return length;
    }
  }
}
