package org.spuc.scenario.grid.raw;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** The bus records, and the ways in which other records name them. */
final class RawBuses {
  private static final int SWING = 3;
  private static final int ISOLATED = 4;

  /** An extended name is a name of 12 characters, or 8 until version 29, and then the base kV. */
  private static final List<Integer> NAME_LENGTHS = List.of(12, 8);

  /** Extended names round the base voltage. */
  private static final double KV_TOLERANCE = 0.051;

  record RawBus(int number, double baseKv, int type, int area, double shuntMw) {
    String id() {
      return String.valueOf(number);
    }

    boolean swing() {
      return type == SWING;
    }

    boolean inService() {
      return type != ISOLATED;
    }
  }

  private final Map<Integer, RawBus> byNumber = new LinkedHashMap<>();
  private final Map<String, List<RawBus>> byName = new HashMap<>();

  private final RawWarnings warnings;

  RawBuses(RawFile file, RawWarnings warnings) {
    this.warnings = warnings;
    file.each(Section.BUS, Layouts.bus(file.version()), this::add);
  }

  private void add(RawFields record) {
    int number = record.whole("I", -1);
    if (number < 0) {
      throw record.fault("I", record.has("I") ? "is not a bus number" : "is missing");
    }
    // A saved case may have -2 for a plant at its reactive limit, and 5 to 7 for boundary buses.
    int type = Math.abs(record.code("IDE", 1, -4, 7));
    RawBus bus =
        new RawBus(
            number,
            record.number("BASKV", 0),
            type > ISOLATED ? type - ISOLATED : type,
            record.whole("AREA", 1),
            record.number("GL", 0));
    if (byNumber.putIfAbsent(number, bus) != null) {
      throw record.fault("I", "is the number of an earlier bus");
    }
    byName.computeIfAbsent(key(record.text("NAME")), name -> new ArrayList<>()).add(bus);
  }

  private static String key(String name) {
    return name.strip().toUpperCase(Locale.ROOT);
  }

  Collection<RawBus> all() {
    return byNumber.values();
  }

  /** The bus that a record needs. PSS/E too reads on without a record whose bus is unknown. */
  Optional<RawBus> findOrWarn(RawFields record, String field) {
    Optional<RawBus> bus = find(record, field);
    if (bus.isEmpty()) {
      warnings.add(
          "records that name a bus which the file lacks are left out",
          record.where() + " (bus " + Findings.printable(record.text(field).strip()) + ")");
    }
    return bus;
  }

  /** The bus that a field names by number or extended name. A minus only marks the metered end. */
  Optional<RawBus> find(RawFields record, String field) {
    if (!record.quoted(field) || !Double.isNaN(record.unchecked(field))) {
      if (!record.has(field)) {
        throw record.fault(field, "is missing, and has no default");
      }
      return Optional.ofNullable(byNumber.get(Math.abs(record.whole(field, 0))));
    }
    String name = record.text(field);
    List<RawBus> found = named(name.startsWith("-") ? name.substring(1) : name);
    if (found.size() > 1) {
      throw record.fault(
          field, "fits " + Words.few(found.stream().map(RawBus::id).toList(), "bus"));
    }
    return found.stream().findFirst();
  }

  private List<RawBus> named(String text) {
    String extended = text.stripTrailing();
    List<Integer> cuts = new ArrayList<>(NAME_LENGTHS);
    cuts.add(extended.lastIndexOf(' '));
    for (int cut : cuts) {
      if (cut > 0 && cut < extended.length()) {
        double kv = new RawLine(0, extended.substring(cut)).value(0);
        List<RawBus> found =
            byName.getOrDefault(key(extended.substring(0, cut)), List.of()).stream()
                .filter(bus -> Math.abs(bus.baseKv() - kv) < KV_TOLERANCE)
                .toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return byName.getOrDefault(key(extended), List.of());
  }
}
