package org.spuc.scenario.grid;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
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
      return CdfNetworks.read(
          file.toString(), TextFile.read(file, Limits.FILE_BYTES, findings), findings);
    }
    return IidmNetworks.read(file, findings);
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
