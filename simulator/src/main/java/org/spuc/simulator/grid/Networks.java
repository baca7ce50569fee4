package org.spuc.simulator.grid;

import java.nio.file.Path;
import java.util.Locale;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.input.Findings;

/** Finds a network by the name that a user gives. */
public final class Networks {
  private Networks() {}

  /** A built-in network. */
  public static NetworkCase load(Path folder, String name, Findings findings) {
    if (BuiltInNetworks.NAMES.contains(name.toLowerCase(Locale.ROOT))) {
      return BuiltInNetworks.load(name.toLowerCase(Locale.ROOT));
    }
    throw new BadInputException(
        "network "
            + Findings.quote(name)
            + " is not one of "
            + String.join(", ", BuiltInNetworks.NAMES));
  }
}
