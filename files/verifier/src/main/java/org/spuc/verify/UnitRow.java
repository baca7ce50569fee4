package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.spuc.text.Column;
import org.spuc.text.Columns;

/**
 * A row of {@code unit_results.csv}.
 *
 * @param figures by column; one that is unknown is absent
 */
record UnitRow(String genco, String technology, Map<String, Double> figures) {
  static final String FILE = "unit_results.csv";
  static final String ENERGY = "energy_mwh";
  static final String EMISSIONS = "emissions";

  /** Sums of six decimals are exact but for the arithmetic of doubles. */
  static final double SAME_SUM = 1e-3;

  private static final List<String> FIGURES =
      List.of(ENERGY, "starts", "revenue", "cost", "profit", EMISSIONS);

  static Map<String, UnitRow> allIn(Tables tables, Faults faults) {
    Map<String, UnitRow> rows = new LinkedHashMap<>();
    tables.read(
        FILE,
        Columns.of(
            Stream.concat(
                    Stream.of(text("unit"), text("genco"), text("technology")),
                    FIGURES.stream().map(name -> number(name)))
                .toArray(Column[]::new)),
        row -> {
          Map<String, Double> figures = new HashMap<>();
          FIGURES.stream().filter(row::has).forEach(name -> figures.put(name, row.number(name)));
          SavedAccounts.putOnce(
              rows,
              row.id("unit"),
              new UnitRow(row.id("genco"), row.text("technology"), figures),
              row,
              faults);
        });
    return rows;
  }

  /** The sum of two days. What is not known of either is not known of the sum. */
  UnitRow plus(UnitRow other) {
    Map<String, Double> sums = new HashMap<>(figures);
    sums.keySet().retainAll(other.figures.keySet());
    sums.replaceAll((name, value) -> value + other.figures.getOrDefault(name, 0.0));
    return new UnitRow(genco, technology.isEmpty() ? other.technology : technology, sums);
  }

  void requireEqual(
      UnitRow right, String kind, String where, ToDoubleFunction<String> tolerance, Faults faults) {
    if (!genco.equals(right.genco) || !technology.equals(right.technology)) {
      faults.add(kind, where, "its GENCO or its technology is not the unit's");
    }
    for (String name : FIGURES) {
      faults.same(
          kind,
          where,
          name,
          figures.get(name),
          right.figures.get(name),
          tolerance.applyAsDouble(name));
    }
  }
}
