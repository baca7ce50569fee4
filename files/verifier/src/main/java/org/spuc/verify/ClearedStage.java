package org.spuc.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/** One clearing of a day, on the grid that it saw, with its bids and the proof of its prices. */
final class ClearedStage {
  final Scenario market;
  final SavedResult result;
  final GridState grid;
  final SavedPricing saved;
  final UseLimitChecks uses;
  final ReserveChecks reserves;
  final MarketRules.Pricing pricing;
  final OfferRange offers;
  final Faults faults;

  /** Reads the stage's bids and prices. */
  ClearedStage(Scenario market, Tables tables, SavedResult result, GridState grid, Faults faults) {
    this.market = market;
    this.result = result;
    this.grid = grid;
    this.faults = faults;
    saved = new SavedPricing(tables, market, faults);
    uses = new UseLimitChecks(tables, result.lists(tables.nameOf(UseLimitChecks.FILE)), faults);
    reserves = new ReserveChecks(market, result, faults);
    pricing = statedPricing();
    offers = new StatedDesign(result.summary).offerRange(market.rules());
  }

  /** A run may override the scenario's pricing. Either way, the prices must pass that proof. */
  private MarketRules.Pricing statedPricing() {
    for (MarketRules.Pricing each : MarketRules.Pricing.values()) {
      if (each.name().toLowerCase(Locale.ROOT).equals(result.summary.path("pricing").asText())) {
        return each;
      }
    }
    return market.rules().pricing();
  }

  FiledCosts filedCosts() {
    return new FiledCosts(offers, market.rules().get(MarketSettings.CARBON_PRICE));
  }

  boolean hasAllRows(Unit unit) {
    return result.schedule.isComplete(unit.id())
        && saved.bids.isComplete(unit.id())
        && saved.prices.isComplete(unit.bus());
  }

  UnitAtPrices priced(Unit unit) {
    return new UnitAtPrices(
        unit.withLimits(new Conflicts(unit.limits()).asBid()),
        result.schedule.of(unit.id()),
        saved.bids.of(unit.id()),
        saved.pricesAt(unit.bus()),
        result.horizon);
  }

  StoreAtPrices priced(Store store) {
    return new StoreAtPrices(
        store,
        result.schedule.of(store.id()),
        saved.storeBids.of(store.id()),
        saved.pricesAt(store.bus()).stream().map(HourPrices::energy).toList(),
        result.horizon);
  }

  /** Whether no row is missing. */
  boolean checkRows(List<Company> bidders) {
    boolean complete = bidders.stream().flatMap(Plants::ids).allMatch(result.schedule::isComplete);
    complete &=
        saved.storeBids.checkExactly(
            bidders.stream().flatMap(company -> company.stores().stream()).map(Store::id).toList());
    complete &= saved.reservePrices.rows.checkExactly(saved.reservePrices.areas);
    complete &=
        saved.bids.checkExactly(
            bidders.stream().flatMap(company -> company.units().stream()).map(Unit::id).toList());
    if (result.isCarriedOut()) {
      complete &= saved.flows.checkExactly(grid.branches.stream().map(Branch::id).toList());
    }
    complete &= saved.prices.checkExactly(market.grid().buses().stream().map(Bus::id).toList());
    return complete;
  }

  /** Checks the side of the grid, the loads and the requirements, and returns the grid's money. */
  GridMoney checkPrices(Set<Integer> outages, LoadBids loadBids) {
    Precision precision = Precision.of(pricing);
    GridMoney money = new PriceChecks(market, grid, saved, precision, outages, faults).check();
    new ReliefChecks(market, loadBids, result, precision, faults).check(saved.prices);
    reserves.checkPrices(saved.reservePrices, precision);
    return money;
  }

  /** Checks a GENCO's bids and priced outputs, and returns its units. */
  List<UnitAtPrices> checkAnswers(Company company) {
    List<UnitAtPrices> units = company.units().stream().map(this::priced).toList();
    uses.check(company, units, pricing);
    for (UnitAtPrices unit : units) {
      BidChecks.check(unit, DesignRules.of(market.rules()), faults);
      offers.check(unit, faults);
      if (pricing == MarketRules.Pricing.MARGINAL) {
        MarginalAnswer.check(uses.netOfUse(company, unit), faults);
      } else {
        HullAnswer.check(uses.netOfUse(company, unit), market.rules().cap(), faults);
      }
    }
    for (Store each : company.stores()) {
      StoreAtPrices store = priced(each);
      offers.check(store, faults);
      new StoreAnswer(store, GivingWay.leastFinalMwh(each, result), pricing, faults).check();
    }
    return units;
  }

  /** Each settled hour's load-weighted mean price, or the plain mean in an hour with no load. */
  List<Double> systemPrices() {
    List<Double> means = new ArrayList<>();
    for (int t = 0; t < result.horizon.settled(); t++) {
      double loadMw = 0;
      double weighted = 0;
      double plain = 0;
      for (int bus = 0; bus < grid.buses(); bus++) {
        double price = saved.prices.at(grid.busId(bus), t).price();
        double mw = Math.max(0, grid.loadMw(bus, t));
        loadMw += mw;
        weighted += price * mw;
        plain += price;
      }
      means.add(loadMw > 0 ? weighted / loadMw : plain / grid.buses());
    }
    return means;
  }
}
