package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.spuc.model.Company;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks a day's rows of {@code unit_results.csv} against the schedule and the ledger. */
record UnitRowChecks(
    Map<String, UnitRow> rows,
    LedgerChecks ledger,
    SavedResult result,
    Faults faults,
    double carbonPrice) {
  private static final String KIND = "unit_results";

  void check(Company company, boolean reported) {
    for (Unit unit : company.units()) {
      Map<String, Double> figures = figures(company, unit.id(), reported);
      List<UnitHour> hours = settled(unit.id());
      int starts = 0;
      int hoursOn = 0;
      for (int t = 0; t < hours.size(); t++) {
        boolean wasOn = t == 0 ? unit.limits().initiallyOn() : hours.get(t - 1).on();
        starts += hours.get(t).on() && !wasOn ? 1 : 0;
        hoursOn += hours.get(t).on() ? 1 : 0;
      }
      Usage rates = unit.emission();
      figures.put("starts", (double) starts);
      figures.put(
          UnitRow.EMISSIONS,
          rates.perHour() * hoursOn
              + rates.perMwh() * energyMwh(unit.id())
              + rates.perStart() * starts);
      check(company, unit.id(), unit.technology(), figures, Math.max(1, rates.perMwh()));
    }
    for (Store store : company.stores()) {
      Map<String, Double> figures = figures(company, store.id(), reported);
      figures.put("starts", 0.0);
      figures.put(UnitRow.EMISSIONS, 0.0);
      check(company, store.id(), Store.TECHNOLOGY, figures, 1);
    }
  }

  private List<UnitHour> settled(String id) {
    return result.schedule.of(id).subList(0, result.horizon.settled());
  }

  private double energyMwh(String id) {
    return settled(id).stream().mapToDouble(UnitHour::finalMw).sum();
  }

  private Map<String, Double> figures(Company company, String id, boolean reported) {
    Map<String, Double> figures = new HashMap<>(Map.of(UnitRow.ENERGY, energyMwh(id)));
    boolean paidByUnit = ledger.paysByUnit(company.id());
    if (paidByUnit) {
      figures.put("revenue", ledger.ofUnit(company.id(), id, LedgerChecks::isRevenue));
    }
    if (reported) {
      figures.put("cost", -ledger.ofUnit(company.id(), id, LedgerChecks.COST::equals));
    }
    if (paidByUnit && reported) {
      figures.put("profit", ledger.ofUnit(company.id(), id, account -> true));
    }
    return figures;
  }

  /** A GENCO need not report a unit's emissions or its technology. */
  private void check(
      Company company, String id, String technology, Map<String, Double> figures, double perMwh) {
    faults.equal(
        "carbon",
        LedgerChecks.FILE + ", unit " + id,
        LedgerChecks.CARBON,
        -ledger.ofUnit(company.id(), id, LedgerChecks.CARBON::equals),
        figures.containsKey("cost")
            ? carbonPrice * requireNonNull(figures.get(UnitRow.EMISSIONS))
            : 0,
        carbonPrice == 0 ? 0 : 2 * Amount.CENT_ROUNDING + carbonPrice * perMwh * UnitRow.SAME_SUM);
    String where = UnitRow.FILE + ", unit " + id;
    UnitRow stated = rows.get(id);
    if (stated == null) {
      faults.add("rows", where, "its row is missing");
      return;
    }
    if (!stated.figures().containsKey(UnitRow.EMISSIONS)) {
      figures.remove(UnitRow.EMISSIONS);
    }
    stated.requireEqual(
        new UnitRow(company.id(), stated.technology().isEmpty() ? "" : technology, figures),
        KIND,
        where,
        name -> UnitRow.SAME_SUM * (name.equals(UnitRow.EMISSIONS) ? perMwh : 1),
        faults);
  }

  static void refuseOthers(Map<String, UnitRow> rows, List<Company> bidders, Faults faults) {
    Set<String> ids = bidders.stream().flatMap(Plants::ids).collect(Collectors.toSet());
    rows.keySet().stream()
        .filter(id -> !ids.contains(id))
        .forEach(id -> faults.add("rows", UnitRow.FILE + ", unit " + id, "it was not dispatched"));
  }
}
