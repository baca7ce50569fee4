package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.text.Cells;
import org.spuc.text.Columns;

/**
 * Reads a unit's costs, from its row of units.csv or its rows of cost_curves.csv and
 * startup_costs.csv.
 */
final class CostReader {
  static final Columns CURVES =
      Columns.of(text("unit"), number("mw"), number("cost")).withOptional(number("hour"));
  static final Columns STARTUPS = Columns.of(text("unit"), number("hours_off"), number("cost"));

  private CostReader() {}

  /**
   * Returns the cost curve of each hour. Points given for that hour come first, then points given
   * with no hour, and then the quadratic in units.csv.
   */
  static List<CostCurve> curves(Cells unit, List<Cells> points, OperatingLimits limits, Span span) {
    double quadratic = unit.number("cost_quadratic", 0);
    unit.require(quadratic >= 0, "cost_quadratic", "must not be negative: costs must be convex");
    CostCurve usual =
        new CostCurve.Quadratic(unit.cost("cost_fixed"), unit.number("cost_linear", 0), quadratic);
    int hours = limits.hours().size();
    Map<Integer, List<Cells>> byHour = new HashMap<>();
    List<Cells> general = new ArrayList<>();
    for (Cells row : points) {
      if (row.has("hour")) {
        byHour.computeIfAbsent(span.index(row), t -> new ArrayList<>()).add(row);
      } else {
        general.add(row);
      }
    }
    if (!general.isEmpty()) {
      for (String column : List.of("cost_fixed", "cost_linear", "cost_quadratic")) {
        unit.require(
            unit.number(column, 0) == 0,
            column,
            "conflicts with the unit's points in cost_curves.csv; give one or the other");
      }
      usual =
          piecewise(
              general,
              IntStream.range(0, hours)
                  .filter(t -> !byHour.containsKey(t % span.period()))
                  .mapToObj(limits::at)
                  .distinct()
                  .toList());
    }
    List<CostCurve> curves = new ArrayList<>();
    for (int t = 0; t < span.period(); t++) {
      List<Cells> own = byHour.get(t);
      curves.add(
          own == null ? usual : piecewise(own, span.recurrences(t).mapToObj(limits::at).toList()));
    }
    return span.spread(curves::get);
  }

  private static CostCurve piecewise(List<Cells> rows, List<Availability> hours) {
    NavigableMap<Double, Cells> byMw = new TreeMap<>();
    rows.forEach(row -> row.claim(byMw, row.number("mw"), "mw"));
    List<Cells> sorted = List.copyOf(byMw.values());
    Series mw = Series.generate(sorted.size(), i -> sorted.get(i).number("mw"));
    Series cost = Series.generate(sorted.size(), i -> requiredCost(sorted.get(i)));
    CostCurve.Piecewise curve = new CostCurve.Piecewise(mw, cost);
    if (rows.stream().allMatch(Cells::sound)) {
      curve
          .firstConcavePoint()
          .ifPresent(
              i ->
                  sorted
                      .get(i)
                      .fault(
                          "cost", "makes the curve non-convex: the slope falls after this point"));
      hours.stream()
          .filter(Availability::canRun)
          .forEach(
              hour -> {
                sorted
                    .get(0)
                    .require(
                        mw.get(0) <= hour.minMw() + 1e-6,
                        "mw",
                        "is the curve's first point, but the unit may run at "
                            + Numbers.text(hour.minMw())
                            + " MW");
                sorted
                    .get(sorted.size() - 1)
                    .require(
                        byMw.lastKey() >= hour.maxMw() - 1e-6,
                        "mw",
                        "is the curve's last point, but the unit may run at "
                            + Numbers.text(hour.maxMw())
                            + " MW");
              });
    }
    return curve;
  }

  static SwitchingCosts switching(Cells unit, List<Cells> rows) {
    double flat = outlay(unit, "startup_cost");
    double shutdown = outlay(unit, "shutdown_cost");
    if (rows.isEmpty()) {
      return SwitchingCosts.flat(flat, shutdown);
    }
    unit.require(
        flat == 0,
        "startup_cost",
        "conflicts with the unit's rows in startup_costs.csv; give one or the other");
    NavigableMap<Integer, Cells> byHours = new TreeMap<>();
    for (Cells row : rows) {
      Stream.of("hours_off", "cost")
          .forEach(column -> row.require(row.has(column), column, "a value is required"));
      row.claim(byHours, row.whole("hours_off", 1, 0, 1_000_000), "hours_off");
    }
    List<StartupCost> steps = new ArrayList<>();
    byHours.forEach(
        (hoursOff, row) -> {
          double cost = outlay(row, "cost");
          row.require(
              steps.isEmpty() || cost >= steps.get(steps.size() - 1).cost(),
              "cost",
              "is less than the cost after a shorter time off");
          steps.add(new StartupCost(hoursOff, cost));
        });
    return new SwitchingCosts(steps, shutdown);
  }

  private static double requiredCost(Cells row) {
    row.require(row.has("cost"), "cost", "a value is required");
    return row.cost("cost");
  }

  private static double outlay(Cells row, String column) {
    double cost = row.cost(column);
    row.require(cost >= 0, column, "must not be negative");
    return Math.max(0, cost);
  }
}
