package org.spuc.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.text.CsvFile;

/** Writes the forecasts as prices.csv, naming a GENCO or a bus only where that matters. */
final class ForecastWriter {
  /** Whom a row is for. An empty id stands for every GENCO, or for every bus. */
  private record Scope(String genco, String bus) {}

  private record Row(int hour, Scope scope, Forecast forecast) {}

  /** The ways to leave ids out of an hour's rows, in the order in which they are tried. */
  private static final List<UnaryOperator<Scope>> WIDENINGS =
      List.of(
          scope -> new Scope("", ""),
          scope -> new Scope("", scope.bus()),
          scope -> new Scope(scope.genco(), ""));

  private ForecastWriter() {}

  static CsvFile prices(List<Company> companies, int hours) {
    List<Row> rows = new ArrayList<>();
    for (int t = 0; t < hours; t++) {
      int hour = t + 1;
      fewestRows(forecasts(companies, t))
          .forEach((scope, forecast) -> rows.add(new Row(hour, scope, forecast)));
    }
    boolean byBus = rows.stream().anyMatch(row -> !row.scope().bus().isEmpty());
    boolean byGenco = rows.stream().anyMatch(row -> !row.scope().genco().isEmpty());
    Map<String, Function<Row, Object>> columns = new LinkedHashMap<>();
    columns.put("hour", Row::hour);
    if (byGenco || !byBus) {
      columns.put("genco", row -> row.scope().genco());
    }
    if (byBus) {
      columns.put("bus", row -> row.scope().bus());
    }
    columns.put("energy", row -> row.forecast().energy());
    if (rows.stream().anyMatch(row -> row.forecast().spinning() != 0)) {
      columns.put("spinning", row -> row.forecast().spinning());
    }
    if (rows.stream().anyMatch(row -> row.forecast().nonSpinning() != 0)) {
      columns.put("non_spinning", row -> row.forecast().nonSpinning());
    }
    if (rows.stream().anyMatch(row -> row.forecast().redispatch() != row.forecast().energy())) {
      columns.put("redispatch", row -> row.forecast().redispatch());
    }
    CsvFile prices = new CsvFile(columns.keySet().toArray(String[]::new));
    rows.forEach(
        row -> prices.row(columns.values().stream().map(cell -> cell.apply(row)).toArray()));
    return prices;
  }

  private static Map<Scope, Forecast> forecasts(List<Company> companies, int t) {
    Map<Scope, Forecast> prices = new LinkedHashMap<>();
    for (Company company : companies) {
      for (String bus : company.buses()) {
        prices.put(new Scope(company.id(), bus), company.forecastsAt(bus).get(t));
      }
    }
    return prices;
  }

  private static Map<Scope, Forecast> fewestRows(Map<Scope, Forecast> prices) {
    for (UnaryOperator<Scope> widening : WIDENINGS) {
      Optional<Map<Scope, Forecast>> merged = merged(prices, widening);
      if (merged.isPresent()) {
        return merged.get();
      }
    }
    return prices;
  }

  /** The prices by wider scopes; empty if two of them differ within one. */
  private static Optional<Map<Scope, Forecast>> merged(
      Map<Scope, Forecast> prices, UnaryOperator<Scope> widening) {
    Map<Scope, Forecast> merged = new LinkedHashMap<>();
    for (Map.Entry<Scope, Forecast> price : prices.entrySet()) {
      Forecast earlier = merged.putIfAbsent(widening.apply(price.getKey()), price.getValue());
      if (earlier != null && !earlier.equals(price.getValue())) {
        return Optional.empty();
      }
    }
    return Optional.of(merged);
  }
}
