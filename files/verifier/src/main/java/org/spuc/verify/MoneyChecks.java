package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.model.DesignRules;
import org.spuc.model.Stage;
import org.spuc.model.Store;
import org.spuc.scenario.Scenario;
import org.spuc.text.Words;

/** Checks the flows, prices and money of a result that the ISO settled. */
final class MoneyChecks {
  /** By the id of the store. */
  final Map<String, StoreLoss> storeLosses = new TreeMap<>();

  private final Scenario scenario;
  private final DesignRules design;
  private final Faults faults;
  private final List<String> notes;
  private final ClearedStage last;

  /** The same as the last unless there are price areas. */
  private final ClearedStage dayAhead;

  private final SavedAccounts accounts;

  /** Null in a result that has no ledger. */
  private final @Nullable LedgerChecks ledger;

  private final @Nullable MitigationChecks mitigation;
  private final TabledStanding standing;

  MoneyChecks(
      Tables tables, ClearedStage dayAhead, ClearedStage last, Faults faults, List<String> notes) {
    this.dayAhead = dayAhead;
    this.last = last;
    this.faults = faults;
    this.notes = notes;
    scenario = last.market;
    design = DesignRules.of(scenario.rules());
    accounts = new SavedAccounts(tables, faults);
    boolean hasLedger = last.result.lists(LedgerChecks.FILE);
    ledger = hasLedger ? new LedgerChecks(tables, design, faults) : null;
    if (hasLedger) {
      accounts.units.putAll(UnitRow.allIn(tables, faults));
    }
    mitigation = design.mitigates() ? new MitigationChecks(tables, faults) : null;
    tables.findings().throwIfFaulty();
    standing =
        new TabledStanding(
            last.result,
            accounts,
            accounts.rounds() == 0
                ? isLeastCost()
                : design.isCentral() || design.hasRedispatchMarket());
  }

  SavedAccounts accounts() {
    return accounts;
  }

  Standing standing() {
    return standing;
  }

  /** The summary's claim counts only if the bids bear it out. */
  private boolean isLeastCost() {
    return last.result.summary.path("objective").asText().equals("cost")
        && scenario.companies().stream()
            .flatMap(company -> company.units().stream())
            .allMatch(
                unit ->
                    last.hasAllRows(unit)
                        && last.filedCosts().bidsAsAPlannerWould(last.priced(unit)));
  }

  /** Returns what the day adds to the totals, or null if rows are missing. */
  @Nullable SettledDay check(LoadBids loadBids) {
    List<Company> bidders =
        scenario.companies().stream()
            .filter(company -> !company.buses().isEmpty() && !standing.neverBid(company))
            .toList();
    if (!checkRows(bidders)) {
      notes.add("Rows are missing, so the money was not checked.");
      return null;
    }
    FlowTableChecks flows = new FlowTableChecks(last.grid, last.saved.flows, faults);
    flows.check();
    if (!flows.coversScenario()) {
      notes.add(
          "Some of the outages checked give greater flows than the worst in flows.csv, so the"
              + " result was made for others.");
    }
    if (last.pricing != scenario.rules().pricing()) {
      notes.add(
          "The prices were checked as "
              + last.pricing.name().toLowerCase(Locale.ROOT)
              + " prices, which the run chose in place of the scenario's.");
    }
    GridMoney gridMoney = last.checkPrices(flows.studied(), loadBids);
    if (design.hasRedispatch()) {
      gridMoney = dayAhead.checkPrices(Set.of(), loadBids);
    }
    List<Double> systemPrices = dayAhead.systemPrices();
    List<GencoMoney> gencos =
        bidders.stream().map(company -> checkGenco(company, systemPrices)).toList();
    new BookChecks(accounts, faults).check(gridMoney, gencos, design);
    if (ledger != null) {
      ledger.checkTheRest(accounts);
      UnitRowChecks.refuseOthers(accounts.units, bidders, faults);
    }
    checkMitigation(bidders);
    List<String> silent =
        bidders.stream().map(Company::id).filter(id -> account(id).cost() == null).toList();
    if (!silent.isEmpty()) {
      notes.add(
          "GENCO "
              + Words.some(silent, 8)
              + " sent no final report, so there is no cost to check.");
    }
    return new SettledDay(
        last.result,
        accounts,
        dayAhead.saved,
        standing,
        last.pricing,
        flows.namedOutages(),
        systemPrices,
        last.reserves.shortagesMw(),
        last.grid.servedMwh(),
        ledger == null ? 0 : ledger.redispatchCost());
  }

  private void checkMitigation(List<Company> bidders) {
    if (mitigation != null) {
      mitigation.check(
          bidders,
          design.hasRedispatchMarket()
              ? Map.of(Stage.DAY_AHEAD.key(), dayAhead, Stage.REDISPATCH.key(), last)
              : Map.of(Stage.DAY_AHEAD.key(), dayAhead));
      notes.add(
          "The test of impact was not checked: it takes a second clearing, which no table holds.");
    }
  }

  private boolean checkRows(List<Company> bidders) {
    boolean complete = last.checkRows(bidders);
    if (design.hasRedispatch()) {
      complete &= dayAhead.checkRows(bidders);
    }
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

  /** Checks a GENCO's bids, priced outputs and settlement. */
  private GencoMoney checkGenco(Company company, List<Double> systemPrices) {
    GencoMoney money =
        new GencoMoney(company, systemPrices, last.result.summary.has("what_if_day"));
    List<UnitAtPrices> ended = last.checkAnswers(company);
    List<UnitAtPrices> units = design.hasRedispatch() ? dayAhead.checkAnswers(company) : ended;
    if (last.uses.lacksRows(company)) {
      notes.add(
          "The bid of GENCO "
              + company.id()
              + " carried no limit on fuel or emissions, so none bound the dispatch.");
    }
    if (design.hasRedispatch() && !design.hasRedispatchMarket()) {
      ended.forEach(unit -> last.filedCosts().check(unit, last.faults));
      company.stores().forEach(store -> last.filedCosts().check(last.priced(store), last.faults));
    }
    for (int i = 0; i < units.size(); i++) {
      UnitAtPrices unit = units.get(i);
      money.plants.put(
          unit.unit().id(),
          new PlantMoney(
              company,
              unit,
              dayAhead.uses.netOfExhausted(company, unit),
              ended.get(i),
              scenario.rules()));
    }
    for (Store store : company.stores()) {
      money.plants.put(
          store.id(), new PlantMoney(company, dayAhead.priced(store), last.priced(store), design));
    }
    company.stores().forEach(store -> addLoss(dayAhead.priced(store), last.priced(store), money));
    money.check(account(company.id()), faults);
    if (ledger != null) {
      ledger.check(company, money, account(company.id()));
      new UnitRowChecks(accounts.units, ledger, last.result, faults, design.carbonPrice())
          .check(company, account(company.id()).cost() != null);
    }
    return money;
  }

  /** Under pay-as-bid a store is paid its bid, and carries nothing. */
  private void addLoss(StoreAtPrices store, StoreAtPrices ended, GencoMoney money) {
    if (!design.paysAsBid()) {
      StoreLoss loss =
          new StoreLoss(store, design.hasRedispatchMarket() ? ended : null, design.isCentral());
      PlantMoney plant = requireNonNull(money.plants.get(store.store().id()));
      (design.isCentral() ? plant.makeWhole : plant.uplift).add(loss.paid);
      storeLosses.put(store.store().id(), loss);
    }
  }
}
