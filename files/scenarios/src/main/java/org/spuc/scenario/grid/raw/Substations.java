package org.spuc.scenario.grid.raw;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spuc.scenario.grid.raw.RawBuses.RawBus;

/**
 * The node-breaker data. Where open switches split a bus, the part with the most equipment keeps
 * the bus's number, and each other part becomes a bus named after its lowest node, such as 12_3.
 */
final class Substations {
  private static final List<String> NODE = List.of("NI", "NAME", "I", "STATUS");
  private static final List<String> SWITCH =
      List.of("NI", "NJ", "CKT", "NAME", "TYPE", "STATUS", "NSTAT", "X", "RATE1");
  private static final List<String> TERMINAL = List.of("I", "NI", "TYPE", "J", "K");

  /**
   * Where a piece of equipment meets a bus.
   *
   * @param type PSS/E's letter for the kind of equipment
   * @param otherBuses the far ends of a branch
   */
  record Terminal(int bus, String type, Set<Integer> otherBuses, String id) {
    Terminal {
      id = id.strip();
    }
  }

  private final RawFile file;
  private final RawBuses buses;
  private final RawWarnings warnings;
  private final Map<Terminal, String> splitOff = new HashMap<>();

  Substations(RawFile file, RawBuses buses, RawWarnings warnings) {
    this.file = file;
    this.buses = buses;
    this.warnings = warnings;
    file.each(Section.SUBSTATION, this::add);
  }

  /** The id of the bus, or of the part of it, that the equipment is connected to. */
  String busOf(Terminal terminal) {
    return splitOff.getOrDefault(terminal, String.valueOf(terminal.bus()));
  }

  private void add(List<RawLine> record) {
    Map<Integer, Integer> busOfNode = new HashMap<>();
    Map<Integer, Integer> joined = new HashMap<>();
    Map<Terminal, Integer> nodes = new LinkedHashMap<>();
    int list = 0;
    for (RawLine line : record.subList(1, record.size())) {
      if (line.endsSection()) {
        list++;
      } else if (list == 0) {
        RawFields node = file.fields(Section.SUBSTATION, line, NODE);
        if (node.inService("STATUS")) {
          buses
              .findOrWarn(node, "I")
              .ifPresent(bus -> busOfNode.put(node.whole("NI", 0), bus.number()));
        }
      } else if (list == 1) {
        join(file.fields(Section.SUBSTATION, line, SWITCH), busOfNode, joined);
      } else {
        RawFields terminal = file.fields(Section.SUBSTATION, line, TERMINAL);
        buses
            .findOrWarn(terminal, "I")
            .ifPresent(bus -> nodes.put(terminal(bus, terminal), terminal.whole("NI", 0)));
      }
    }
    nodes.replaceAll((terminal, node) -> lowest(joined, node));
    nodes.keySet().stream()
        .collect(Collectors.groupingBy(Terminal::bus, TreeMap::new, Collectors.toList()))
        .forEach((bus, terminals) -> split(bus, terminals, nodes));
  }

  private void join(
      RawFields device, Map<Integer, Integer> busOfNode, Map<Integer, Integer> joined) {
    int one = device.whole("NI", 0);
    int other = device.whole("NJ", 0);
    if (!device.inService("STATUS")
        || !busOfNode.containsKey(one)
        || !busOfNode.containsKey(other)) {
      return;
    }
    if (device.unchecked("RATE1") > 0) {
      warnings.add(
          "the ratings of switches inside substations are not used",
          "line " + device.line().number());
    }
    int first = lowest(joined, one);
    int second = lowest(joined, other);
    if (!Objects.equals(busOfNode.get(one), busOfNode.get(other))) {
      warnings.add(
          "closed switches between two buses of a substation are left out",
          "line " + device.line().number());
    } else if (first != second) {
      joined.put(Math.max(first, second), Math.min(first, second));
    }
  }

  /** The lowest node that closed switches join to this one. */
  private static int lowest(Map<Integer, Integer> joined, int node) {
    int lowest = node;
    while (joined.containsKey(lowest)) {
      lowest = joined.getOrDefault(lowest, lowest);
    }
    return lowest;
  }

  private Terminal terminal(RawBus bus, RawFields record) {
    String type = record.text("TYPE").strip().toUpperCase(Locale.ROOT);
    List<String> ends =
        switch (type) {
          case "B", "2" -> List.of("J");
          case "3" -> List.of("J", "K");
          default -> List.of();
        };
    return new Terminal(
        bus.number(),
        type,
        ends.stream()
            .flatMap(end -> buses.find(record, end).stream())
            .map(RawBus::number)
            .collect(Collectors.toSet()),
        record.line().field(TERMINAL.indexOf("J") + ends.size()));
  }

  private void split(int bus, List<Terminal> terminals, Map<Terminal, Integer> parts) {
    Map<Integer, List<Terminal>> byPart =
        terminals.stream()
            .collect(
                Collectors.groupingBy(
                    terminal -> parts.getOrDefault(terminal, 0),
                    TreeMap::new,
                    Collectors.toList()));
    byPart.entrySet().stream()
        .sorted(Comparator.comparingInt(part -> -part.getValue().size()))
        .skip(1)
        .forEach(
            part -> {
              String id = bus + "_" + part.getKey();
              part.getValue().forEach(terminal -> splitOff.put(terminal, id));
              warnings.add("open switches split off parts of buses, named by bus and node", id);
            });
  }
}
