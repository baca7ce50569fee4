package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Limits;

/** Splits a RAW file into sections, and each section into records of one or more lines. */
final class RawFile {
  private static final int MOST_FAULTS = 20;

  private final String name;
  private final List<RawLine> lines;
  private final RawWarnings warnings;
  private final RawHeader header;
  private final Map<Section, List<List<RawLine>>> records = new EnumMap<>(Section.class);
  private int at;

  RawFile(String name, String text, RawWarnings warnings) {
    this.name = name;
    this.warnings = warnings;
    lines = split(name, text);
    header = RawHeader.read(name, lines, warnings);
    at = header.end();
    readSections();
  }

  private static List<RawLine> split(String name, String text) {
    Limits.require(name, "lines", text.lines().count(), Limits.TABLE_ROWS);
    List<String> all = text.lines().toList();
    // A file whose line ends were converted twice has an empty line after each of its own.
    boolean doubled =
        IntStream.range(0, all.size() / 2).allMatch(i -> all.get(2 * i + 1).isEmpty());
    return IntStream.range(0, all.size())
        .filter(i -> !doubled || i % 2 == 0)
        .mapToObj(i -> new RawLine(i + 1, all.get(i)))
        .toList();
  }

  int version() {
    return header.version();
  }

  double baseMva() {
    return header.baseMva();
  }

  RawFields fields(Section section, RawLine line, List<String> layout) {
    return new RawFields(name, section.noun(), line, layout);
  }

