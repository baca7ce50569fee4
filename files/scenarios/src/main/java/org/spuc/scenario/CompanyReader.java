package org.spuc.scenario;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Position;
import org.spuc.model.Unit;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;

/**
 * Reads a GENCO's private data other than its units, from prices.csv, positions.csv and gencos.csv.
 */
final class CompanyReader {
  private static final Columns PRICES =
      Columns.of(number("hour"), number("energy"))
          .withOptional(text("genco"), number("spinning"), number("non_spinning"));
  private static final Columns POSITIONS =
      Columns.of(number("hour"), text("genco"))
          .withOptional(
              number("contract_mw"),
              number("contract_price"),
              number("min_generation_mw"),
              number("max_purchase_mw"),
              number("max_generation_mw"),
              number("max_spinning_mw"),
              number("max_non_spinning_mw"));
  private static final Columns GENCOS =
      Columns.of(text("genco"))
          .withOptional(
              text("strategy"),
              number("strategy_parameter"),
              number("spread"),
              number("fuel_limit"),
              number("emission_limit"));

  /** The key of the forecast that applies to every GENCO without a row of its own. */
  private static final String EVERY = "";

  private record Key(String genco, int t) {}

  private final ScenarioSettings settings;
  private final Set<String> gencos;
  private final Viewpoint view;
  private final ScenarioChecks checks;
  private final Findings findings;
  private final Optional<Table> prices;
  private final Map<Key, Forecast> forecasts = new HashMap<>();
  private final Map<Key, Position> positions = new HashMap<>();
  private final Map<String, Cells> companyRows = new HashMap<>();

  CompanyReader(
      Path folder,
      ScenarioSettings settings,
      Set<String> gencos,
      Viewpoint view,
      ScenarioChecks checks,
      Findings findings) {
    this.settings = settings;
    this.gencos = gencos;
    this.view = view;
    this.checks = checks;
    this.findings = findings;
    prices = Table.read(folder.resolve("prices.csv"), PRICES, findings);
    Map<Key, Cells> pricesSeen = new HashMap<>();
    for (Cells row : prices.map(Table::rows).orElse(List.of())) {
      boolean every =
          !row.has("genco")
              || (row.text("genco").equalsIgnoreCase("all") && !gencos.contains(row.text("genco")));
      (every ? Optional.of(EVERY) : owner(row))
          .ifPresent(
              genco ->
                  file(
                      row,
                      genco,
                      new Forecast(
                          row.number("energy"),
                          row.number("spinning", 0),
                          row.number("non_spinning", 0)),
                      pricesSeen,
                      forecasts));
    }
    Map<Key, Cells> positionsSeen = new HashMap<>();
    for (Cells row : Table.rowsIfPresent(folder.resolve("positions.csv"), POSITIONS, findings)) {
      owner(row).ifPresent(genco -> file(row, genco, position(row), positionsSeen, positions));
    }
    for (Cells row : Table.rowsIfPresent(folder.resolve("gencos.csv"), GENCOS, findings)) {
      owner(row).ifPresent(genco -> row.claim(companyRows, genco, "genco"));
    }
  }

  private Optional<String> owner(Cells row) {
    return view.sees(row.text("genco"))
        ? row.reference("genco", gencos, "the GENCOs")
        : Optional.empty();
  }

  private <T> void file(
      Cells row, String genco, T value, Map<Key, Cells> seen, Map<Key, T> values) {
    Key key = new Key(genco, row.hourIndex(settings.hours));
    if (key.t() >= 0 && row.claim(seen, key, "hour")) {
      values.put(key, value);
    }
  }

  private static Position position(Cells row) {
    Position position =
        new Position(
            row.amount("contract_mw", 0),
            row.number("contract_price", 0),
            row.amount("min_generation_mw", 0),
            row.limit("max_purchase_mw", NO_LIMIT),
            row.limit("max_generation_mw", NO_LIMIT),
            row.limit("max_spinning_mw", NO_LIMIT),
            row.limit("max_non_spinning_mw", NO_LIMIT));
    row.require(
        position.floorMw() <= position.maxGenerationMw(),
        "max_generation_mw",
        "is below the "
            + Numbers.text(position.floorMw())
            + " MW that min_generation_mw, or contract_mw less max_purchase_mw, requires");
    return position;
  }

  Company company(String id, List<Unit> units) {
    int hours = settings.hours;
    IntFunction<@Nullable Forecast> forecast =
        t -> forecasts.getOrDefault(new Key(id, t), forecasts.get(new Key(EVERY, t)));
    if (prices.isPresent() && !units.isEmpty()) {
      boolean own =
          IntStream.range(0, hours).anyMatch(t -> forecasts.containsKey(new Key(id, t)))
              || forecasts.keySet().stream().noneMatch(key -> key.genco().equals(EVERY));
      Hours.missing(hours, t -> forecast.apply(t) != null)
          .ifPresent(
              missing ->
                  findings.fault(
                      prices.get().file() + ", column hour",
                      "no row for " + missing + (own ? " for GENCO " + id : "")));
    }
    Optional<Cells> row = Optional.ofNullable(companyRows.get(id));
    return new Company(
        id,
        units,
        IntStream.range(0, hours)
            .mapToObj(t -> Objects.requireNonNullElse(forecast.apply(t), new Forecast(0, 0, 0)))
            .toList(),
        IntStream.range(0, hours)
            .mapToObj(t -> positions.getOrDefault(new Key(id, t), Position.FREE))
            .toList(),
        row.map(cells -> cells.limit("fuel_limit", NO_LIMIT)).orElse(NO_LIMIT),
        row.map(cells -> cells.limit("emission_limit", NO_LIMIT)).orElse(NO_LIMIT),
        settings.reserveCallProbability,
        row.map(this::bidding).orElse(Bidding.DEFAULT));
  }

  private Bidding bidding(Cells row) {
    String name =
        row.has("strategy")
            ? row.choice("strategy", checks.strategyNames())
            : Bidding.DEFAULT.strategy();
    Double parameter = row.has("strategy_parameter") ? row.number("strategy_parameter") : null;
    if (parameter != null && row.sound()) {
      checks
          .strategyObjection(name, parameter)
          .ifPresent(objection -> row.fault("strategy_parameter", "cannot be used: " + objection));
    }
    return new Bidding(name, parameter, row.amount("spread", 0));
  }
}
