package org.spuc.importing;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.Table;

/**
 * The spinning reserve of RTS-GMLC: a product for each area, which some categories of unit may
 * serve.
 */
final class RtsReserves {
  private static final String CATEGORIES = "Eligible_Device_SubCategories";
  private static final Columns PRODUCTS =
      Columns.of(
              text("Reserve_Product"),
              number("Timeframe_sec"),
              number("Requirement_MW"),
              text("Eligible_Regions"),
              text(CATEGORIES))
          .withOthers(Columns.Others.IGNORE);

  private record Product(List<String> categories, double minutes) {}

  private final Map<String, Product> byZone = new HashMap<>();
  private final List<ReserveRequirement> requirements = new ArrayList<>();

  /**
   * Reads the products. Until then there are none, which is how it stays if reserves are left out.
   */
  void read(Path file, Set<String> zones, RtsSeries series, Findings findings, Notes notes) {
    for (Cells row : Table.rowsIfPresent(file, PRODUCTS, findings)) {
      String name = row.id("Reserve_Product");
      List<String> regions = list(row.text("Eligible_Regions"));
      String zone = regions.get(0);
      if (!name.startsWith("Spin_Up")) {
        notes.leftOut(
            "reserve products other than spinning, such as regulation and flexibility", name);
      } else if (regions.size() > 1 || byZone.containsKey(zone)) {
        notes.leftOut("spinning products other than one for each area", name);
      } else {
        row.require(zones.contains(zone), "Eligible_Regions", "is not an area of bus.csv");
        byZone.put(
            zone, new Product(list(row.text(CATEGORIES)), row.amount("Timeframe_sec", 0) / 60));
        Series mw =
            series
                .of(name, "Requirement", name)
                .orElseGet(
                    () -> Series.generate(series.hours(), t -> row.amount("Requirement_MW", 0)));
        requirements.addAll(Units.requirements(zone, mw));
        notes.assumed(
            "a unit of an eligible category may hold as spinning reserve what it can ramp in the"
                + " product's timeframe",
            name);
      }
    }
  }

  /** The source writes a list as (a,b,c). */
  private static List<String> list(String text) {
    return Stream.of(text.replaceAll("^\\(|\\)$", "").split(",", -1))
        .map(item -> Names.withoutZeroFraction(item.strip()))
        .toList();
  }

  List<ReserveRequirement> requirements() {
    return requirements;
  }

  /** The unit in this row of gen.csv, with the reserve that it may hold. */
  Unit offered(Cells row, Unit unit, String zone) {
    Product product = byZone.get(zone);
    return product != null && product.categories().contains(row.text("Category"))
        ? Units.spinning(unit, product.minutes() * row.number("Ramp_Rate_MW/Min"))
        : unit;
  }
}
