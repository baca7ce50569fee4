package org.spuc.iso.clearing;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.BidCurve;
import org.spuc.model.DesignRules;
import org.spuc.model.Link;
import org.spuc.model.MarketRules;
import org.spuc.model.Operation;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.model.money.Account;
import org.spuc.model.money.Cents;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.stores.StoreTaker;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Statement;

/** The ISO's accounts. They rest on the bids alone: it knows nothing of true costs or contracts. */
final class Settlement {
  /** A limit on fuel or emissions is used up if less than this share of it is left. */
  private static final double EXHAUSTED_WITHIN = 1e-3;

  private final Market market;
  private final PowerSystem system;
  private final NodalPrices prices;
  private final DesignRules design;

  /** Those that are settled, which leaves out the look-ahead. */
  private final int hours;

  private final ReserveMarket reserves;

  /** What one unit or store is owed, in dollars. */
  private record Amounts(Map<Account, Double> paid, double lostOpportunity) {}

  Settlement(Market market, NodalPrices prices, ReserveMarket reserves) {
    this.reserves = reserves;
    this.market = market;
    this.prices = prices;
    system = market.system();
    design = DesignRules.of(market.rules());
    hours = market.settledHours();
  }

  Statement statement(
      List<Dispatch.UnitDispatch> units,
      List<Dispatch.StoreDispatch> stores,
      List<Dispatch.PricedUse> uses) {
    List<Dispatch.PricedUse> exhausted =
        uses.stream()
            .filter(use -> use.used() >= (1 - EXHAUSTED_WITHIN) * use.limit().most())
            .toList();
    List<Amounts> all =
        Parallel.map(
            units.size() + stores.size(),
            i ->
                i < units.size()
                    ? amounts(units.get(i), exhausted)
                    : amounts(stores.get(i - units.size())));
    Payments payments = new Payments();
    for (int i = 0; i < all.size(); i++) {
      payments.add(
          i < units.size() ? units.get(i).bid().unit() : stores.get(i - units.size()).bid().unit(),
          all.get(i).paid());
    }
    return Statement.of(
        payments.of(Stage.DAY_AHEAD),
        Cents.of(all.stream().mapToDouble(Amounts::lostOpportunity).sum()));
  }

  /**
   * A MWh that a unit does not give in one hour leaves fuel for another. So where a limit is used
   * up, moves and lost opportunity are judged at the price less the worth of that fuel.
   */
  private Amounts amounts(Dispatch.UnitDispatch unit, List<Dispatch.PricedUse> exhausted) {
    UnitBid bid = unit.bid();
    if (design.paysAsBid()) {
      return new Amounts(
          Map.of(
              Account.ENERGY,
              AsBid.energy(bid, unit, hours),
              Account.RESERVES,
              AsBid.reserve(bid, unit, hours)),
          0);
    }
    Series fuelPerMwh =
        Series.generate(
            hours,
            t ->
                exhausted.stream()
                    .mapToDouble(use -> use.price() * use.limit().perMwh(bid.unit(), t))
                    .sum());
    int bus = system.topology().bus(bid.bus());
    List<Boolean> on = bid.commitment().subList(0, hours);
    List<Boolean> planned =
        market.rules().makeWhole() == MarketRules.MakeWhole.DIRECTED
            ? unit.undirectedOn()
            : unit.firstOn();
    String zone = system.topology().zone(bus);
    SitePrices own =
        new SitePrices(
            t -> prices.at(bus, t) - fuelPerMwh.get(t),
            t -> reserves.spinningPrice(zone, t),
            t -> reserves.nonSpinningPrice(zone, t));
    double reserve = 0;
    double reserveGains = 0;
    double energy = 0;
    double moves = 0;
    double uplift = 0;
    double lossFromChanges =
        AsBid.startsAndStops(bid, on) - AsBid.startsAndStops(bid, planned.subList(0, hours));
    for (int t = 0; t < hours; t++) {
      double reserveGain = 0;
      if (unit.award() != null) {
        Operation held = unit.operation(t);
        double payment =
            held.spinningMw() * own.spinning().applyAsDouble(t)
                + held.nonSpinningMw() * own.nonSpinning().applyAsDouble(t);
        reserve += payment;
        reserveGain = payment - bid.reserveAt(t).price() * held.reserveMw();
        reserveGains += reserveGain;
      }
      if (on.get(t)) {
        double price = prices.at(bus, t);
        double preferredMw = bid.at(t).plan().preferredMw();
        double finalMw = unit.finalMw().get(t);
        BidCurve curve = bid.curve(t);
        double lossFromMove =
            Math.max(
                0,
                curve.cost(finalMw)
                    - curve.cost(preferredMw)
                    - own.energy().applyAsDouble(t) * (finalMw - preferredMw)
                    - reserveGain);
        energy += price * preferredMw;
        moves += price * (finalMw - preferredMw);
        uplift += lossFromMove;
        lossFromChanges +=
            planned.get(t) ? 0 : curve.cost(finalMw) - price * finalMw - reserveGain - lossFromMove;
      } else {
        uplift += Math.max(0, -reserveGain);
      }
    }
    if (design.isCentral()) {
      // The whole schedule is the ISO's choice, so the whole day counts together.
      uplift = 0;
      lossFromChanges = AsBid.energy(bid, unit, hours) - energy - moves - reserveGains;
    }
    PricedUnit whole = AsBid.wholeUnit(bid).firstHours(hours);
    double lostOpportunity =
        whole.netCost(on, unit.finalMw()::get, own.energy())
            - reserveGains
            - new PriceTaker(whole).netOfReserve(own).best(own.energy()).netCost()
            + (bid.reserve() == null ? 0 : whole.standbyEarnings(own));
    return new Amounts(
        Map.of(
            Account.ENERGY,
            energy,
            Account.ADJUSTMENTS,
            moves,
            Account.ADJUSTMENT_UPLIFT,
            uplift,
            Account.MAKE_WHOLE,
            Math.max(0, lossFromChanges),
            Account.RESERVES,
            reserve),
        Math.max(0, lostOpportunity));
  }

