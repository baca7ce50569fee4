package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Forecast;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Names;
import org.spuc.text.Table;

/**
 * Reads prices.csv. In each hour, a row for the GENCO and the bus comes first, then one for the
 * GENCO, then one for the bus, and then one for neither.
 */
final class ForecastReader {
  static final Columns PRICES =
      Columns.of(number("hour"), number("energy"))
          .withOptional(
              text("genco"),
              text("bus"),
              number("spinning"),
              number("non_spinning"),
              number("redispatch"));

  /** Stands for every GENCO, or for every bus. No id is empty. */
  private static final String EVERY = "";

  /** Takes the place of a missing row, so that reading goes on. */
  private static final Forecast NONE = new Forecast(0, 0, 0);

  private record Scope(String genco, String bus) {}

  private final StudyCalendar calendar;
  private final Span span;
  private final Set<String> gencos;
  private final Viewpoint view;
  private final Findings findings;

  /** By hour, with null where a scope has no row. */
  private final Map<Scope, @Nullable Forecast[]> forecasts = new HashMap<>();

  /** Buses that no congestion parts have equal forecasts, and share one object. */
  private final Map<Forecast, Forecast> shared = new HashMap<>();

  private Optional<String> file = Optional.empty();
  private boolean namesBuses;

  ForecastReader(Timeline timeline, Set<String> gencos, Viewpoint view, Findings findings) {
    calendar = timeline.calendar;
    span = timeline.span(Timeline.PRICES);
    this.gencos = gencos;
    this.view = view;
    this.findings = findings;
  }

  /**
   * Reads the rows that are in view.
   *
   * @param buses null when the grid is not known; any bus is then accepted
   * @param fleetBuses the buses that are known without a grid
   */
  void read(ScenarioFolder folder, @Nullable Set<String> buses, Set<String> fleetBuses) {
    Optional<Table> table = folder.read("prices.csv", PRICES);
    file = table.map(Table::file);
    Set<String> named = buses != null ? buses : fleetBuses;
    RowGroups<Scope> groups =
        new RowGroups<>(
            table,
            row ->
                (meansEvery(row, "genco", gencos) ? Optional.of(EVERY) : owner(row))
                    .flatMap(
                        genco ->
                            (meansEvery(row, "bus", named) ? Optional.of(EVERY) : bus(row, buses))
                                .map(bus -> new Scope(genco, bus))));
    Limits.require(
        file.orElse(""),
        "hours for its pairs of GENCO and bus",
        (long) groups.keys().size() * span.period(),
        Limits.TABLE_CELLS);
    for (Scope scope : groups.keys()) {
      Map<Integer, Cells> seen = new HashMap<>();
      groups.of(scope).forEach(row -> add(row, scope, seen));
    }
  }

  private static boolean meansEvery(Cells row, String column, Set<String> ids) {
    String id = row.text(column);
    return id.isEmpty() || (id.equalsIgnoreCase("all") && !ids.contains(id));
  }

  private Optional<String> owner(Cells row) {
    return view.sees(row.text("genco"))
        ? row.reference("genco", gencos, "the GENCOs")
        : Optional.empty();
  }

  private static Optional<String> bus(Cells row, @Nullable Set<String> buses) {
    return buses == null
        ? Optional.of(Names.withoutZeroFraction(row.id("bus")))
        : row.reference("bus", buses, "the buses");
  }

  private void add(Cells row, Scope scope, Map<Integer, Cells> seen) {
    double energy = row.number("energy");
    Forecast forecast =
        new Forecast(
            energy,
            row.number("spinning", 0),
            row.number("non_spinning", 0),
            row.number("redispatch", energy));
    int t = span.index(row);
    if (t >= 0 && row.claim(seen, t, "hour")) {

      forecasts.computeIfAbsent(scope, key -> new Forecast[span.period()])[t] =
          shared.computeIfAbsent(forecast, same -> same);
      namesBuses |= !scope.bus().equals(EVERY);
    }
  }

  /** What a GENCO expects by the rows that name no bus, and zero in an hour that has none. */
  List<Forecast> withoutBus(String genco) {
    return firstOf(candidates(genco, EVERY));
  }

  /**
   * What a GENCO expects at the bus of one of its units or stores. An hour with no row is a fault.
   */
  List<Forecast> at(String genco, String bus) {
    List<@Nullable Forecast[]> candidates = candidates(genco, bus);
    // A unit whose bus is faulty has an empty one, and that fault is the cause.
    if (file.isPresent() && !(namesBuses && bus.isEmpty())) {
      boolean own =
          candidates.isEmpty()
              || forecasts.containsKey(new Scope(genco, bus))
              || forecasts.containsKey(new Scope(genco, EVERY));
      String whose = (own ? " for GENCO " + genco : "") + (namesBuses ? " at bus " + bus : "");
      Hours.missing(
              Math.min(span.period(), calendar.hours()),
              t -> candidates.stream().anyMatch(rows -> rows[t] != null))
          .ifPresent(
              missing ->
                  findings.fault(file.get() + ", column hour", "no row for " + missing + whose));
    }
    return firstOf(candidates);
  }

  /** The rows that apply, by hour, in the order of their precedence. */
  private List<@Nullable Forecast[]> candidates(String genco, String bus) {
    return Stream.of(
            new Scope(genco, bus),
            new Scope(genco, EVERY),
            new Scope(EVERY, bus),
            new Scope(EVERY, EVERY))
        .map(forecasts::get)
        .filter(Objects::nonNull)
        .toList();
  }

  private List<Forecast> firstOf(List<@Nullable Forecast[]> candidates) {
    return span.spread(t -> firstOf(candidates, t));
  }

  /** Past the study's end, an hour of look-ahead that has no row takes that of the day before. */
  private Forecast firstOf(List<@Nullable Forecast[]> candidates, int t) {
    for (@Nullable Forecast[] rows : candidates) {
      Forecast forecast = rows[t];
      if (forecast != null) {
        return forecast;
      }
    }
    return t < calendar.hours() ? NONE : firstOf(candidates, t - calendar.dayHours());
  }
}
