package org.spuc.scenario.grid.raw;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.simulator.BadInputException;

/**
 * What comes before the buses: the case's line, two titles and, from version 34, the solver's
 * settings.
 *
 * @param end the index of the first line after all this
 */
record RawHeader(int version, double baseMva, int end) {
  private static final int OLDEST = 29;
  private static final int NEWEST = 35;
  private static final Pattern CONVERTER = Pattern.compile("(?i)rawd_?(\\d\\d)");
  private static final Pattern PROGRAM = Pattern.compile("(?i)PSS.{0,4}E[- ]?(\\d\\d)\\b");
  private static final Set<String> SETTINGS =
      Set.of("GENERAL", "GAUSS", "NEWTON", "ADJUST", "TYSL", "SOLVER", "RATING");

  static RawHeader read(String file, List<RawLine> lines, RawWarnings warnings) {
    // A line of commas alone is a header whose fields all take their defaults.
    int first = 0;
    while (first < lines.size() && lines.get(first).size() == 0) {
      first++;
    }
    if (first == lines.size()) {
      throw new BadInputException(file + ", line 1: the file holds no PSS/E data");
    }
    RawFields header = new RawFields(file, "case identification", lines.get(first), Layouts.HEADER);
    if (header.code("IC", 0, 0, 1) == 1) {
      warnings.say("IC is 1, which marks changes to another case, but the file is read as a whole");
    }
    double baseMva = header.number("SBASE", 100);
    if (baseMva <= 0) {
      throw header.fault("SBASE", "must be above 0");
    }
    int afterTitles = first + 1;
    while (afterTitles < Math.min(first + 3, lines.size()) && !isBus(lines.get(afterTitles))) {
      afterTitles++;
    }
    int buses = afterSettings(lines, afterTitles);
    int version = header.whole("REV", 0);
    if (version == 0) {
      version = inComment(header.line().comment());
    }
    if (version == 0) {
      version = byLayout(lines, buses, buses > nextData(lines, afterTitles));
      warnings.say("the first line gives no version, so the file is read as version " + version);
    }
    if (version < OLDEST || version > NEWEST) {
      throw RawFields.fault(
          file,
          header.kind(),
          header.line(),
          "the version is "
              + version
              + ", and spuc reads "
              + OLDEST
              + " to "
              + NEWEST
              + "; save the case as one of those");
    }
    return new RawHeader(version, baseMva, buses);
  }

  /** The index of the next line that is neither blank nor a comment. */
  static int nextData(List<RawLine> lines, int from) {
    int at = from;
    while (at < lines.size()
        && IntStream.range(0, lines.get(at).size()).noneMatch(lines.get(at)::has)) {
      at++;
    }
    return at;
  }

  /** Some tools write no titles. */
  private static boolean isBus(RawLine line) {
    return line.value(0) > 0 && line.quoted(1) && line.value(2) >= 0 && line.value(3) > 0;
  }

  private static int afterSettings(List<RawLine> lines, int from) {
    int at = nextData(lines, from);
    while (at < lines.size() && isSetting(lines.get(at))) {
      at = nextData(lines, at + 1);
    }
    return at < lines.size() && lines.get(at).endsSection() ? nextData(lines, at + 1) : at;
  }

  private static boolean isSetting(RawLine line) {
    return SETTINGS.contains(line.field(0).toUpperCase(Locale.ROOT))
        || (Double.isNaN(line.value(0)) && line.field(1).contains("="));
  }

  /** Until version 30 only a comment gave the version. A converter's overrules the program's. */
  private static int inComment(String comment) {
    return Stream.of(CONVERTER, PROGRAM)
        .map(pattern -> pattern.matcher(comment))
        .filter(Matcher::find)
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .findFirst()
        .orElse(0);
  }

  /**
   * Until version 30 a bus had a shunt where its area now is, and 11 fields in place of 9 or 13.
   */
  private static int byLayout(List<RawLine> lines, int firstBus, boolean hasSettings) {
    if (hasSettings) {
      return NEWEST;
    }
    RawLine bus = lines.get(Math.min(firstBus, lines.size() - 1));
    boolean shunt = bus.value(4) == 0 || bus.field(4).contains(".") || bus.field(5).contains(".");
    return !bus.has(11) && (shunt || bus.has(9)) ? 30 : 33;
  }
}
