package org.spuc.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.BranchLimit;
import org.spuc.model.BusLoad;
import org.spuc.model.Company;
import org.spuc.model.Demand;
import org.spuc.model.Forecast;
import org.spuc.model.LoadBid;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.model.Transfer;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/** Cuts each day's market out of a scenario, with the verifier's own arithmetic. */
final class DailyMarkets {
  private final Scenario scenario;
  private final ForcedOutages outages;
  private final Map<Integer, List<LoadBid>> bidsByHour;
  private final Map<Integer, List<ReserveRequirement>> reservesByHour;
  private final Map<Integer, List<BranchLimit>> limitsByHour;
  private final Map<Integer, List<Transfer>> transfersByHour;

  DailyMarkets(Scenario scenario, ForcedOutages outages) {
    this.scenario = scenario;
    this.outages = outages;
    bidsByHour = scenario.demand().bids().stream().collect(Collectors.groupingBy(LoadBid::hour));
    limitsByHour =
        scenario.demand().branchLimits().stream().collect(Collectors.groupingBy(BranchLimit::hour));
    transfersByHour =
        scenario.demand().transfers().stream().collect(Collectors.groupingBy(Transfer::hour));
    reservesByHour =
        scenario.demand().reserves().stream()
            .collect(Collectors.groupingBy(ReserveRequirement::hour));
  }

  /**
   * A scenario of one day whose hours are all that are planned. No rule of a unit is eased in it.
   */
  Scenario of(Horizon horizon, Midnight start) {
    return new Scenario(
        scenario.name(),
        scenario.grid(),
        demand(horizon),
        scenario.rules(),
        scenario.workers(),
        scenario.gencos(),
        scenario.companies().stream().map(company -> company(company, horizon, start)).toList(),
        List.of());
  }

  /** The index in the data, which repeat if they cover only a day. */
  private int inData(Horizon horizon, int t) {
    return (horizon.hoursBefore() + t) % scenario.calendar().dataHours();
  }

  private <T> List<T> cut(List<T> data, Horizon horizon) {
    return IntStream.range(0, horizon.planned())
        .mapToObj(t -> data.get(inData(horizon, t)))
        .toList();
  }

  private Demand demand(Horizon horizon) {
    List<LoadBid> bids = new ArrayList<>();
    List<ReserveRequirement> reserves = new ArrayList<>();
    List<BranchLimit> limits = new ArrayList<>();
    List<Transfer> transfers = new ArrayList<>();
    for (int t = 0; t < horizon.planned(); t++) {
      for (Transfer row : transfersByHour.getOrDefault(inData(horizon, t) + 1, List.of())) {
        transfers.add(new Transfer(row.fromZone(), row.toZone(), t + 1, row.maxMw()));
      }
      for (BranchLimit row : limitsByHour.getOrDefault(inData(horizon, t) + 1, List.of())) {
        limits.add(row.inHour(t + 1));
      }
      for (LoadBid bid : bidsByHour.getOrDefault(inData(horizon, t) + 1, List.of())) {
        bids.add(bid.inHour(t + 1));
      }
      for (ReserveRequirement row :
          reservesByHour.getOrDefault(inData(horizon, t) + 1, List.of())) {
        reserves.add(
            new ReserveRequirement(t + 1, row.zone(), row.spinningMw(), row.nonSpinningMw()));
      }
    }
    if (reserves.isEmpty() && !reservesByHour.isEmpty()) {
      // The reserve market stays open on a day that requires nothing, in the first area of the
      // table.
      reserves.add(new ReserveRequirement(1, scenario.demand().reserves().get(0).zone(), 0, 0));
    }
    List<BusLoad> loads =
        scenario.demand().loads().stream()
            .map(
                load ->
                    new BusLoad(
                        load.bus(),
                        Series.generate(horizon.planned(), t -> load.mw().get(inData(horizon, t)))))
            .toList();
    return new Demand(horizon.planned(), loads, bids, reserves, limits, transfers);
  }

  private Company company(Company whole, Horizon horizon, Midnight start) {
    Map<String, List<Forecast>> byBus = new HashMap<>();
    whole.forecastsByBus().forEach((bus, forecasts) -> byBus.put(bus, cut(forecasts, horizon)));
    return new Company(
        whole.id(),
        whole.units().stream().map(unit -> unit(unit, horizon, start)).toList(),
        cut(whole.forecasts(), horizon),
        byBus,
        cut(whole.positions(), horizon),
        whole.fuelLimit(),
        whole.emissionLimit(),
        whole.reserveCallProbability(),
        whole.bidding(),
        whole.stores().stream().map(store -> store(store, horizon, start)).toList(),
        whole.reserveSale(),
        whole.forecasting(),
        horizon.settled());
  }

  /** First bids are written without their look-ahead, so they do not show how the plan ends. */
  private Store store(Store store, Horizon horizon, Midnight start) {
    StoreLimits limits = start.limitsOf(store, horizon.planned());
    boolean whole = horizon.equals(Horizon.ofDay(scenario.calendar(), horizon.day()));
    return new Store(
        store.id(),
        store.bus(),
        whole ? limits : limits.withEnds(limits.initialMwh(), limits.minMwh()),
        store.costPerMwh());
  }

  private Unit unit(Unit unit, Horizon horizon, Midnight start) {
    List<Availability> hours =
        IntStream.range(0, horizon.planned())
            .mapToObj(
                t ->
                    outages.isOut(unit, horizon, t)
                        ? Availability.OUT
                        : unit.limits().at(inData(horizon, t)))
            .toList();
    return unit.withHours(start.limitsOf(unit).withHours(hours), cut(unit.costs(), horizon));
  }
}
