package org.spuc.results.tables;

import java.util.Locale;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Settlement;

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
  UNIT_OUTAGES;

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
      case GENCO_HOURS -> Joining.SETTLED_HOURS;
      case ROUNDS, CUTS, PROFITS -> Joining.BY_DAY;
      case SETTLEMENT, BOOKS -> Joining.SUMMED;
      case DAYS, GENCO_DAYS, UNIT_OUTAGES -> Joining.APPENDED;
    };
  }

  /** Whether the result of a single market has this table. A study has them all. */
  public boolean isIn(RunRecord record) {
    return switch (this) {
      case BIDS, BINDING_LIMITS, DAYS, GENCO_DAYS -> record.settledByIso();
      case STORE_BIDS, RESERVE_PRICES, LINK_FLOWS -> record.extended();
      case UNIT_OUTAGES -> !DayTables.outages(record).isEmpty();
      default -> true;
    };
  }

  public void write(Rows csv, RunRecord record, Settlement settlement) {
    switch (this) {
      case SCHEDULE -> ScheduleTable.write(csv, record);
      case CONTROLS -> GridTables.controls(csv, record);
      case SHEDDING -> GridTables.shedding(csv, record.outcome());
      case VIOLATIONS -> GridTables.violations(csv, record);
      case FLOWS -> GridTables.flows(csv, record);
      case NODAL_PRICES -> GridTables.nodalPrices(csv, record);
      case ROUNDS -> MarketTables.rounds(csv, record);
      case CUTS -> MarketTables.cuts(csv, record);
      case PROFITS -> MarketTables.profits(csv, record);
      case GENCO_HOURS -> MarketTables.gencoHours(csv, record.lastPlans());
      case SETTLEMENT -> MarketTables.settlement(csv, record, settlement);
      case BOOKS -> MarketTables.books(csv, settlement);
      case BIDS -> BidTable.write(csv, record);
      case BINDING_LIMITS -> GridTables.bindingLimits(csv, record);
      case STORE_BIDS -> BidTable.writeStores(csv, record);
      case RESERVE_PRICES -> GridTables.reservePrices(csv, record.outcome());
      case LINK_FLOWS -> GridTables.linkFlows(csv, record);
      case DAYS -> DayTables.days(csv, record, settlement);
      case GENCO_DAYS -> DayTables.gencoDays(csv, record, settlement);
      case UNIT_OUTAGES -> DayTables.unitOutages(csv, record);
    }
  }
}
