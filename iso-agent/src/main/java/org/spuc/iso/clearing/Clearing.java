package org.spuc.iso.clearing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.iso.security.Bids;
import org.spuc.model.DesignRules;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.network.WorstFlows;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;

/**
 * Ends a market: the final dispatch, its last check, which screens nothing out, its prices and its
 * settlement.
 */
public final class Clearing {
  /** What is left beyond this is reported, and makes the result insecure. */
  private static final double RESIDUAL_MW = 2e-3;

  private final FinalEnergies ends;
  private final Market market;
  private final PowerSystem system;
  private final List<HourDispatch> hours;
  private final NodalPrices prices;
  private final ReserveMarket reserves;
  private final Settlement settlement;
  private final Series meanPrices;

  /** Clears a market whose units the ISO moves from their preferred outputs. */
  public Clearing(Market asBid) {
    this(FinalEnergies.of(asBid), FinalEnergies::market);
  }

  /** Clears one whose units and stores it moves from other outputs, which are given by id. */
  public static Clearing from(Function<String, Series> fromMw, Market asBid) {
    Bids bids = asBid.bids();
    Bids starts =
        bids.map(
            unit -> unit.preferring(fromMw.apply(unit.unit())),
            store -> store.preferring(fromMw.apply(store.unit())));
    return new Clearing(
        FinalEnergies.of(asBid.with(starts)),
        ends ->
            ends.market()
                .with(
                    bids.withStoreLimits(
                        store -> ends.market().bids().store(store.unit()).limits())));
  }

  private Clearing(FinalEnergies ends, Function<FinalEnergies, Market> priced) {
    this.ends = ends;
    market = priced.apply(ends);
    system = market.system();
    Solved<List<HourDispatch>> adjusted = ends.dispatch();
    hours = adjusted.answer();
    prices = Pricing.of(market.with(adjusted.warmStart()), hours);
    reserves = new ReserveMarket(market, hours, prices.dispatch());
    settlement = new Settlement(market, prices, reserves);
    meanPrices = Series.generate(hours.size(), prices::mean);
  }

  /** The final schedule of each GENCO, with its statement, given the round of its last bid. */
  public NavigableMap<String, Dispatch> dispatches(
      ToIntFunction<String> bidRound, BidHistory history) {
    List<String> gencos = List.copyOf(market.bids().byGenco().keySet());
    List<Dispatch> each =
        Parallel.map(
            gencos.size(),
            i -> dispatch(gencos.get(i), bidRound.applyAsInt(gencos.get(i)), history));
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>();
    for (int i = 0; i < gencos.size(); i++) {
      dispatches.put(gencos.get(i), each.get(i));
    }
    return dispatches;
  }

  private Dispatch dispatch(String genco, int bidRound, BidHistory history) {
    List<Dispatch.UnitDispatch> units = new ArrayList<>();
    for (UnitBid bid : requireNonNull(market.bids().byGenco().get(genco))) {
      int index = market.bids().indexOf(bid.unit());
      Series finalMw =
          Series.generate(
              hours.size(),
              t ->
                  Numbers.clamp(
                      Numbers.round(hours.get(t).unitMw().get(index)),
                      bid.at(t).lowMw(),
                      bid.at(t).highMw()));
      units.add(
          new Dispatch.UnitDispatch(
              bid,
              finalMw,
              history.first().unit(bid.unit()).commitment(),
              history.directedHours().getOrDefault(bid.unit(), List.of()),
              history.undirected().unit(bid.unit()).commitment(),
              prices.pricedMw(index),
              reserves.award(index, finalMw)));
    }
    List<Dispatch.StoreDispatch> stores =
        market.bids().storesOf(genco).stream()
            .map(this::dispatch)
            .map(settlement::withClaim)
            .toList();
    List<Dispatch.PricedUse> uses = uses(genco, units);
    return new Dispatch(
        bidRound,
        units,
        settlement.statement(units, stores, uses),
        stores,
        Stream.concat(
                units.stream().map(unit -> unit.bid().bus()),
                stores.stream().map(store -> store.bid().bus()))
            .distinct()
            .sorted()
            .map(this::pricesAt)
            .toList(),
        meanPrices,
        uses);
  }

  private List<Dispatch.PricedUse> uses(String genco, List<Dispatch.UnitDispatch> units) {
    Map<String, Series> finalMw = new HashMap<>();
    units.forEach(unit -> finalMw.put(unit.bid().unit(), unit.finalMw()));
    return market.bids().useLimitsOf(genco).stream()
        .map(
            limit ->
                new Dispatch.PricedUse(
                    limit,
                    Numbers.round(
                        limit.use(market.bids()::unit, unit -> requireNonNull(finalMw.get(unit)))),
                    prices.of(limit)))
        .toList();
  }

  private Dispatch.BusPrices pricesAt(String id) {
    int bus = system.topology().bus(id);
    String zone = system.topology().zone(bus);
    int reserveHours = system.requirements().isEmpty() ? 0 : hours.size();
    return new Dispatch.BusPrices(
        id,
        Series.generate(hours.size(), t -> prices.at(bus, t)),
        Series.generate(reserveHours, t -> reserves.spinningPrice(zone, t)),
        Series.generate(reserveHours, t -> reserves.nonSpinningPrice(zone, t)));
  }

  private Dispatch.StoreDispatch dispatch(StoreBid bid) {
    int index = market.bids().indexOf(bid.unit());
    return new Dispatch.StoreDispatch(
        bid,
        bid.limits()
            .rounded(Series.generate(hours.size(), t -> hours.get(t).stores().mw().get(index))),
        prices.pricedStoreMw(index),
        ends.gaveWayMwh().getOrDefault(bid.unit(), 0.0),
        ends.keptFromLoadMwh().getOrDefault(bid.unit(), 0.0));
  }

