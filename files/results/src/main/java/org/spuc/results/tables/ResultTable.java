package org.spuc.results.tables;

import java.util.Locale;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;

/** The tables that one day of a market gives, in the order in which a summary lists them. */
public enum ResultTable {
  SCHEDULE,
  CONTROLS,
  SHEDDING,
  VIOLATIONS,
  FLOWS,
  NODAL_PRICES,
  ROUNDS,
  CUTS,
  PROFITS,
  GENCO_HOURS,
  SETTLEMENT,
  BOOKS,
  BIDS,
  BINDING_LIMITS,
  STORE_BIDS,
  RESERVE_PRICES,
  LINK_FLOWS,
  DAYS,
  GENCO_DAYS,
  UNIT_OUTAGES,
  LEDGER,
  UNIT_RESULTS,
  MARKET_POWER,
  USE_LIMITS,
  MITIGATED,
  REDISPATCH_PRICES,
  REDISPATCH_RESERVE_PRICES,
  DAY_AHEAD_SCHEDULE,
  DAY_AHEAD_BIDS,
  DAY_AHEAD_STORE_BIDS,
  DAY_AHEAD_SHEDDING,
  DAY_AHEAD_VIOLATIONS,
  DAY_AHEAD_LINK_FLOWS,
  DAY_AHEAD_USE_LIMITS;

  private static final String OF_DAY_AHEAD = "DAY_AHEAD_";

  /** How a study joins the tables of its days. */
  public enum Joining {
    /** The hours count on, and those of the look-ahead go to a table of their own. */
    PLANNED_HOURS,
    /** The hours count on, and none is of the look-ahead. */
    SETTLED_HOURS,
    /** Each row gains its day. */
    BY_DAY,
    /** The table holds the sums, and another the rows of each day. */
    SUMMED,
    /** The rows follow one another as they are. */
    APPENDED
  }

  public String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  public Joining joining() {
    return switch (this) {
      case SCHEDULE,
          CONTROLS,
          SHEDDING,
          VIOLATIONS,
          FLOWS,
          NODAL_PRICES,
          BIDS,
          BINDING_LIMITS,
          STORE_BIDS,
          RESERVE_PRICES,
          LINK_FLOWS ->
          Joining.PLANNED_HOURS;
      case GENCO_HOURS, MARKET_POWER -> Joining.SETTLED_HOURS;
      case ROUNDS, CUTS, PROFITS, USE_LIMITS -> Joining.BY_DAY;
      case SETTLEMENT, BOOKS, UNIT_RESULTS -> Joining.SUMMED;
      case DAYS, GENCO_DAYS, UNIT_OUTAGES, LEDGER, MITIGATED -> Joining.APPENDED;
      case REDISPATCH_PRICES, REDISPATCH_RESERVE_PRICES -> Joining.PLANNED_HOURS;
      default -> ofLastStage().joining();
    };
  }

  private boolean isOfDayAhead() {
    return name().startsWith(OF_DAY_AHEAD);
  }

  /** The table that has the same form as this one of the day-ahead stage. */
  private ResultTable ofLastStage() {
    return valueOf(name().substring(OF_DAY_AHEAD.length()));
  }

  /** Whether a design can have it. */
  public boolean isIn(DesignRules design) {
    return switch (this) {
      case MITIGATED -> design.mitigates();
      case REDISPATCH_PRICES, REDISPATCH_RESERVE_PRICES -> design.hasRedispatch();
      default -> !isOfDayAhead() || design.hasRedispatch();
    };
  }

  /** Whether only a market with a store, a reserve requirement or a DC link has it. */
  public boolean isExtension() {
    return this == STORE_BIDS || this == RESERVE_PRICES || this == LINK_FLOWS;
  }

  /** Whether every market that this release clears has it. */
  public boolean isUsual() {
    return !isExtension()
        && this != UNIT_OUTAGES
        && this != USE_LIMITS
        && isIn(DesignRules.of(MarketRules.DEFAULT));
  }

  /** Whether the result of a single market has this table. A study has all of its design's. */
  public boolean isIn(DayResult day) {
    if (!isIn(day.design())) {
      return false;
    }
    return switch (this) {
      case BIDS, BINDING_LIMITS, DAYS, GENCO_DAYS, LEDGER, UNIT_RESULTS, MARKET_POWER ->
          day.settledByIso();
      case STORE_BIDS,
          RESERVE_PRICES,
          LINK_FLOWS,
          REDISPATCH_RESERVE_PRICES,
          DAY_AHEAD_STORE_BIDS ->
          day.extended();
      case UNIT_OUTAGES -> !DayTables.outages(day).isEmpty();
      case USE_LIMITS, DAY_AHEAD_USE_LIMITS ->
          day.dispatches().values().stream().anyMatch(own -> !own.useLimits().isEmpty());
      default -> true;
    };
  }

  public void write(Rows csv, DayResult day, Accounts accounts) {
    switch (this) {
      case SCHEDULE -> ScheduleTable.write(csv, day);
      case CONTROLS -> GridTables.controls(csv, day);
      case SHEDDING -> GridTables.shedding(csv, day.outcome());
      case VIOLATIONS -> GridTables.violations(csv, day);
      case FLOWS -> GridTables.flows(csv, day);
      case NODAL_PRICES -> GridTables.nodalPrices(csv, day.dayAhead());
      case REDISPATCH_PRICES -> GridTables.nodalPrices(csv, day);
      case REDISPATCH_RESERVE_PRICES -> GridTables.reservePrices(csv, day.outcome());
      case MITIGATED -> MarketTables.mitigated(csv, day);
      case ROUNDS -> MarketTables.rounds(csv, day);
      case CUTS -> MarketTables.cuts(csv, day);
      case PROFITS -> MarketTables.profits(csv, day);
      case GENCO_HOURS -> MarketTables.gencoHours(csv, day.lastPlans());
      case SETTLEMENT -> MoneyTables.settlement(csv, day, accounts);
      case BOOKS -> MoneyTables.books(csv, day, accounts);
      case USE_LIMITS -> MarketTables.useLimits(csv, day);
      case LEDGER -> MoneyTables.ledger(csv, day);
      case UNIT_RESULTS -> MoneyTables.unitResults(csv, day, accounts);
      case MARKET_POWER -> Measures.marketPower(csv, day, accounts);
      case BIDS -> BidTable.write(csv, day);
      case BINDING_LIMITS -> GridTables.bindingLimits(csv, day);
      case STORE_BIDS -> BidTable.writeStores(csv, day);
      case RESERVE_PRICES -> GridTables.reservePrices(csv, day.outcome().dayAhead());
      case LINK_FLOWS -> GridTables.linkFlows(csv, day);
      case DAYS -> DayTables.days(csv, day, accounts);
      case GENCO_DAYS -> DayTables.gencoDays(csv, day, accounts);
      case UNIT_OUTAGES -> DayTables.unitOutages(csv, day);
      default -> ofLastStage().write(csv, day.dayAhead(), accounts);
    }
  }
}
