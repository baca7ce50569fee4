package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.spuc.model.ReserveRequirement;
import org.spuc.scenario.Scenario;
import org.spuc.text.Columns;

/** The rows of {@code reserve_prices.csv}, by area. An area is a zone, or the whole grid. */
final class ReservePrices {
  static final String WHOLE_GRID = "";

  private static final Columns COLUMNS =
      Columns.of(number("hour"), text("zone"), number("spinning"), number("non_spinning"));

  record Pair(double spinning, double nonSpinning) {
    static final Pair ZERO = new Pair(0, 0);
  }

  final HourlyRows<Pair> rows;

  /** The areas that have a requirement in some hour. */
  final Set<String> areas = new TreeSet<>();

  private final Map<String, String> zoneOfBus = new HashMap<>();

  ReservePrices(Tables tables, Scenario scenario, Faults faults) {
    rows = new HourlyRows<>(tables.nameOf("reserve_prices.csv"), "zone", tables.horizon(), faults);
    scenario.demand().reserves().forEach(requirement -> areas.add(areaOf(requirement)));
    scenario.grid().buses().forEach(bus -> zoneOfBus.put(bus.id(), bus.zone()));
    if (!areas.isEmpty()) {
      tables.read(
          rows.file(),
          COLUMNS,
          row ->
              rows.put(
                  row,
                  row.has("zone") ? row.id("zone") : WHOLE_GRID,
                  new Pair(row.number("spinning"), row.number("non_spinning"))));
    }
  }

  static String areaOf(ReserveRequirement requirement) {
    return Objects.requireNonNullElse(requirement.zone(), WHOLE_GRID);
  }

  Pair ofWholeGrid(int t) {
    return Objects.requireNonNullElse(rows.find(WHOLE_GRID, t), Pair.ZERO);
  }

  /** A unit gets its zone's prices, or else those of the whole grid. */
  Pair atBus(String bus, int t) {
    return Objects.requireNonNullElse(
        rows.find(zoneOfBus.getOrDefault(bus, WHOLE_GRID), t), ofWholeGrid(t));
  }
}
