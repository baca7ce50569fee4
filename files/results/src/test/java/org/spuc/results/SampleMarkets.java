package org.spuc.results;

import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.results.SampleRun.HOURS;
import static org.spuc.results.SampleRun.ZERO;
import static org.spuc.results.SampleRun.opened;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Cut;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Operation;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PriceSupport;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.Statement;
import org.spuc.testing.StoreBuilder;

/**
 * Small markets whose results are worked out by hand.
 *
 * <p>In the triangle, L13 lets Coal deliver at most 150 MW once L12 is out. The load is 100 MW and
 * then 210 MW, so the ISO sends B a cut, and B starts Gas for hour 2.
 *
 * <pre>
 *   Coal 1 ---- L13 ---- 3 Gas, load
 *         \             /
 *         L12 -- 2 -- L23
 * </pre>
 */
final class SampleMarkets {
  private SampleMarkets() {}

  static SampleRun triangle() {
    return triangle("test", "A", "Coal");
  }

  /** Returns the triangle with other names for the market, for GENCO A and for its unit. */
  static SampleRun triangle(String name, String genco, String unit) {
    Grid grid =
        new Grid(
            List.of(bus("1"), bus("2"), bus("3")),
            List.of(line("1", "2", 250, 250), line("1", "3", 130, 150), line("2", "3", 250, 250)),
            List.of("L12"));
    UnitBid coal =
        unit(unit, "1", new Availability(50, 250, /* mustRun= */ false), 15, Series.of(250, 250));
    Availability gasLimits = new Availability(20, 100, /* mustRun= */ false);
    UnitBid idleGas = unit("Gas", "3", gasLimits, 40, ZERO);
    UnitBid gas =
        unit("Gas", "3", gasLimits, 40, Series.of(0, 20))
            .withCurves(Collections.nCopies(HOURS, BidCurve.flat(40).withNoLoad(50)));
    Cut.Origin overload = new Cut.Origin(Cut.Cause.LINE, 2, 2, "L13", "L12");
    Cut cut =
        new Cut(
            "c1",
            overload,
            List.of(new Cut.Term("Gas", 2, Cut.Quantity.DELIVERABLE, 1)),
            60,
            NO_LIMIT);
    BidRequest request = new BidRequest(List.of(cut), List.of());

    SampleRun run = opened(name, List.of(genco, "B"), grid, new BusLoad("3", Series.of(100, 210)));
    run.bid(0, genco, coal, 5000).bid(0, "B", idleGas, 0).close(0);
    run.fromIso(0, null, new RoundChecked(4, 2, List.of(new RoundChecked.Finding(overload, 60))));
    run.fromIso(1, "B", request).bid(1, "B", gas, -300).close(1);
    run.fromIso(1, null, new RoundChecked(4, 0, List.of()));
    // Coal is paid $15 for 250 MWh, and Gas $40 for 60 MWh. Gas's curve asks $50 for no load.
    run.dispatch(
        genco, 0, coal, coal, Series.of(100, 150), new Statement(750_000, -375_000, 0, 0, 0, 0));
    run.dispatch(
        "B", 1, idleGas, gas, Series.of(0, 60), new Statement(80_000, 160_000, 0, 0, 5_000, 0));
    run.costs(genco, unit, Series.of(1500, 2250)).costs("B", "Gas", Series.of(0, 2500));
    Series third = Series.of(100 / 3.0, 50);
    Outcome.BranchFlows indirect = new Outcome.BranchFlows(third, ZERO, List.of(1, 1));
    Outcome.BranchFlows direct =
        new Outcome.BranchFlows(Series.of(200 / 3.0, 100), Series.of(100, 150), List.of(1, 1));
    Outcome.BusPrices cheap = new Outcome.BusPrices(Series.of(15, 15), Series.of(0, -25));
    Outcome.BusPrices dear = new Outcome.BusPrices(Series.of(15, 40), ZERO);
    return run.end(
        Outcome.Status.SECURE,
        1,
        List.of(),
        List.of(indirect, direct, indirect),
        List.of(cheap, dear, dear),
        new PriceSupport(
            List.of(new PriceSupport.BindingLimit(2, "L13", "L12", 150, 25)), List.of(), List.of()),
        new Books(990_000, 375_000, 0, 0));
  }

