package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Limits;

/** Reads links.csv. */
final class LinkReader {
  static final Columns LINKS =
      Columns.of(text("link"), text("from_bus"), text("to_bus"), number("max_mw"))
          .withOptional(number("min_mw"));

  private LinkReader() {}

  /** The links of links.csv, and those of the network that have a cell set. */
  static List<Link> read(ScenarioFolder folder, Set<String> buses, Collection<Link> ofNetwork) {
    return read(
        folder.resolve("links.csv"),
        folder.rowsIfPresent("links.csv", LINKS, asRows(ofNetwork)),
        buses);
  }

  /** A link that runs equally both ways has no min_mw, so that it follows a new max_mw. */
  static Map<String, Map<String, String>> asRows(Collection<Link> links) {
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    for (Link link : links) {
      rows.put(
          link.id(),
          Map.of(
              "from_bus",
              link.fromBus(),
              "to_bus",
              link.toBus(),
              "max_mw",
              Numbers.text(link.maxMw()),
              "min_mw",
              link.minMw() == -link.maxMw() ? "" : Numbers.text(link.minMw())));
    }
    return rows;
  }

  static List<Link> read(Path file, List<Cells> rows, Set<String> buses) {
    Limits.require(file.toString(), "links", rows.size(), Limits.LINKS);
    Map<String, Cells> seen = new HashMap<>();
    List<Link> links = new ArrayList<>();
    for (Cells row : rows) {
      Link link = link(row, buses);
      if (!link.id().isEmpty() && row.claim(seen, link.id(), "link") && row.sound()) {
        links.add(link);
      }
    }
    return links;
  }

  private static Link link(Cells row, Set<String> buses) {
    String id = row.id("link");
    String from = row.reference("from_bus", buses, "the buses").orElse("");
    String to = row.reference("to_bus", buses, "the buses").orElse("");
    row.require(!from.equals(to), "to_bus", "is also the link's from_bus", "from_bus");
    double maxMw = row.number("max_mw");
    double minMw = row.number("min_mw", 0 - maxMw);
    if (row.has("min_mw")) {
      row.require(
          minMw <= maxMw, "min_mw", "is above max_mw, which is " + Numbers.text(maxMw), "max_mw");
    } else {
      row.require(maxMw >= 0, "max_mw", "must not be negative unless min_mw is given");
    }
    return new Link(id, from, to, minMw, maxMw);
  }
}
