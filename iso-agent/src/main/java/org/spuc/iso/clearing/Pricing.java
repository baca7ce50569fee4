package org.spuc.iso.clearing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.iso.security.Bids;
import org.spuc.model.BidCurve;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.FleetLimits;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.UseCap;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * The nodal prices: the duals of least bid cost along the curves, with the taps held. Marginal
 * prices hold the commitment too, and convex-hull prices relax it. Where a price would pass the
 * cap, each bus may buy and sell at the cap in that hour, so the capped prices are still the duals
 * of one problem.
 */
final class Pricing {
  /** Added to every limit and ramp, so that one that is only just reached has no price. */
  private static final double LIMIT_MARGIN_MW = 2e-3;

  /**
   * Added to a unit's range. Bids that just reach the load would otherwise leave the price anywhere
   * between the dearest bid and the cap; with it, the price is that of the last MW.
   */
  private static final double RANGE_MARGIN_MW = 1e-3;

  /** With more units than this the margin shrinks, so that all of them together add no more. */
  private static final int UNITS_AT_FULL_MARGIN = 50;

  /**
   * The margin below a range is this share of that above it. It is odd, so that margins never
   * cancel.
   */
  private static final double SHARE_BELOW = 0.317;

  private final Market market;
  private final PowerSystem system;
  private final Bids bids;
  private final List<HourDispatch> dispatch;
  private final GridRows grid;
  private final double marginMw;

  private Pricing(Market market, List<HourDispatch> dispatch) {
    this.market = market;
    this.dispatch = dispatch;
    system = market.system();
    bids = market.bids();
    grid =
        new GridRows(
                new GridSites(
                    system,
                    dispatch.stream().map(hour -> hour.settings().taps()).toList(),
                    List.of(),
                    LIMIT_MARGIN_MW),
                market.warmStart()::lines,
                List.of())
            .withShortageAt(market.rules().reserveShortagePrice());
    marginMw = RANGE_MARGIN_MW / Math.max(1, (double) bids.size() / UNITS_AT_FULL_MARGIN);
  }

  static NodalPrices of(Market market, List<HourDispatch> dispatch) {
    return new NodalPrices(market, new Pricing(market, dispatch).solve());
  }

  private PricedDispatch solve() {
    OtherSupply others =
        loads().addStores(bids.stores().stream().map(this::widened).toList(), market.warmStart());
    addAnchors(others);
    BitSet capped = new BitSet();
    while (true) {
      PricedDispatch priced =
          market.rules().pricing() == MarketRules.Pricing.MARGINAL
              ? marginal(others)
              : convexHull(others);
      int[] beyond =
          IntStream.range(0, system.hours())
              .filter(t -> !capped.get(t) && passesCap(priced.prices().get(t)))
              .toArray();
      if (beyond.length == 0) {
        return priced;
      }
      for (int t : beyond) {
        capped.set(t);
        addCap(others, t);
      }
    }
  }

  /**
   * Nothing fixes the price of an island with no load and no running unit. Nor do the margins reach
   * a convex hull, whose price is open wherever the load is just its least or its most.
   */
  private void addAnchors(OtherSupply others) {
    int[] busOfUnit = IntStream.range(0, bids.size()).map(bids.buses(system)).toArray();
    for (int t = 0; t < system.hours(); t++) {
      Topology topology = system.topology(t);
      BitSet priced = new BitSet();
      if (market.rules().pricing() == MarketRules.Pricing.MARGINAL) {
        for (int i = 0; i < bids.size(); i++) {
          if (bids.get(i).at(t).on()) {
            priced.set(topology.island(busOfUnit[i]));
          }
        }
        for (int bus = 0; bus < topology.busCount(); bus++) {
          if (system.loadMw(t)[bus] != 0) {
            priced.set(topology.island(bus));
          }
        }
      }
      for (int island = priced.nextClearBit(0);
          island < topology.islandCount();
          island = priced.nextClearBit(island + 1)) {
        others.addAnchor(t, island);
      }
    }
  }

  private boolean passesCap(Series prices) {
    return prices.stream()
        .limit(system.topology().busCount())
        .anyMatch(price -> Numbers.round(Math.abs(price)) > market.rules().cap());
  }

  private void addCap(OtherSupply others, int t) {
    double ampleMw =
        1
            + Arrays.stream(system.loadMw(t)).map(Math::abs).sum()
            + IntStream.range(0, bids.size())
                .mapToDouble(i -> bids.get(i).limits().at(t).maxMw())
                .sum()
            + bids.stores().stream()
                .mapToDouble(store -> store.limits().chargeMw() + store.limits().dischargeMw())
                .sum()
            + system.links().stream()
                .mapToDouble(link -> Math.abs(link.minMw()) + Math.abs(link.maxMw()))
                .sum();
    double cap = market.rules().cap();
    Band band =
        new Band.Builder(-ampleMw, ampleMw * cap, 2)
            .add(ampleMw, -cap, 0)
            .add(ampleMw, cap, 0)
            .build();
    for (int bus = 0; bus < system.topology().busCount(); bus++) {
      others.addAtBus(t, bus, band);
    }
  }

