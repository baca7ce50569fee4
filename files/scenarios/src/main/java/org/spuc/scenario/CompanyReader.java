package org.spuc.scenario;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Forecasting;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.Position;
import org.spuc.text.Cells;
import org.spuc.text.Columns;

/**
 * Reads a GENCO's private data other than its units, from positions.csv and gencos.csv, and adds
 * its forecasts.
 */
final class CompanyReader {
  static final Columns POSITIONS =
      Columns.of(number("hour"), text("genco"))
          .withOptional(
              number("contract_mw"),
              number("contract_price"),
              number("min_generation_mw"),
              number("max_purchase_mw"),
              number("max_generation_mw"),
              number("max_spinning_mw"),
              number("max_non_spinning_mw"));
  static final Columns GENCOS =
      Columns.of(text("genco"))
          .withOptional(
              text("strategy"),
              number("strategy_parameter"),
              number("spread"),
              text("forecast"),
              number("forecast_parameter"),
              number("fuel_limit"),
              number("emission_limit"));

  private record Key(String genco, int t) {}

  private final ScenarioSettings settings;
  private final Span span;
  private final Set<String> gencos;
  private final Viewpoint view;
  private final ScenarioChecks checks;
  private final ForecastReader forecasts;
  private final Map<Key, Position> positions = new HashMap<>();
  private final Map<String, Cells> companyRows = new HashMap<>();

  CompanyReader(
      ScenarioFolder folder,
      ScenarioSettings settings,
      Timeline timeline,
      Set<String> gencos,
      Viewpoint view,
      ForecastReader forecasts,
      ScenarioChecks checks) {
    this.settings = settings;
    span = timeline.span("positions.csv");
    this.gencos = gencos;
    this.view = view;
    this.checks = checks;
    this.forecasts = forecasts;
    Map<Key, Cells> positionsSeen = new HashMap<>();
    for (Cells row : folder.rowsIfPresent("positions.csv", POSITIONS)) {
      owner(row).ifPresent(genco -> addPosition(row, genco, positionsSeen));
    }
    for (Cells row : folder.rowsIfPresent("gencos.csv", GENCOS, ScenarioFolder.blankRows(gencos))) {
      owner(row).ifPresent(genco -> row.claim(companyRows, genco, "genco"));
    }
  }

  private Optional<String> owner(Cells row) {
    return view.sees(row.text("genco"))
        ? row.reference("genco", gencos, "the GENCOs")
        : Optional.empty();
  }

  private void addPosition(Cells row, String genco, Map<Key, Cells> seen) {
    Position position = position(row);
    Key key = new Key(genco, span.index(row));
    if (key.t() >= 0 && row.claim(seen, key, "hour")) {
      positions.put(key, position);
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

  Company company(String id, Fleets.Fleet fleet) {

    Optional<Cells> row = Optional.ofNullable(companyRows.get(id));
    return new Company(
            id,
            fleet.units(),
            forecasts.withoutBus(id),
            span.spread(t -> positions.getOrDefault(new Key(id, t), Position.FREE)),
            row.map(cells -> cells.limit("fuel_limit", NO_LIMIT)).orElse(NO_LIMIT),
            row.map(cells -> cells.limit("emission_limit", NO_LIMIT)).orElse(NO_LIMIT),
            settings.rules.get(MarketSettings.RESERVE_CALL_PROBABILITY),
            row.map(this::bidding).orElse(Bidding.DEFAULT))
        .withStores(fleet.stores())
        .withDays(row.map(this::forecasting).orElse(Forecasting.DEFAULT), settings.hours)
        .withForecastsByBus(bus -> forecasts.at(id, bus));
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

  private Forecasting forecasting(Cells row) {
    String name =
        row.choice(
            "forecast",
            Stream.concat(Stream.of(Forecasting.GIVEN), checks.forecasterNames().stream())
                .distinct()
                .toList());
    Double parameter = row.has("forecast_parameter") ? row.number("forecast_parameter") : null;
    if (parameter == null || !row.sound()) {
      return new Forecasting(name, parameter);
    }
    if (name.equals(Forecasting.GIVEN)) {
      row.warn("forecast_parameter", "has no effect, because the forecast is the given one");
      return Forecasting.DEFAULT;
    }
    checks
        .forecasterObjection(name, parameter)
        .ifPresent(objection -> row.fault("forecast_parameter", "cannot be used: " + objection));
    return new Forecasting(name, parameter);
  }
}
