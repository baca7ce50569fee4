package org.spuc.verify;

import static org.spuc.verify.GencoMoney.SAME_CENT;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.model.MarketRules;
import org.spuc.scenario.Scenario;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.verify.SavedAccounts.Account;
import org.spuc.verify.SavedAccounts.Item;
import org.spuc.verify.SavedAccounts.Line;

/** Checks the summary of a settled result against its tables. A key that is missing is a fault. */
record SettledSummaryChecks(Scenario scenario, JsonNode summary, Totals saved, Faults faults) {
  static final double ROUNDED_PRICE = 0.0051;
  private static final Line NOTHING = new Line(0, 0);

  void check(MarketRules.Pricing pricing) {
    checkSettings(pricing);
    checkCourse();
    checkMoney();
    checkStoresAndLinks();
    checkReserves();
    checkPrices();
    if (summary.has("paid_price")) {
      checkMeasures();
    }
  }

  private void checkSettings(MarketRules.Pricing pricing) {
    expectWord("kind", saved.rounds > 0 ? "run" : "central");
    expectWord("pricing", pricing.name());
    expectWord("make_whole", scenario.rules().makeWhole().name());
    expect("/price_cap", scenario.rules().cap(), 1e-6);
    expect("/hours", scenario.hours(), 0);
    expect("/days", saved.days, 0);
    if (summary().path("outages_studied").asInt(-1) < saved.namedOutages) {
      fault("outages_studied is missing, or is less than the outages that flows.csv names");
    }
  }

  private void checkCourse() {
    expect("/directed_unit_hours", (double) saved.directedUnitHours, 0);
    expect(
        "/moved_mwh",
        saved.movedMw.getSum(),
        Faults.UNIT_TOLERANCE_MW + 1e-6 * saved.movedMw.getCount());
    expect("/shed_mwh", saved.shedMw.getSum(), 2e-6 * saved.shedMw.getCount());
    expect("/adjusted_load_mwh", saved.adjustedMw.getSum(), 2e-6 * saved.adjustedMw.getCount());
    expect("/violations", saved.violations, 0);
    if (saved.violations > 0) {
      expectWord("status", "insecure");
    }
    if (saved.rounds == 0 && saved.directedUnitHours > 0) {
      fault("schedule.csv has directions, but rounds.csv has no rounds");
    }
  }

  private void checkMoney() {
    Double cost = saved.productionCost();
    if (cost != null) {
      expect("/production_cost", cost, SAME_CENT);
      double carbon = saved.accounts.values().stream().mapToDouble(Account::carbon).sum();
      if (carbon != 0 || summary().has("carbon_payment")) {
        expect("/carbon_payment", carbon, SAME_CENT);
      }
      checkCostBound(cost + carbon);
    } else if (!summary().path("production_cost").isNull()) {
      fault("production_cost must be null, since a GENCO did not report its cost");
    }
    double paid =
        saved.books.entrySet().stream()
            .filter(line -> line.getKey().party().equals("loads"))
            .mapToDouble(line -> line.getValue().paidIn())
            .sum();
    Line imbalance = line("grid", "imbalance");
    expect("/load_payment", paid, SAME_CENT);
    expect("/congestion_rent", line("grid", "congestion_rent").paidOut(), SAME_CENT);
    expect("/redispatch", line("loads", "redispatch").paidIn(), SAME_CENT);
    expect("/imbalance", imbalance.paidOut() - imbalance.paidIn(), SAME_CENT);
    expectByGenco("realised_profit", genco -> of(genco, Account::realisedProfit));
    expectByGenco("expected_profit", saved.expectedProfits::get);
    expectByGenco("first_bid_profit", saved.firstBidProfits::get);
    if (summary().has("central_profit")) {
      expect("/central_profit", SummaryFile.total(summary(), "expected_profit"), SAME_CENT);
    }
  }

  private void checkStoresAndLinks() {
    expectSumOfAny("/charged_mwh", saved.chargedMw);
    expectSumOfAny("/discharged_mwh", saved.dischargedMw);
    expectSumOfAny("/link_mwh", saved.linksMw);
  }

  private void expectSumOfAny(String pointer, DoubleSummaryStatistics mw) {
    if (mw.getCount() > 0) {
      expectSum(pointer, mw);
    }
  }

  private void checkReserves() {
    if (saved.spinningPrices.getCount() > 0) {
      DoubleSummaryStatistics shortages = saved.reserveShortagesMw;
      expect("/reserve_payment", line("loads", "reserves").paidIn(), SAME_CENT);
      expect("/highest_reserve_price", saved.spinningPrices.getMax(), ROUNDED_PRICE);
      expect(
          "/reserve_shortage_mwh",
          shortages.getSum(),
          Faults.GRID_TOLERANCE_MW * shortages.getCount());
    }
  }