  private double violationPerMw() {
    return new Penalties(Math.max(market.rules().cap(), market.rules().valueOfLostLoad()))
        .violationPerMw();
  }

  private PricedDispatch marginal(OtherSupply others) {
    List<Resource> units =
        Parallel.map(
            bids.size(),
            i -> {
              UnitBid bid = bids.get(i);
              return Resource.unit(
                      system.topology().bus(bid.bus()),
                      bid.limits(),
                      bid.commitment(),
                      t -> range(bid, t),
                      1.5 * marginMw)
                  .withReserve(system, t -> widened(bid.reserveAt(t)));
            });
    List<UseCap> caps = bids.useCaps().stream().map(cap -> cap.plusMwh(LIMIT_MARGIN_MW)).toList();
    return EconomicDispatch.solve(grid, units, others, caps, violationPerMw(), market.solver());
  }

  /**
   * The offered range, and above it the reserve at its ask. A GENCO releases just the reserve that
   * it is asked for, so without the rest prices would spike wherever a range ends at the need.
   */
  private Band range(UnitBid bid, int t) {
    Offer offer = bid.at(t);
    double recallableMw =
        Math.max(
            0,
            Math.min(
                offer.plan().reserveMw(),
                bid.limits().highMw(t, offer.plan().preferredMw(), 0) - offer.highMw()));
    BidCurve curve =
        bid.curve(t)
            .plusMoveFrom(offer.highMw(), 0, recallableMw > 0 ? offer.ask().reservePrice() : 0);
    Band exact = Band.of(curve, offer.lowMw(), offer.highMw() + recallableMw);
    double belowMw = SHARE_BELOW * marginMw;
    double firstPrice = exact.size() > 0 ? exact.price(0) : curve.priceBelow(offer.lowMw());
    Band.Builder widened =
        new Band.Builder(offer.lowMw() - belowMw, 0, 2 * exact.size() + 1)
            .add(exact.size() > 0 ? belowMw : belowMw + marginMw, firstPrice, 0);
    for (int i = 0; i < exact.size(); i++) {
      widened
          .add(exact.widthMw(i), exact.price(i), exact.rise(i))
          .add(marginMw / exact.size(), exact.price(i) + exact.rise(i), 0);
    }
    return widened.build();
  }

  /** Reserve that just meets a requirement gets the price of its last MW too. */
  private ReserveRange widened(ReserveRange range) {
    return new ReserveRange(
        range.spinningMw() > 0 ? range.spinningMw() + marginMw : 0,
        range.nonSpinningMw() > 0 ? range.nonSpinningMw() + marginMw : 0,
        range.ceilingMw() + marginMw,
        range.price());
  }

  /** A store whose power or energy just suffices also gets the price of its last MW. */
  private StoreBid widened(StoreBid bid) {
    StoreLimits own = bid.limits();
    double belowMw = SHARE_BELOW * marginMw;
    return new StoreBid(
        bid.unit(),
        bid.bus(),
        new StoreLimits(
            own.chargeMw() + belowMw,
            own.dischargeMw() + marginMw,
            own.capacityMwh() + belowMw,
            own.minMwh() - marginMw,
            own.initialMwh(),
            own.finalMwh() - marginMw,
            own.chargeEfficiency(),
            own.dischargeEfficiency()),
        bid.preferredMw(),
        bid.chargePrices(),
        bid.dischargePrices());
  }

  private PricedDispatch convexHull(OtherSupply others) {
    List<PricedUnit> units = Parallel.map(bids.size(), i -> AsBid.wholeUnit(bids.get(i)));
    return new PriceSearch(
            grid,
            PriceTaker.of(units),
            IntStream.range(0, bids.size()).map(bids.buses(system)).toArray(),
            others,
            new FleetLimits(bids.useLimits(), units),
            violationPerMw())
        .clearMarket()
        .relaxed();
  }

  /**
   * Dec bids count in full. Load that was shed may set the price, and load that was not is firm.
   */
  private OtherSupply loads() {
    OtherSupply others = OtherSupply.forPricing(grid, marginMw);
    for (int t = 0; t < system.hours(); t++) {
      List<LoadBid> loadBids = system.loadBids(t);
      for (int i = 0; i < loadBids.size(); i++) {
        LoadBid bid = loadBids.get(i);
        double mw = bid.kind() == LoadBid.Kind.DEC ? bid.mw() : dispatch.get(t).loadBidMw().get(i);
        if (mw > Numbers.TOLERANCE_MW) {
          others.addLoadBid(t, i, Band.of(bid, mw + marginMw, 0));
        }
      }
      for (Map.Entry<Integer, Double> shed : dispatch.get(t).mandatoryMw().entrySet()) {
        if (shed.getValue() > Numbers.TOLERANCE_MW) {
          others.addAtBus(
              t,
              shed.getKey(),
              Band.upTo(shed.getValue() + marginMw, market.rules().valueOfLostLoad()));
        }
      }
    }
    return others;
  }
}
