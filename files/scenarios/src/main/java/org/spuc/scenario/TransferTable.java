package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Transfer;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.CsvFile;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/** Reads and writes transfers.csv. */
final class TransferTable {
  static final String FILE = "transfers.csv";
  static final Columns COLUMNS =
      Columns.of(text("from_zone"), text("to_zone"), number("max_mw")).withOptional(number("hour"));

  private static final int EVERY_HOUR = -1;

  private record Key(String fromZone, String toZone, int t) {}

  private TransferTable() {}

  /** Returns a limit for each direction and hour that has one, by hour and then by zone. */
  static List<Transfer> read(ScenarioFolder folder, Timeline timeline, Grid grid) {
    return read(folder.rowsIfPresent(FILE, COLUMNS), timeline.span(FILE), grid);
  }

  /** Sets cells of the rows of a demand that has no files. */
  static List<Transfer> amend(
      Demand demand, Grid grid, List<CellChange> changes, Findings findings) {
    return ScenarioFolder.ofChanges(changes, findings)
        .withRows(FILE, COLUMNS, demand.transfers().stream().map(TransferTable::cells).toList())
        .map(table -> read(table.rows(), new Span(demand.hours(), demand.hours(), row -> {}), grid))
        .orElse(demand.transfers());
  }

  private static List<Transfer> read(List<Cells> rows, Span span, Grid grid) {
    Set<String> zones = Set.copyOf(grid.zones());
    Map<Key, Cells> seen = new HashMap<>();
    Map<Key, Double> limitsMw = new HashMap<>();
    for (Cells row : rows) {
      String from = row.reference("from_zone", zones, "the zones").orElse("");
      String to = row.reference("to_zone", zones, "the zones").orElse("");
      row.require(
          !row.sound() || !from.equals(to),
          "to_zone",
          "is the from_zone too; trade within a zone has no limit");
      row.require(row.has("max_mw"), "max_mw", "a value is required");
      double mw = row.amount("max_mw", 0);
      boolean hourly = row.has("hour");
      int t = hourly ? span.index(row) : EVERY_HOUR;
      if ((hourly && t < 0)
          || !row.sound()
          || !row.claim(seen, new Key(from, to, t), hourly ? "hour" : "to_zone")) {
        continue;
      }
      if (hourly) {
        span.recurrences(t).forEach(each -> limitsMw.put(new Key(from, to, each), mw));
      } else {
        IntStream.range(0, span.hours())
            .forEach(each -> limitsMw.putIfAbsent(new Key(from, to, each), mw));
      }
      Limits.require(row.place(), "hourly transfer limits", limitsMw.size(), Limits.UNIT_HOURS);
    }
    List<Transfer> transfers = new ArrayList<>();
    limitsMw.forEach(
        (key, mw) -> transfers.add(new Transfer(key.fromZone(), key.toZone(), key.t() + 1, mw)));
    transfers.sort(
        Comparator.comparingInt(Transfer::hour)
            .thenComparing(Transfer::fromZone)
            .thenComparing(Transfer::toZone));
    return transfers;
  }

  static CsvFile write(List<Transfer> transfers) {
    CsvFile table = new CsvFile(COLUMNS.names().toArray(String[]::new));
    transfers.forEach(row -> table.row(row.fromZone(), row.toZone(), row.maxMw(), row.hour()));
    return table;
  }

  private static Map<String, String> cells(Transfer row) {
    return Map.of(
        "from_zone", row.fromZone(),
        "to_zone", row.toZone(),
        "max_mw", String.valueOf(row.maxMw()),
        "hour", String.valueOf(row.hour()));
  }
}
