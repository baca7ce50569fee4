package org.spuc.importing;

import java.util.List;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Day;
import org.spuc.model.Demand;
import org.spuc.model.FleetState;
import org.spuc.model.Grid;
import org.spuc.model.Reliability;
import org.spuc.model.Store;
import org.spuc.model.StudyCalendar;
import org.spuc.model.Unit;

/**
 * A power system as a public format has it: with no owners and no price forecasts.
 *
 * @param days the days of equal length that its hours make
 */
record Source(
    String name, Grid grid, Demand demand, List<Unit> units, List<Store> stores, int days) {
  /** A source of one day. */
  Source(String name, Grid grid, Demand demand, List<Unit> units, List<Store> stores) {
    this(name, grid, demand, units, stores, 1);
  }

  StudyCalendar calendar() {
    return new StudyCalendar(
        demand.hours() / days,
        days,
        /* lookAheadH= */ 0,
        demand.hours(),
        StudyCalendar.DEFAULT_SEED);
  }

  /** One of its days, counted from 1, that begins in the initial state and has no forced outage. */
  Source day(int number) {
    if (days == 1) {
      return this;
    }
    Day day = calendar().day(number);
    Company all =
        new Fleet(
                units.stream().map(unit -> unit.withReliability(Reliability.PERFECT)).toList(),
                stores)
            .company(name, demand.hours(), Bidding.DEFAULT);
    Company today = day.company(all, FleetState.initial(all));
    return new Source(name, grid, day.demand(demand), today.units(), today.stores());
  }
}
