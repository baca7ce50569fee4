package org.spuc.scenario.grid;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.scenario.grid.raw.RawNetworks;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;

/** Finds a network by the name that a user gives, and recognises its format. */
public final class Networks {
  private Networks() {}

  /**
   * Loads the file at a path relative to the folder or, if there is no such file, the built-in
   * network of that name.
   */
  public static NetworkCase load(Path folder, String name, Findings findings) {
    Path file;
    try {
      file = folder.resolve(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("network " + Findings.quote(name) + " is not a valid path");
    }
    if (CdfNetworks.BUILT_IN.contains(name.toLowerCase(Locale.ROOT))
        && !Files.isRegularFile(file)) {
      return CdfNetworks.builtIn(name.toLowerCase(Locale.ROOT), findings);
    }
    if (!Files.exists(file)) {
      throw new BadInputException(
          file
              + ": no such network file; the built-in networks are "
              + String.join(", ", CdfNetworks.BUILT_IN));
    }
    ForeignFormats.refuse(file);
    if (isMatpower(file)) {
      return MatpowerCase.read(file, findings).network(findings);
    }
    if (Set.of("txt", "cdf", "cf", "dat").contains(extension(file))) {
      String text = TextFile.read(file, Limits.FILE_BYTES, findings);
      return RawNetworks.recognises(text)
          ? RawNetworks.read(file.toString(), text, findings)
          : CdfNetworks.read(file.toString(), text, findings);
    }
    return rawText(file, findings)
        .map(text -> RawNetworks.read(file.toString(), text, findings))
        .orElseGet(() -> IidmNetworks.read(file, findings));
  }

  /** The text of a RAW file, or of the only one in a zip file. */
  private static Optional<String> rawText(Path file, Findings findings) {
    if (extension(file).equals("raw")) {
      return Optional.of(TextFile.read(file, Limits.NETWORK_BYTES, findings));
    }
    if (!extension(file).equals("zip")) {
      return Optional.empty();
    }
    try (FileSystem zip = FileSystems.newFileSystem(file);
        Stream<Path> entries = Files.list(zip.getPath("/"))) {
      List<Path> raw = entries.filter(entry -> extension(entry).equals("raw")).toList();
      if (raw.size() != 1) {
        return Optional.empty();
      }
      PowsyblFiles.requireWithinLimits(file);
      try {
        return rawText(raw.get(0), findings);
      } catch (BadInputException e) {
        // The message starts with the entry's path, which alone would name no file.
        throw new BadInputException(file + String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + TextFile.describe(e));
    } catch (ProviderNotFoundException e) {
      throw new BadInputException(file + ": this is not a zip file");
    }
  }

  public static boolean isMatpower(Path file) {
    return extension(file).equals("m") || extension(file).equals("mat");
  }

  /** What follows the last dot, in lower case, not counting a final .gz. */
  static String extension(Path file) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
