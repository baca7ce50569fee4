package org.spuc.scenario;

import static java.util.Objects.requireNonNull;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Names;
import org.spuc.text.Table;

/** Reads load.csv and load_bids.csv. */
final class DemandReader {
  static final Columns LOAD = Columns.of(number("hour")).withOthers(Columns.Others.NUMBERS);
  static final Columns BIDS =
      Columns.of(text("bus"), number("mw"), number("price"))
          .withOptional(number("hour"), text("kind"), number("end_price"));

  private DemandReader() {}

  static Demand read(ScenarioFolder folder, Timeline timeline, Grid grid, Findings findings) {
    timeline.requireWithinLimits(
        folder.resolve("load.csv").toString(), "bus-hours", grid.buses().size(), Limits.BUS_HOURS);
    int hours = timeline.calendar.dataHours();
    Set<String> buses = grid.buses().stream().map(Bus::id).collect(Collectors.toSet());
    int faultsBefore = findings.faultCount();
    Map<String, double[]> loads =
        folder
            .read("load.csv", LOAD)
            .map(table -> loads(table, timeline.span(Timeline.LOAD), buses, findings))
            .orElse(Map.of());
    List<LoadBid> bids =
        bids(
            folder.rowsIfPresent("load_bids.csv", BIDS),
            timeline.span("load_bids.csv"),
            buses,
            findings.faultCount() == faultsBefore ? loads : null);
    return new Demand(
        hours,
        grid.buses().stream()
            .map(Bus::id)
            .filter(loads::containsKey)
            .map(bus -> new BusLoad(bus, Series.of(requireNonNull(loads.get(bus)))))
            .toList(),
        bids);
  }

  private static Map<String, double[]> loads(
      Table table, Span span, Set<String> buses, Findings findings) {
    int hours = span.hours();
    Map<String, String> columns = new LinkedHashMap<>();
    Map<String, List<String>> byKey = buses.stream().collect(Collectors.groupingBy(Names::key));
    for (String column : table.otherColumns()) {
      // A header may be in another case than the bus, as long as only one bus is meant.
      List<String> alike =
          column.chars().anyMatch(Character::isLetter)
              ? byKey.getOrDefault(Names.key(column), List.of())
              : List.of();
      String bus = Names.resolve(column, buses).orElse(alike.size() == 1 ? alike.get(0) : null);
      if (bus == null && table.holdsRemarks(column)) {
        findings.warn(
            table.headerPlace(),
            "column " + Findings.quote(column),
            "is not one of the buses and is not a column of numbers, so it is passed over");
      } else if (bus == null) {
        findings.fault(
            table.headerPlace(),
            "column "
                + Findings.quote(column)
                + " is not one of the buses"
                + Names.suggestion(column, buses));
      } else if (columns.putIfAbsent(bus, column) != null) {
        findings.fault(table.headerPlace(), "bus " + bus + " has two columns");
      }
    }
    Map<String, double[]> loads = new HashMap<>();
    Map<Integer, Cells> seen = new HashMap<>();
    for (Cells row : table.rows()) {
      int t = span.index(row);
      if (t >= 0 && row.claim(seen, t, "hour")) {
        columns.forEach(
            (bus, column) -> {
              loads.computeIfAbsent(bus, key -> new double[hours])[t] = row.number(column, 0);
              if (!row.has(column)) {
                findings.warn(
                    table.file() + ", column " + column, "empty cells are read as no load");
              }
            });
      }
    }
    Hours.missing(span.period(), seen::containsKey)
        .ifPresent(
            missing -> findings.fault(table.file() + ", column hour", "no row for " + missing));
    for (double[] mw : loads.values()) {
      for (int t = span.period(); t < hours; t++) {
        mw[t] = mw[t - span.period()];
      }
    }
    return loads;
  }

  /**
   * Reads the loads' bids. The loads are null if load.csv has faults, and the bids are then not
   * compared with them.
   */
  private static List<LoadBid> bids(
      List<Cells> rows, Span span, Set<String> buses, @Nullable Map<String, double[]> loads) {
    int hours = span.hours();
    List<LoadBid> bids = new ArrayList<>();
    Map<String, double[]> left = new HashMap<>();
    for (Cells row : rows) {
      String bus = row.reference("bus", buses, "the buses").orElse("");
      LoadBid.Kind kind =
          row.choice("kind", List.of("dec", "shed")).equals("dec")
              ? LoadBid.Kind.DEC
              : LoadBid.Kind.SHED;
      row.require(row.has("mw"), "mw", "a value is required");
      double mw = row.amount("mw", 0);
      double price = row.number("price");
      double endPrice = row.number("end_price", price);
      row.require(
          !row.sound() || endPrice >= price,
          "end_price",
          "is below the price of " + Numbers.text(price) + "; load gives up its cheapest MW first");
      int first = row.has("hour") ? span.index(row) : 0;
      int step = row.has("hour") ? span.period() : 1;
      for (int t = first;
          t >= 0 && t < hours && row.sound() && loads != null && mw > 0;
          t += step) {
        double[] rest =
            left.computeIfAbsent(bus, key -> loads.getOrDefault(bus, new double[hours]).clone());
        row.require(
            mw <= rest[t] + 1e-9,
            "mw",
            "is more than the "
                + Numbers.text(Math.max(0, rest[t]))
                + " MW of the bus's load that is not yet bid in hour "
                + (t + 1));
        rest[t] -= mw;
        bids.add(new LoadBid(bus, t + 1, kind, mw, price, endPrice - price));
        Limits.require(row.place(), "hourly load bids", bids.size(), Limits.UNIT_HOURS);
      }
    }
    return bids;
  }
}
