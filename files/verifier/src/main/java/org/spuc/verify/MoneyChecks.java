package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Company;
import org.spuc.model.MarketRules.Pricing;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.text.Words;

/** Checks the flows, prices and money of a result that the ISO settled. */
final class MoneyChecks {
  private final Scenario scenario;
  private final SavedResult result;
  private final Faults faults;
  private final List<String> notes;
  private final SavedPricing saved;
  private final SavedAccounts accounts;

  /** Null in a result that has no ledger. */
  private final @Nullable LedgerChecks ledger;

  private final UseLimitChecks uses;
  private final Pricing pricing;
  private final TabledStanding standing;

  MoneyChecks(
      Scenario scenario, Tables tables, SavedResult result, Faults faults, List<String> notes) {
    this.scenario = scenario;
    this.result = result;
    this.faults = faults;
    this.notes = notes;
    saved = new SavedPricing(tables, scenario, faults);
    accounts = new SavedAccounts(tables, faults);
    boolean hasLedger = lists(LedgerChecks.FILE);
    uses = new UseLimitChecks(tables, lists(UseLimitChecks.FILE), faults);
    ledger = hasLedger ? new LedgerChecks(tables, faults) : null;
    if (hasLedger) {
      accounts.units.putAll(UnitRow.allIn(tables, faults));
    }
    tables.findings().throwIfFaulty();
    pricing = statedPricing();
    standing = new TabledStanding(result, accounts, isLeastCost());
  }

  private boolean lists(String file) {
    return result.summary.path("files").valueStream().anyMatch(name -> name.asText().equals(file));
  }

  SavedAccounts accounts() {
    return accounts;
  }

  Standing standing() {
    return standing;
  }

  /** A run may override the scenario's pricing. Either way, the prices must pass that proof. */
  private Pricing statedPricing() {
    for (Pricing each : Pricing.values()) {
      if (each.name().toLowerCase(Locale.ROOT).equals(result.summary.path("pricing").asText())) {
        return each;
      }
    }
    return scenario.rules().pricing();
  }

  /** The summary's claim counts only if there were no rounds and the bids bear it out. */
  private boolean isLeastCost() {
    return result.summary.path("objective").asText().equals("cost")
        && accounts.rounds() == 0
        && scenario.companies().stream()
            .flatMap(company -> company.units().stream())
            .allMatch(unit -> hasAllRows(unit) && BidChecks.bidsAsAPlannerWould(priced(unit)));
  }

  private boolean hasAllRows(Unit unit) {
    return result.schedule.isComplete(unit.id())
        && saved.bids.isComplete(unit.id())
        && saved.prices.isComplete(unit.bus());
  }

  private UnitAtPrices priced(Unit unit) {
    return new UnitAtPrices(
        unit.withLimits(new Conflicts(unit.limits()).asBid()),
        result.schedule.of(unit.id()),
        saved.bids.of(unit.id()),
        saved.pricesAt(unit.bus()),
        result.horizon);
  }

  private StoreAtPrices priced(Store store) {
    return new StoreAtPrices(
        store,
        result.schedule.of(store.id()),
        saved.storeBids.of(store.id()),
        saved.pricesAt(store.bus()).stream().map(HourPrices::energy).toList(),
        result.horizon);
  }

