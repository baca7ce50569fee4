package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Table;

/** Reads links.csv. */
final class LinkReader {
  private static final Columns LINKS =
      Columns.of(text("link"), text("from_bus"), text("to_bus"), number("max_mw"))
          .withOptional(number("min_mw"));

  private LinkReader() {}

  static List<Link> read(Path folder, Set<String> buses, Findings findings) {
    Path file = folder.resolve("links.csv");
    List<Cells> rows = Table.rowsIfPresent(file, LINKS, findings);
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