  /**
   * The public result.
   *
   * @param unshed the status if nothing is shed or left violated
   */
  public Outcome outcome(Outcome.Status unshed, int rebids, Collection<Dispatch> dispatches) {
    List<Flows> flows =
        IntStream.range(0, hours.size())
            .mapToObj(t -> hours.get(t).flows(system, market.bids().buses(system), t))
            .toList();
    List<Outcome.Residual> residuals = new ArrayList<>();
    List<Outcome.ControlSetting> controls = new ArrayList<>();
    List<Outcome.Shedding> shedding = new ArrayList<>();
    for (int t = 0; t < hours.size(); t++) {
      residuals.addAll(residuals(t, flows.get(t)));
      controls.addAll(controls(system, t, hours.get(t).settings()));
      shedding.addAll(shedding(t));
    }
    int settled = market.settledHours();
    boolean shed =
        shedding.stream()
            .anyMatch(row -> row.hour() <= settled && row.offeredMw() + row.mandatoryMw() > 0);
    List<Outcome.ReserveResult> reserve = reserves.results(RESIDUAL_MW);
    List<Outcome.LinkFlows> links =
        IntStream.range(0, system.links().size())
            .mapToObj(
                i ->
                    new Outcome.LinkFlows(
                        prices.linkMw(hours, i), prices.linkMw(prices.dispatch().hours(), i)))
            .toList();
    Outcome.Status status =
        residuals.stream().anyMatch(row -> row.hour() <= settled)
                || reserve.stream().anyMatch(row -> row.hour() <= settled && row.isShort())
            ? Outcome.Status.INSECURE
            : shed ? Outcome.Status.LOAD_SHED : unshed;
    return new Outcome(
        status,
        rebids,
        SplitOutages.of(system),
        residuals,
        controls,
        shedding,
        byBranch(flows),
        prices.byBus(),
        prices.support(),
        DesignRules.of(market.rules()).paysAsBid()
            ? Settlement.booksAsBid(dispatches)
            : settlement.books(hours, flows, shedding, residuals, links),
        links,
        reserve);
  }

  private List<Outcome.Residual> residuals(int t, Flows flows) {
    List<Outcome.Residual> residuals = new ArrayList<>();
    Series shortfalls = hours.get(t).shortfallsMw();
    for (int island = 0; island < shortfalls.size(); island++) {
      if (Math.abs(shortfalls.get(island)) > RESIDUAL_MW) {
        residuals.add(
            new Outcome.Residual(
                t + 1,
                null,
                null,
                system.busId(system.topology(t).reference(island)),
                Numbers.round(-shortfalls.get(island))));
      }
    }
    for (Flows.Overload overload : Scope.all(system).overloads(flows, RESIDUAL_MW)) {
      residuals.add(
          new Outcome.Residual(
              t + 1,
              system.network().branchId(overload.branch()),
              system.network().outageId(overload.state()),
              null,
              Numbers.round(overload.excessMw())));
    }
    return residuals;
  }

  static List<Outcome.ControlSetting> controls(PowerSystem system, int t, Settings settings) {
    double[] shifts = system.allShifts(settings.shiftsDeg());
    return IntStream.range(0, shifts.length)
        .filter(branch -> system.branch(branch).controllable())
        .mapToObj(
            branch -> {
              int tap = Arrays.binarySearch(system.tapBranches(), branch);
              return new Outcome.ControlSetting(
                  t + 1,
                  system.branch(branch).id(),
                  tap < 0 ? system.branch(branch).tap().setting() : settings.taps().get(tap),
                  shifts[branch]);
            })
        .toList();
  }

  private List<Outcome.Shedding> shedding(int t) {
    HourDispatch hour = hours.get(t);
    Map<Integer, Double> adjustedMw = new HashMap<>();
    Map<Integer, Double> offeredMw = new HashMap<>();
    List<LoadBid> bids = system.loadBids(t);
    for (int i = 0; i < bids.size(); i++) {
      Map<Integer, Double> ofKind = bids.get(i).kind() == LoadBid.Kind.DEC ? adjustedMw : offeredMw;
      ofKind.merge(system.topology().bus(bids.get(i).bus()), hour.loadBidMw().get(i), Double::sum);
    }
    List<Outcome.Shedding> rows = new ArrayList<>();
    for (int bus = 0; bus < system.topology().busCount(); bus++) {
      Outcome.Shedding row =
          new Outcome.Shedding(
              t + 1,
              system.busId(bus),
              shedAt(bus, adjustedMw),
              shedAt(bus, offeredMw),
              shedAt(bus, hour.mandatoryMw()));
      if (row.adjustedMw() + row.offeredMw() + row.mandatoryMw() > 0) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static double shedAt(int bus, Map<Integer, Double> mwByBus) {
    double mw = mwByBus.getOrDefault(bus, 0.0);
    return mw > Numbers.TOLERANCE_MW / 10 ? Numbers.round(mw) : 0;
  }

  private List<Outcome.BranchFlows> byBranch(List<Flows> flows) {
    List<WorstFlows> worst = WorstFlows.of(flows);
    return IntStream.range(0, system.topology().branchCount())
        .mapToObj(
            branch ->
                new Outcome.BranchFlows(
                    Series.generate(flows.size(), t -> Numbers.round(flows.get(t).mw(branch, 0))),
                    Series.generate(flows.size(), t -> Numbers.round(worst.get(t).mw(branch))),
                    worst.stream().map(hour -> hour.state(branch)).toList()))
        .toList();
  }
}