  /** A store's dispatch with its claim for the next day, if its bid has one for this. */
  Dispatch.StoreDispatch withClaim(Dispatch.StoreDispatch store) {
    if (store.bid().claim() == null || design.paysAsBid()) {
      return store;
    }
    StoreUplift uplift = uplift(store);
    return store.withClaim(uplift.unpaid(), uplift.unmovedMwh());
  }

  private StoreUplift uplift(Dispatch.StoreDispatch store) {
    int bus = system.topology().bus(store.bid().bus());
    return StoreUplift.of(
        store.bid(), store.finalMw(), t -> prices.at(bus, t), hours, design.isCentral());
  }

  private Amounts amounts(Dispatch.StoreDispatch store) {
    StoreBid bid = store.bid();
    if (design.paysAsBid()) {
      return new Amounts(Map.of(Account.ENERGY, AsBid.energy(bid, store.finalMw(), hours)), 0);
    }
    int bus = system.topology().bus(bid.bus());
    IntToDoubleFunction price = t -> prices.at(bus, t);
    StoreBid today =
        hours == bid.hours()
            ? bid
            : bid.firstHours(hours, bid.limits().storedMwh(store.finalMw()).get(hours - 1));
    double netCost = today.netCost(store.finalMw(), price);
    return new Amounts(
        Map.of(
            Account.ENERGY,
            Series.generate(hours, t -> prices.at(bus, t) * bid.preferredMw().get(t)).sum(),
            Account.ADJUSTMENTS,
            Series.generate(
                    hours,
                    t -> prices.at(bus, t) * (store.finalMw().get(t) - bid.preferredMw().get(t)))
                .sum(),
            design.isCentral() ? Account.MAKE_WHOLE : Account.ADJUSTMENT_UPLIFT,
            uplift(store).paid()),
        Math.max(0, netCost - StoreTaker.leastNetCost(today, price)));
  }

  /** The totals of a final dispatch, with its flows and with its shedding as published. */
  Books books(
      List<HourDispatch> dispatch,
      List<Flows> flows,
      List<Outcome.Shedding> shedding,
      List<Outcome.Residual> residuals,
      List<Outcome.LinkFlows> links) {
    double loadEnergy = 0;
    for (int t = 0; t < hours; t++) {
      for (int bus = 0; bus < system.topology().busCount(); bus++) {
        loadEnergy += prices.at(bus, t) * system.loadMw(t)[bus];
      }
    }
    for (Outcome.Shedding row : shedding.stream().filter(own -> own.hour() <= hours).toList()) {
      loadEnergy -=
          prices.at(system.topology().bus(row.bus()), row.hour() - 1)
              * (row.adjustedMw() + row.offeredMw() + row.mandatoryMw());
    }
    double imbalance = 0;
    for (Outcome.Residual residual : residuals) {
      String bus = residual.bus();
      if (bus != null && residual.hour() <= hours) {
        imbalance -=
            prices
                    .islandMeans(residual.hour() - 1)[
                    system.topology(residual.hour() - 1).island(system.topology().bus(bus))]
                * residual.mw();
      }
    }
    double rent = 0;
    double redispatch = 0;
    Map<Integer, Flows> shiftFlows = new HashMap<>();
    for (NodalPrices.Binding limit :
        prices.binding().stream().filter(own -> own.t() < hours).toList()) {
      Flows shifted =
          shiftFlows.computeIfAbsent(
              limit.t(),
              t ->
                  flows
                      .get(t)
                      .network()
                      .flows(
                          new double[system.topology().busCount()],
                          system.allShifts(dispatch.get(t).settings().shiftsDeg())));
      double perMw = Math.copySign(limit.price(), limit.flowMw());
      // The part of a limit that a phase shift fills carries no trade, so it earns nothing.
      rent += perMw * (limit.flowMw() - shifted.mw(limit.line().branch(), limit.line().state()));
      redispatch +=
          perMw
              * (limit.flowMw()
                  - flows.get(limit.t()).mw(limit.line().branch(), limit.line().state()));
    }
    for (int i = 0; i < links.size(); i++) {
      Link link = system.links().get(i);
      for (int t = 0; t < hours; t++) {
        double perMw =
            prices.at(system.topology().bus(link.toBus()), t)
                - prices.at(system.topology().bus(link.fromBus()), t);
        rent += perMw * links.get(i).pricedMw().get(t);
        redispatch += perMw * (links.get(i).pricedMw().get(t) - links.get(i).mw().get(t));
      }
    }
    return new Books(
        Cents.of(loadEnergy), Cents.of(rent), Cents.of(redispatch), Cents.of(imbalance));
  }

  /** Under pay-as-bid the loads pay what the GENCOs get, so there is no rent. */
  static Books booksAsBid(Collection<Dispatch> dispatches) {
    return new Books(
        dispatches.stream().mapToLong(own -> requireNonNull(own.statement()).energyCents()).sum(),
        0,
        0,
        0);
  }
}
