package org.spuc.importing;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Names;

/** A part of a source that an import takes unless it is told to leave it out. */
public enum Part {
  STORAGE,
  RESERVES,
  SOLAR_THERMAL;

  /** Its name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads the words given to --leave-out. */
  public static Set<Part> named(List<String> words) {
    Set<Part> parts = EnumSet.noneOf(Part.class);
    for (String word : words) {
      parts.add(
          Stream.of(values())
              .filter(part -> Names.key(part.word()).equals(Names.key(word)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--leave-out: "
                              + Findings.quote(Findings.printable(word))
                              + " must be one of "
                              + Stream.of(values())
                                  .map(Part::word)
                                  .collect(Collectors.joining(", ")))));
    }
    return parts;
  }
}
