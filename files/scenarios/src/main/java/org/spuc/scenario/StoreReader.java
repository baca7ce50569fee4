package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Names;
import org.spuc.text.Words;

/** Reads the rows of storage.csv. */
final class StoreReader {
  static final Columns STORES =
      Columns.of(
              text("unit"),
              text("genco"),
              text("bus"),
              number("charge_mw"),
              number("discharge_mw"),
              number("capacity_mwh"))
          .withOptional(
              number("min_mwh"),
              number("initial_mwh"),
              number("final_mwh"),
              number("cost_per_mwh"),
              number("charge_efficiency"),
              number("discharge_efficiency"));

  /** An end state that is just in reach must not be refused for the rounding of a product. */
  private static final double ROUNDING_MWH = 1e-9;

  private StoreReader() {}

  /**
   * Reads one store.
   *
   * @param buses null when the grid is not known
   */
  static Store store(Cells row, int hours, @Nullable Set<String> buses) {
    String bus =
        buses == null
            ? Names.withoutZeroFraction(row.id("bus"))
            : row.reference("bus", buses, "the buses").orElse("");
    return new Store(row.text("unit"), bus, limits(row, hours), row.amount("cost_per_mwh", 0));
  }

  private static StoreLimits limits(Cells row, int hours) {
    double initialMwh = row.amount("initial_mwh", 0);
    StoreLimits limits =
        new StoreLimits(
            required(row, "charge_mw"),
            required(row, "discharge_mw"),
            required(row, "capacity_mwh"),
            row.amount("min_mwh", 0),
            initialMwh,
            row.amount("final_mwh", initialMwh),
            efficiency(row, "charge_efficiency"),
            efficiency(row, "discharge_efficiency"),
            /* finalGivesWay= */ !row.has("final_mwh"));
    String pastCapacity = "is above capacity_mwh, which is " + Numbers.text(limits.capacityMwh());
    row.require(limits.minMwh() <= limits.capacityMwh(), "min_mwh", pastCapacity, "capacity_mwh");
    row.require(initialMwh <= limits.capacityMwh(), "initial_mwh", pastCapacity, "capacity_mwh");
    row.require(
        initialMwh >= limits.minMwh(),
        "initial_mwh",
        (row.has("initial_mwh") ? "is" : "an empty cell means 0, which is")
            + " below min_mwh, which is "
            + Numbers.text(limits.minMwh()),
        "min_mwh");
    if (row.has("final_mwh")) {
      row.require(
          limits.finalMwh() <= limits.capacityMwh(), "final_mwh", pastCapacity, "capacity_mwh");
      row.require(
          limits.finalMwh() <= limits.mostMwh(hours) + ROUNDING_MWH,
          "final_mwh",
          "is out of reach: charging at full power for "
              + Words.count(hours, "hour")
              + " brings the store to "
              + Numbers.text(Numbers.round(limits.mostMwh(hours)))
              + " MWh",
          "capacity_mwh",
          "initial_mwh",
          "charge_mw",
          "charge_efficiency");
    }
    return limits;
  }

  private static double required(Cells row, String column) {
    row.require(row.has(column), column, "a value is required");
    return row.amount(column, 0);
  }

  private static double efficiency(Cells row, String column) {
    double share = row.number(column, 1);
    boolean possible = share > 0 && share <= 1;
    row.require(possible, column, "must be above 0 and at most 1; for 90%, write 0.9");
    return possible ? share : 1;
  }
}
