package org.spuc.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.spuc.model.Company;
import org.spuc.text.CsvFile;

/** Writes the energy forecasts as prices.csv, naming a GENCO or a bus only where that matters. */
final class ForecastWriter {
  /** Whom a row is for. An empty id stands for every GENCO, or for every bus. */
  private record Scope(String genco, String bus) {}

  private record Row(int hour, Scope scope, double energy) {}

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
      fewestRows(energy(companies, t))
          .forEach((scope, energy) -> rows.add(new Row(hour, scope, energy)));
    }
    boolean byBus = rows.stream().anyMatch(row -> !row.scope().bus().isEmpty());
    boolean byGenco = rows.stream().anyMatch(row -> !row.scope().genco().isEmpty());
    if (byBus && byGenco) {
      CsvFile prices = new CsvFile("hour", "genco", "bus", "energy");
      rows.forEach(
          row -> prices.row(row.hour(), row.scope().genco(), row.scope().bus(), row.energy()));
      return prices;
    }
    CsvFile prices = new CsvFile("hour", byBus ? "bus" : "genco", "energy");
    rows.forEach(
        row ->
            prices.row(row.hour(), byBus ? row.scope().bus() : row.scope().genco(), row.energy()));
    return prices;
  }

  private static Map<Scope, Double> energy(List<Company> companies, int t) {
    Map<Scope, Double> prices = new LinkedHashMap<>();
    for (Company company : companies) {
      for (String bus : company.buses()) {
        prices.put(new Scope(company.id(), bus), company.forecastsAt(bus).get(t).energy());
      }
    }
    return prices;
  }

  private static Map<Scope, Double> fewestRows(Map<Scope, Double> prices) {
    for (UnaryOperator<Scope> widening : WIDENINGS) {
      Optional<Map<Scope, Double>> merged = merged(prices, widening);
      if (merged.isPresent()) {
        return merged.get();
      }
    }
    return prices;
  }

  /** The prices by wider scopes; empty if two of them differ within one. */
  private static Optional<Map<Scope, Double>> merged(
      Map<Scope, Double> prices, UnaryOperator<Scope> widening) {
    Map<Scope, Double> merged = new LinkedHashMap<>();
    for (Map.Entry<Scope, Double> price : prices.entrySet()) {
      Double earlier = merged.putIfAbsent(widening.apply(price.getKey()), price.getValue());
      if (earlier != null && !earlier.equals(price.getValue())) {
        return Optional.empty();
      }
    }
    return Optional.of(merged);
  }
}