  /** Returns a market whose one unit is paid $1,500.40 for what costs it $1,500. */
  static SampleRun earningFortyCents() {
    Series mw = Series.of(50, 50);
    UnitBid unit = unit("Coal", "1", new Availability(50, 90, /* mustRun= */ true), 15, mw);
    SampleRun run =
        opened(
            "test",
            List.of("A"),
            new Grid(List.of(bus("1")), List.of(), List.of()),
            new BusLoad("1", mw));
    run.bid(0, "A", unit, 0).close(0);
    run.dispatch("A", 0, unit, unit, mw, new Statement(150_040, 0, 0, 0, 0, 0));
    run.costs("A", "Coal", Series.of(750, 750));
    return run.end(
        Outcome.Status.SECURE,
        0,
        List.of(),
        List.of(),
        List.of(new Outcome.BusPrices(Series.of(15.004, 15.004), ZERO)),
        new PriceSupport(List.of(), List.of(), List.of()),
        new Books(150_040, 0, 0, 0));
  }

  /** Returns a market in which a unit must give at least 50 MW to a load of 30 MW. */
  static SampleRun surplusOnOneBus() {
    UnitBid unit =
        unit("Coal", "1", new Availability(50, 90, /* mustRun= */ true), 15, Series.of(90, 90));
    SampleRun run =
        opened(
            "test",
            List.of("A"),
            new Grid(List.of(bus("1")), List.of(), List.of()),
            new BusLoad("1", Series.of(30, 50)));
    Cut.Origin balance =
        new Cut.Origin(Cut.Cause.BALANCE, 1, 1, /* branch= */ null, /* outage= */ null);
    run.bid(0, "A", unit, 900).close(0);
    run.fromIso(0, null, new RoundChecked(2, 1, List.of(new RoundChecked.Finding(balance, 20))));
    run.dispatch(
        "A", 0, unit, unit, Series.of(50, 50), new Statement(270_000, -120_000, 0, 0, 0, 0));
    Outcome.Residual surplus =
        new Outcome.Residual(1, /* branch= */ null, /* outage= */ null, "1", 20);
    return run.end(
        Outcome.Status.INSECURE,
        0,
        List.of(surplus),
        List.of(),
        List.of(new Outcome.BusPrices(Series.of(15, 15), ZERO)),
        new PriceSupport(List.of(), List.of(new PriceSupport.PricedRelief(1, "1", -20)), List.of()),
        new Books(120_001, 0, 0, -30_000));
  }

  /**
   * Returns a market on one bus with these prices. Its one unit bids $15 for 20 to 100 MW, ramps by
   * 30 MW and has these priced outputs. In hour 2 a load bids $70, and 5 MW give way.
   */
  static SampleRun pricedOnOneBus(MarketRules rules, Series prices, Series pricedMw) {
    Availability range = new Availability(20, 100, /* mustRun= */ false);
    UnitBid unit = unit("Coal", "1", range, 15, pricedMw, 30);
    Demand demand =
        new Demand(
            HOURS,
            List.of(new BusLoad("1", pricedMw)),
            List.of(new LoadBid("1", 2, LoadBid.Kind.DEC, 5, 70)));
    SampleRun run =
        opened(
            "test", List.of("A"), new Grid(List.of(bus("1")), List.of(), List.of()), demand, rules);
    run.bid(0, "A", unit, 0).close(0);
    run.dispatch("A", 0, unit, unit, pricedMw, new Statement(0, 0, 0, 0, 0, 0));
    return run.end(
        Outcome.Status.SECURE,
        0,
        List.of(),
        List.of(),
        List.of(new Outcome.BusPrices(prices, ZERO)),
        new PriceSupport(List.of(), List.of(new PriceSupport.PricedRelief(2, "1", 5)), List.of()),
        new Books(0, 0, 0, 0));
  }