  /** Returns what the day adds to the totals, or null if rows are missing. */
  @Nullable SettledDay check(GridState grid, LoadBids loadBids, ReserveChecks reserves) {
    List<Company> bidders =
        scenario.companies().stream()
            .filter(company -> !company.buses().isEmpty() && !standing.neverBid(company))
            .toList();
    if (!checkRows(bidders)) {
      notes.add("Rows are missing, so the money was not checked.");
      return null;
    }
    FlowTableChecks flows = new FlowTableChecks(grid, saved.flows, faults);
    flows.check();
    if (!flows.coversScenario()) {
      notes.add(
          "Some of the outages checked give greater flows than the worst in flows.csv, so the"
              + " result was made for others.");
    }
    if (pricing != scenario.rules().pricing()) {
      notes.add(
          "The prices were checked as "
              + pricing.name().toLowerCase(Locale.ROOT)
              + " prices, which the run chose in place of the scenario's.");
    }
    Precision precision = Precision.of(pricing);
    GridMoney gridMoney =
        new PriceChecks(scenario, grid, saved, precision, flows.studied(), faults).check();
    new ReliefChecks(scenario, loadBids, result, precision, faults).check(saved.prices);
    reserves.checkPrices(saved.reservePrices, precision);
    List<Double> systemPrices = systemPrices(grid);
    Amount uplift = new Amount();
    for (Company company : bidders) {
      uplift.add(checkGenco(company, systemPrices));
    }
    new BookChecks(accounts, faults).check(gridMoney, uplift);
    if (ledger != null) {
      ledger.checkTheRest(accounts);
      UnitRowChecks.refuseOthers(accounts.units, bidders, faults);
    }

    List<String> silent =
        bidders.stream().map(Company::id).filter(id -> account(id).cost() == null).toList();
    if (!silent.isEmpty()) {
      notes.add(
          "GENCO "
              + Words.some(silent, 8)
              + " sent no final report, so there is no cost to check.");
    }
    return new SettledDay(
        result,
        accounts,
        saved,
        standing,
        pricing,
        flows.namedOutages(),
        systemPrices,
        reserves.shortagesMw());
  }

  private boolean checkRows(List<Company> bidders) {
    List<String> units =
        bidders.stream().flatMap(company -> company.units().stream()).map(Unit::id).toList();
    boolean complete = bidders.stream().flatMap(Plants::ids).allMatch(result.schedule::isComplete);
    complete &=
        saved.storeBids.checkExactly(
            bidders.stream().flatMap(company -> company.stores().stream()).map(Store::id).toList());
    complete &= saved.reservePrices.rows.checkExactly(saved.reservePrices.areas);
    complete &= saved.bids.checkExactly(units);
    complete &=
        saved.flows.checkExactly(scenario.grid().branches().stream().map(Branch::id).toList());
    complete &= saved.prices.checkExactly(scenario.grid().buses().stream().map(Bus::id).toList());
    Set<String> gencos = bidders.stream().map(Company::id).collect(Collectors.toSet());
    for (Company company : bidders) {
      if (!accounts.accounts.containsKey(company.id())) {
        faults.add("rows", "GENCO " + company.id(), "its row is missing from settlement.csv");
        complete = false;
      }
    }
    for (String genco : accounts.accounts.keySet()) {
      if (!gencos.contains(genco)) {
        faults.add("rows", "GENCO " + genco, "settlement.csv names a GENCO that has no units");
      }
    }
    return complete;
  }

  private SavedAccounts.Account account(String genco) {
    return requireNonNull(accounts.accounts.get(genco));
  }

  /** Checks a GENCO's bids, priced outputs and settlement, and returns its uplift. */
  private Amount checkGenco(Company company, List<Double> systemPrices) {
    GencoMoney money = new GencoMoney(company, systemPrices);
    List<UnitAtPrices> units = company.units().stream().map(this::priced).toList();
    uses.check(company, units, pricing);
    if (uses.lacksRows(company)) {
      notes.add(
          "The bid of GENCO "
              + company.id()
              + " carried no limit on fuel or emissions, so none bound the dispatch.");
    }
    for (UnitAtPrices unit : units) {
      BidChecks.check(unit, faults);
      if (pricing == Pricing.MARGINAL) {
        MarginalAnswer.check(uses.netOfUse(company, unit), faults);
      } else {
        HullAnswer.check(uses.netOfUse(company, unit), scenario.rules().cap(), faults);
      }
      money.plants.put(
          unit.unit().id(),
          new PlantMoney(
              company, unit, uses.netOfExhausted(company, unit), scenario.rules().makeWhole()));
    }
    for (Store each : company.stores()) {
      StoreAtPrices store = priced(each);
      new StoreAnswer(store, GivingWay.leastFinalMwh(each, result.summary), pricing, faults)
          .check();
      money.plants.put(each.id(), new PlantMoney(company, store));
    }
    money.check(account(company.id()), faults);
    if (ledger != null) {
      ledger.check(company, money, account(company.id()));
      new UnitRowChecks(accounts.units, ledger, result, faults)
          .check(company, account(company.id()).cost() != null);
    }
    return money.total(plant -> plant.uplift);
  }

  /** Each settled hour's load-weighted mean price, or the plain mean in an hour with no load. */
  private List<Double> systemPrices(GridState grid) {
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
