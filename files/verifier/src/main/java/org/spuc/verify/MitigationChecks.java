package org.spuc.verify;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.model.Company;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.StartupCost;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.text.Column;
import org.spuc.text.Columns;

/** Checks {@code mitigated.csv}: each bid in it failed on conduct, and now is the true costs. */
final class MitigationChecks {
  static final String FILE = "mitigated.csv";
  private static final String KIND = "mitigation";
  private static final double ROUNDING = 1e-5;
  private static final List<String> PARTS = List.of("price", "no_load", "start_price");
  private static final Columns COLUMNS =
      Columns.of(
          Stream.concat(
                  Stream.of(
                      Column.number("day"),
                      Column.text("unit"),
                      Column.text("genco"),
                      Column.text("stage")),
                  PARTS.stream()
                      .flatMap(part -> Stream.of(part, "filed_" + part))
                      .map(name -> Column.number(name)))
              .toArray(Column[]::new));

  private record Failure(String part, double asked, double filed) {}

  private record Replaced(String genco, String unit, String stage, List<Failure> failures) {
    String where() {
      return FILE + ", unit " + unit;
    }
  }

  private final Map<String, Replaced> rows = new LinkedHashMap<>();
  private final Faults faults;

  MitigationChecks(Tables tables, Faults faults) {
    this.faults = faults;
    tables.read(
        FILE,
        COLUMNS,
        row ->
            SavedAccounts.putOnce(
                rows,
                "unit " + row.id("unit") + " in stage " + row.id("stage"),
                new Replaced(
                    row.id("genco"),
                    row.id("unit"),
                    row.id("stage"),
                    PARTS.stream()
                        .filter(row::has)
                        .map(
                            part ->
                                new Failure(part, row.number(part), row.number("filed_" + part)))
                        .toList()),
                row,
                faults));
  }

  /** The stages are those in which the GENCOs bid, by name. */
  void check(List<Company> bidders, Map<String, ClearedStage> stages) {
    for (Replaced row : rows.values()) {
      ClearedStage stage = stages.get(row.stage());
      Optional<Company> owner =
          bidders.stream()
              .filter(company -> company.id().equals(row.genco()))
              .filter(company -> Plants.ids(company).anyMatch(row.unit()::equals))
              .findAny();
      if (stage == null || owner.isEmpty()) {
        faults.add("rows", row.where(), "no such unit of that GENCO bid in such a stage");
      } else {
        check(row, owner.get(), stage);
      }
    }
  }

  private void check(Replaced row, Company owner, ClearedStage stage) {
    if (row.failures().isEmpty()) {
      faults.add(KIND, row.where(), "it was replaced, but none of its prices failed on conduct");
    }
    for (Unit unit : owner.units()) {
      if (unit.id().equals(row.unit())) {
        UnitAtPrices bid = stage.priced(unit);
        stage.filedCosts().check(bid, stage.faults);
        row.failures()
            .forEach(failure -> check(row, failure, pricesOf(bid, failure.part()), stage));
      }
    }
    for (Store store : owner.stores()) {
      if (store.id().equals(row.unit())) {
        StoreAtPrices bid = stage.priced(store);
        stage.filedCosts().check(bid, stage.faults);
        row.failures()
            .forEach(
                failure ->
                    check(
                        row,
                        failure,
                        bid.bids().stream().mapToDouble(StoreBidHour::dischargePrice),
                        stage));
      }
    }
  }

  private static DoubleStream pricesOf(UnitAtPrices unit, String part) {
    Stream<AskedCurve> curves = unit.bids().stream().map(BidHour::curve);
    return switch (part) {
      case "price" ->
          curves.flatMapToDouble(
              curve -> DoubleStream.of(curve.priceBelow(0), curve.priceBelow(Double.MAX_VALUE)));
      case "no_load" -> curves.mapToDouble(curve -> curve.cost(0));
      default -> unit.switching().startup().stream().mapToDouble(StartupCost::cost);
    };
  }

  /** The row names no hour or output, so its filed price may be any of the true ones. */
  private void check(Replaced row, Failure failure, DoubleStream truePrices, ClearedStage stage) {
    DoubleSummaryStatistics range = truePrices.summaryStatistics();
    faults.within(
        KIND,
        row.where(),
        "filed_" + failure.part() + ", which must be a true cost,",
        failure.filed(),
        range.getMin(),
        range.getMax(),
        ROUNDING);
    MarketRules rules = stage.market.rules();
    double margin = rules.get(MarketSettings.CONDUCT_SHARE) * Math.abs(failure.filed());
    if (failure.part().equals("price")) {
      margin = Math.min(margin, rules.get(MarketSettings.CONDUCT_DOLLARS));
      stage.offers.check(row.where(), "price", failure.asked(), faults);
    }
    if (failure.asked() <= failure.filed() + margin) {
      faults.add(
          KIND,
          row.where(),
          "%s is %s, which does not pass the conduct threshold of %s"
              .formatted(
                  failure.part(),
                  Numbers.text(failure.asked()),
                  Numbers.text(failure.filed() + margin)));
    }
  }
}