  /**
   * Returns a market of two islands, whose link of 60 MW is full in hour 2. At bus 1, Coal bids $15
   * and holds all its spare capacity as spinning reserve, which is 5 MW short in hour 2. At bus 2,
   * a store gives 8 of its 10 MW in that hour.
   */
  static SampleRun withStoreReserveAndLink(
      String storeId, double firstBusPrice, double secondBusPrice) {
    Grid grid =
        new Grid(
            List.of(bus("1"), bus("2")),
            List.of(),
            List.of(),
            List.of(new Link("DC", "1", "2", -60, 60)));
    Demand demand =
        new Demand(
            HOURS,
            List.of(new BusLoad("2", Series.of(40, 68))),
            List.of(),
            List.of(
                new ReserveRequirement(1, null, 10, 0), new ReserveRequirement(2, null, 15, 0)));
    Series coalMw = Series.of(50, 60);
    Series spinningMw = Series.of(10, 10);
    UnitBid coal =
        unit("Coal", "1", new Availability(0, 70, /* mustRun= */ false), 15, coalMw)
            .withReserve(new ReserveOffer(20, 0, ZERO, ZERO));
    StoreBid store =
        StoreBuilder.store(storeId, "2").efficiencies(0.8, 1).costPerMwh(2).build().bidAtCost(ZERO);
    Series storeMw = Series.of(-10, 8);
    SampleRun run = opened("test", List.of("A"), grid, demand, MarketRules.DEFAULT);
    run.bid(0, "A", coal, 0).close(0);
    Dispatch.ReserveAward award = new Dispatch.ReserveAward(spinningMw, ZERO, spinningMw, ZERO);
    run.fromIso(
        2,
        "A",
        new Dispatch(
            0,
            List.of(
                new Dispatch.UnitDispatch(
                    coal, coalMw, coal.commitment(), List.of(), coal.commitment(), coalMw, award)),
            new Statement(0, 0, 0, 0, 0, 2_000_000),
            List.of(new Dispatch.StoreDispatch(store, storeMw, storeMw))));
    run.fromIso(
        2,
        null,
        new Outcome(
            Outcome.Status.INSECURE,
            0,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(
                new Outcome.BusPrices(Series.of(15, firstBusPrice), ZERO),
                new Outcome.BusPrices(Series.of(15, secondBusPrice), ZERO)),
            new PriceSupport(List.of(), List.of(), List.of()),
            new Books(0, 0, 0, 0),
            List.of(new Outcome.LinkFlows(coalMw, coalMw)),
            List.of(
                new Outcome.ReserveResult(1, null, 0, 0, 0, 0),
                new Outcome.ReserveResult(2, null, 2000, 0, 5, 0))));
    return run.close(2).fromIso(2, null, new RunEnded(Outcome.Status.INSECURE));
  }

  private static Bus bus(String id) {
    return new Bus(id, Bus.ONE_ZONE);
  }

  private static Branch line(String from, String to, double limitMw, double emergencyMw) {
    return new Branch(
        "L" + from + to, from, to, 0.1, limitMw, emergencyMw, Control.fixed(1), Control.fixed(0));
  }

  /** Returns a bid at one price for a unit that is off wherever it prefers 0 MW. */
  private static UnitBid unit(
      String id, String bus, Availability range, double price, Series preferredMw) {
    return unit(id, bus, range, price, preferredMw, NO_LIMIT);
  }

  private static UnitBid unit(
      String id, String bus, Availability range, double price, Series preferredMw, double rampMw) {
    OperatingLimits limits =
        new OperatingLimits(
            Collections.nCopies(HOURS, range),
            1,
            1,
            rampMw,
            rampMw,
            NO_LIMIT,
            NO_LIMIT,
            NO_LIMIT,
            NO_LIMIT,
            1,
            /* initialMw= */ null);
    List<Offer> offers = new ArrayList<>();
    for (int t = 0; t < HOURS; t++) {
      double mw = preferredMw.get(t);
      offers.add(
          Offer.of(
              limits,
              t,
              new Operation(mw > 0, mw, 0, 0),
              price,
              price,
              new Ask(0, mw, 0, 0, 0, 0)));
    }
    return new UnitBid(
        id, bus, limits, SwitchingCosts.flat(0, 0), offers, preferredMw, List.of(), List.of());
  }
}
