package org.spuc.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * One day of a study, which cuts its own market out of the study's data. Within that market, hours
 * count from the day's first.
 *
 * @param number counted from 1
 */
public record Day(StudyCalendar calendar, int number) {
  /** The index of its first hour in the study. */
  public int firstT() {
    return (number - 1) * calendar.dayHours();
  }

  /** Its own hours and its look-ahead. */
  public int plannedHours() {
    int wanted = calendar.dayHours() + calendar.lookAheadH();
    return calendar.repeats() ? wanted : Math.min(wanted, calendar.dataHours() - firstT());
  }

  private int dataT(int t) {
    return (firstT() + t) % calendar.dataHours();
  }

  private <T> List<T> planned(List<T> all) {
    return IntStream.range(0, plannedHours()).mapToObj(t -> all.get(dataT(t))).toList();
  }

  /** Rows keep their order, and one that repeats comes once for each of its hours. */
  private <T> List<T> planned(
      List<T> rows, ToIntFunction<T> hour, BiFunction<T, Integer, T> inHour) {
    List<T> own = new ArrayList<>();
    int hours = plannedHours();
    for (T row : rows) {
      for (int t = Math.floorMod(hour.applyAsInt(row) - 1 - firstT(), calendar.dataHours());
          t < hours;
          t += calendar.dataHours()) {
        own.add(inHour.apply(row, t + 1));
      }
    }
    return own;
  }

  public Demand demand(Demand whole) {
    return new Demand(
        plannedHours(),
        whole.loads().stream()
            .map(
                load ->
                    new BusLoad(
                        load.bus(), Series.generate(plannedHours(), t -> load.mw().get(dataT(t)))))
            .toList(),
        planned(whole.bids(), LoadBid::hour, LoadBid::inHour),
        reserves(whole.reserves()),
        planned(whole.branchLimits(), BranchLimit::hour, BranchLimit::inHour),
        planned(
            whole.transfers(),
            Transfer::hour,
            (row, hour) -> new Transfer(row.fromZone(), row.toZone(), hour, row.maxMw())));
  }

  /** A study with a reserve market has one on every day, even on one that requires nothing. */
  private List<ReserveRequirement> reserves(List<ReserveRequirement> all) {
    List<ReserveRequirement> own =
        planned(
            all,
            ReserveRequirement::hour,
            (row, hour) ->
                new ReserveRequirement(hour, row.zone(), row.spinningMw(), row.nonSpinningMw()));
    return own.isEmpty() && !all.isEmpty()
        ? List.of(new ReserveRequirement(1, all.get(0).zone(), 0, 0))
        : own;
  }

  /**
   * The company on this day, from the state in which the day before left it, with its forced
   * outages and its given forecasts.
   */
  public Company company(Company whole, FleetState state) {
    Map<String, List<Forecast>> byBus = new HashMap<>();
    whole.forecastsByBus().forEach((bus, forecasts) -> byBus.put(bus, planned(forecasts)));
    return new Company(
        whole.id(),
        IntStream.range(0, whole.units().size())
            .mapToObj(i -> unit(whole.units().get(i), state.units().get(i)))
            .toList(),
        planned(whole.forecasts()),
        byBus,
        planned(whole.positions()),
        whole.fuelLimit(),
        whole.emissionLimit(),
        whole.reserveCallProbability(),
        whole.bidding(),
        IntStream.range(0, whole.stores().size())
            .mapToObj(i -> store(whole.stores().get(i), state.stores().get(i)))
            .toList(),
        whole.reserveSale(),
        whole.forecasting(),
        calendar.dayHours());
  }

  private Store store(Store store, FleetState.StoreState state) {
    StoreLimits limits = store.limits();
    StoreLimits begun =
        limits.withEnds(
            Numbers.clamp(state.mwh(), limits.minMwh(), limits.capacityMwh()), limits.finalMwh());
    return new Store(
        store.id(),
        store.bus(),
        begun.withEnds(
            begun.initialMwh(), Math.min(limits.finalMwh(), begun.mostMwh(plannedHours()))),
        store.costPerMwh(),
        calendar.days() == 1
            ? null
            : new StoreClaim(
                state.unpaid(),
                Objects.requireNonNullElse(state.unmovedMwh(), begun.initialMwh()),
                number == calendar.days()));
  }

  private Unit unit(Unit unit, FleetState.UnitState state) {
    List<Availability> hours = new ArrayList<>(planned(unit.limits().hours()));
    boolean out = false;
    for (UnitOutage outage : outagesUpToItsEnd(unit)) {
      for (int t = Math.max(0, outage.firstHour() - 1 - firstT());
          t < Math.min(hours.size(), outage.lastHour() - firstT());
          t++) {
        hours.set(t, Availability.OUT);
        out = true;
      }
    }
    OperatingLimits limits =
        unit.limits().withHours(hours).withInitialState(state.initialH(), state.initialMw());
    return unit.withHours(
        number > 1 || out ? Overruling.of(limits) : limits, planned(unit.costs()));
  }

  /**
   * An outage is known from the bids of the day on which it begins, so the look-ahead sees no later
   * one.
   */
  private List<UnitOutage> outagesUpToItsEnd(Unit unit) {
    return unit.reliability().outages(unit.id(), calendar.seed(), firstT() + calendar.dayHours());
  }

  /** The forced outages of a company that begin on this day, cut off at the end of the study. */
  public List<UnitOutage> newOutages(Company whole) {
    return whole.units().stream()
        .flatMap(unit -> outagesUpToItsEnd(unit).stream())
        .filter(outage -> outage.firstHour() > firstT())
        .map(
            outage ->
                new UnitOutage(
                    outage.unit(),
                    outage.firstHour(),
                    Math.min(outage.lastHour(), calendar.hours())))
        .toList();
  }
}