  /** Passes on each record of a section, and then refuses the file if any of them was faulty. */
  void each(Section section, Consumer<List<RawLine>> reader) {
    List<String> faults = new ArrayList<>();
    for (List<RawLine> record : records.getOrDefault(section, List.of())) {
      try {
        reader.accept(record);
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
      if (faults.size() >= MOST_FAULTS) {
        faults.add("Reading stopped after " + MOST_FAULTS + " faults.");
        break;
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults, List.of());
    }
  }

  /** The same, for a section whose records have one line and one layout. */
  void each(Section section, List<String> layout, Consumer<RawFields> reader) {
    each(section, record -> reader.accept(fields(section, record.get(0), layout)));
  }

  private void readSections() {
    List<Section> order = Section.order(version());
    Optional<Section> next = Optional.of(Section.BUS);
    while (next.isPresent() && hasData()) {
      Section section = next.get();
      readSection(section);
      next = hasData() ? following(section, order) : Optional.empty();
      if (at == lines.size() && section.compareTo(Section.TRANSFORMER) < 0) {
        warnings.say("the file ends after its " + section.noun() + " data, and may be cut short");
      }
    }
    lines.stream()
        .skip(at)
        .filter(line -> line.has(0) && !line.endsSection() && !line.endsData())
        .forEach(
            line ->
                warnings.add(
                    "lines after the end of the data are not read", "line " + line.number()));
  }

  private boolean hasData() {
    at = RawHeader.nextData(lines, at);
    return at < lines.size() && !lines.get(at).endsData();
  }

  private void readSection(Section section) {
    List<List<RawLine>> found = records.computeIfAbsent(section, key -> new ArrayList<>());
    while (hasData()) {
      RawLine first = lines.get(at++);
      if (first.endsSection()) {
        return;
      }
      found.add(record(section, first));
      if (!hasData() && at == lines.size()) {
        String cause = "the file ends with no 0 or Q after this section, so it may be cut short";
        if (section.compareTo(Section.TRANSFORMER) <= 0) {
          throw RawFields.fault(name, section.noun(), first, cause);
        }
        warnings.add(cause, section.noun() + " data");
      }
    }
  }

  /**
   * Sections are known by their order, but tools omit some. The comments on the lines before and
   * after a section therefore decide, if neither agrees with the order.
   */
  private Optional<Section> following(Section last, List<Section> order) {
    Optional<Section> expected =
        order.contains(last)
            ? order.stream().skip(order.indexOf(last) + 1L).findFirst()
            : order.stream().filter(section -> section.compareTo(last) > 0).findFirst();
    int before = at - 1;
    while (!lines.get(before).endsSection()) {
      before--;
    }
    Optional<Section> begun = Section.begunBy(lines.get(before));
    Optional<Section> ended =
        lines.subList(at, lines.size()).stream()
            .filter(RawLine::endsSection)
            .findFirst()
            .flatMap(Section::endedBy);
    Optional<Section> named = ended.or(() -> begun);
    if (named.isEmpty()
        || (expected.isPresent() && (expected.equals(begun) || expected.equals(ended)))) {
      return expected;
    }
    expected.ifPresent(skipped -> noteSkipped(skipped, named.get()));
    return named;
  }

  /** If the line that ends a section was lost, its records pass for those of the next. */
  private void noteSkipped(Section skipped, Section found) {
    if (!lines.get(at).endsSection()) {
      warnings.say(
          "line %d is read as %s data, as the file's comments say, where version %d has %s data"
              .formatted(lines.get(at).number(), found.noun(), version(), skipped.noun()));
    }
  }

  private List<RawLine> record(Section section, RawLine first) {
    List<RawLine> record = new ArrayList<>(List.of(first));
    switch (section) {
      case TRANSFORMER -> take(section, record, first.has(2) && first.value(2) != 0 ? 4 : 3);
      case TWO_TERMINAL_DC, VSC_DC -> take(section, record, 2);
      case MULTI_TERMINAL_DC -> {
        RawFields counts = fields(section, first, Layouts.MULTI_TERMINAL_DC);
        for (String count : List.of("NCONV", "NDCBS", "NDCLN")) {
          take(section, record, counts.code(count, 0, 0, 1000));
        }
      }
      case CORRECTION -> {
        // From version 34 a table goes on in lines of three numbers to a point, with no id.
        while (version() >= 34
            && first.size() % 3 == 1
            && hasData()
            && lines.get(at).size() % 3 == 0
            && !cutsShort(section, lines.get(at))) {
          record.add(lines.get(at++));
        }
      }
      case GNE -> take(section, record, gneLines(first));
      case SUBSTATION -> {
        // Its nodes, its switches and its terminals each end with a 0.
        for (int ended = 0; ended < 3 && hasData(); at++) {
          record.add(lines.get(at));
          ended += lines.get(at).endsSection() ? 1 : 0;
        }
      }
      default -> {}
    }
    return record;
  }

  /** A line of status, which some tools join to the first, then three lists at ten to a line. */
  private int gneLines(RawLine first) {
    int buses = fields(Section.GNE, first, Layouts.GNE).code("NTERM", 1, 0, 100);
    boolean joined = first.size() >= buses + 9;
    int counts = joined ? first.size() - 6 : buses + 3;
    return (joined ? 0 : 1)
        + IntStream.range(counts, counts + 3)
            .map(field -> (int) Math.ceil(Math.min(first.value(field), 1e6) / 10))
            .sum();
  }

  /** Takes the further lines of a record. A blank one has every field at its default. */
  private void take(Section section, List<RawLine> record, int count) {
    for (int taken = 0; taken < count; taken++) {
      while (at < lines.size() && lines.get(at).size() == 0 && !lines.get(at).comment().isEmpty()) {
        at++;
      }
      if (at == lines.size() || lines.get(at).endsData() || cutsShort(section, lines.get(at))) {
        throw RawFields.fault(
            name,
            section.noun(),
            record.get(0),
            "it lacks its last " + (count - taken == 1 ? "line" : count - taken + " lines"));
      }
      record.add(lines.get(at++));
    }
  }

  /** A line of a GNE device's values may be a lone 0. */
  private static boolean cutsShort(Section section, RawLine line) {
    return section != Section.GNE && line.endsSection() && Double.isNaN(line.value(1));
  }
}