  /** The bound also counts the worth of load that gives way, which the production cost does not. */
  private void checkCostBound(double cost) {
    JsonNode bound = summary().path("cost_bound");
    if (bound.isNumber() && !saved.loadGaveWay && saved.violations == 0) {
      double rounding =
          Amount.CENT_ROUNDING * saved.accounts.size() * saved.days + 1e-7 * Math.abs(cost);
      faults.atMost("summary", SummaryFile.NAME, "cost_bound", bound.asDouble(), cost, rounding);
    }
  }

  private void checkPrices() {
    expect("/nodal_price/mean", saved.systemPrices.getAverage(), ROUNDED_PRICE);
    expect("/nodal_price/lowest", saved.nodalPrices.getMin(), ROUNDED_PRICE);
    expect("/nodal_price/highest", saved.nodalPrices.getMax(), ROUNDED_PRICE);
  }

  /** Releases before 0.3.0 gave none of these. */
  private void checkMeasures() {
    expect(
        "/served_mwh", saved.servedMwh, Faults.UNIT_TOLERANCE_MW + 2e-6 * saved.shedMw.getCount());
    double servedMwh = summary.path("served_mwh").asDouble();
    if (servedMwh > Faults.UNIT_TOLERANCE_MW) {
      double price = summary.path("load_payment").asDouble() / servedMwh;
      expect("/paid_price", price, 1e-6 * (1 + Math.abs(price) / servedMwh));
    }
    expect(
        "/uplift",
        line("loads", "adjustment_uplift").paidIn() + line("loads", "make_whole").paidIn(),
        SAME_CENT);
    expect("/redispatch_cost", saved.redispatchCost, SAME_CENT);
    expectSum("/redispatch_mwh", saved.raisedMw);
    double allMwh = saved.generationMwh.values().stream().mapToDouble(mwh -> mwh).sum();
    if (allMwh > Faults.GRID_TOLERANCE_MW) {
      double hhi =
          saved.generationMwh.values().stream()
              .mapToDouble(mwh -> Math.pow(100 * mwh / allMwh, 2))
              .sum();
      expect("/hhi", hhi, ROUNDED_PRICE + 1e-6 * hhi);
    }
    List<UnitRow> units = List.copyOf(saved.units.values());
    if (!units.isEmpty()
        && units.stream().allMatch(unit -> unit.figures().containsKey(UnitRow.EMISSIONS))) {
      expectSum(
          "/emissions",
          units.stream()
              .mapToDouble(unit -> unit.figures().getOrDefault(UnitRow.EMISSIONS, 0.0))
              .summaryStatistics());
    }
  }

  private void expectSum(String pointer, DoubleSummaryStatistics parts) {
    expect(pointer, parts.getSum(), Faults.UNIT_TOLERANCE_MW + 1e-6 * parts.getCount());
  }

  private Line line(String party, String item) {
    return saved.books.getOrDefault(new Item(party, item), NOTHING);
  }

  private @Nullable Double of(String genco, Function<Account, @Nullable Double> figure) {
    Account account = saved.accounts.get(genco);
    return account == null ? null : figure.apply(account);
  }

  private void expectByGenco(String key, Function<String, @Nullable Double> tabled) {
    Map<String, Double> stated = SummaryFile.byGenco(summary(), key);
    Set<String> gencos = new TreeSet<>(stated.keySet());
    gencos.addAll(saved.accounts.keySet());
    for (String genco : gencos) {
      Double value = stated.get(genco);
      Double expected = tabled.apply(genco);
      String figure = key + " of GENCO " + Findings.printable(genco);
      if (value != null && expected != null) {
        faults.equal("summary", SummaryFile.NAME, figure, value, expected, SAME_CENT);
      } else if (value != null || expected != null) {
        fault(figure + (value == null ? " is missing" : " is not in the tables"));
      }
    }
  }

  private void expect(String pointer, double expected, double tolerance) {
    JsonNode value = summary().at(pointer);
    String key = pointer.substring(1).replace('/', '.');
    if (value.isNumber()) {
      faults.equal("summary", SummaryFile.NAME, key, value.asDouble(), expected, tolerance);
    } else {
      fault(key + " is missing, or is not a number");
    }
  }

  private void expectWord(String key, String word) {
    String expected = word.toLowerCase(Locale.ROOT);
    String stated = summary().path(key).asText();
    if (!stated.equals(expected)) {
      fault(
          key
              + " is "
              + Findings.quote(Findings.printable(stated))
              + ", but should be "
              + expected);
    }
  }

  private void fault(String what) {
    faults.add("summary", SummaryFile.NAME, what);
  }
}
