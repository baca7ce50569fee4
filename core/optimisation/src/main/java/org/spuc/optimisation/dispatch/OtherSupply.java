package org.spuc.optimisation.dispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.UnitOutputs;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * What can meet the load beside the units: loads that give way, stores, DC links and the phase
 * shifters.
 */
public final class OtherSupply {
  /**
   * Dollars for each MW that a shifter forces or a link carries, so that one that need not move
   * does not.
   */
  private static final double SHIFT_PER_MW = 1e-5;

  // The trace of supply that addAnchor adds reaches this many MW at this price.
  private static final double ANCHOR_MW = 5e-3;
  private static final double ANCHOR_PRICE = 50;

  private static final int UNREPORTED = -2;
  private static final int NO_BID = -1;

  private final GridSites grid;
  private final PowerSystem system;
  private final List<Resource> resources = new ArrayList<>();

  /** For each resource, the position of its load bid among the hour's, or what else it is. */
  private final List<Integer> roles = new ArrayList<>();

  private final List<StoreBid> stores = new ArrayList<>();
  private final List<Storage> storage = new ArrayList<>();

  /** Starts with the phase shifters and the links. */
  public OtherSupply(GridRows rows) {
    this(rows, SHIFT_PER_MW, 0);
  }

  /**
   * The same for pricing, where a link is free, so that its two ends can have one price, and has a
   * margin beyond its limits.
   */
  public static OtherSupply forPricing(GridRows rows, double marginMw) {
    return new OtherSupply(rows, 0, marginMw);
  }

  private OtherSupply(GridRows rows, double linkPerMw, double linkMarginMw) {
    grid = rows.sites();
    system = grid.system();
    grid.shifters(SHIFT_PER_MW).forEach(shifter -> add(shifter, UNREPORTED));
    grid.links(linkPerMw, linkMarginMw).forEach(link -> add(link, UNREPORTED));
  }

  private void add(Resource resource, int role) {
    resources.add(resource);
    roles.add(role);
  }

  public List<Resource> resources() {
    return Collections.unmodifiableList(resources);
  }

  /** Adds stores at the prices of their bids. A dispatch starts from their outputs as last seen. */
  public OtherSupply addStores(List<StoreBid> bids, WarmStart warmStart) {
    return addStores(bids, warmStart, (store, t) -> 0);
  }

  /**
   * Gives dollars for each MW by which a store, by its index, leaves its preferred output at index
   * t.
   */
  public interface MoveCharges {
    double of(int store, int t);
  }

  /** The same with a charge for moving them, which only {@link EconomicDispatch} heeds. */
  public OtherSupply addStores(List<StoreBid> bids, WarmStart warmStart, MoveCharges charges) {
    for (StoreBid bid : bids) {
      int index = stores.size();
      stores.add(bid);
      storage.add(
          Storage.of(
              system.topology().bus(bid.bus()),
              bid,
              t -> charges.of(index, t),
              warmStart.storeMw(index).orElse(bid.preferredMw())));
    }
    return this;
  }

  public List<StoreBid> stores() {
    return Collections.unmodifiableList(stores);
  }

  /** The same stores, in the same order. */
  public List<Storage> storage() {
    return Collections.unmodifiableList(storage);
  }

  /** Adds the relief of one of the load bids of the hour with index {@code t}. */
  public void addLoadBid(int t, int bid, Band band) {
    add(Resource.inHour(system.topology().bus(system.loadBids(t).get(bid).bus()), t, band), bid);
  }

  /**
   * Adds a trace of supply that rises with the price, and that no dispatch reports. Where many
   * prices would clear an island, it picks the one nearest to zero.
   */
  public void addAnchor(int t, int island) {
    Band band =
        new Band.Builder(-ANCHOR_MW, 0, 1)
            .add(2 * ANCHOR_MW, -ANCHOR_PRICE, 2 * ANCHOR_PRICE)
            .build();
    add(Resource.inHour(system.topology(t).reference(island), t, band), UNREPORTED);
  }

  /** Adds a supply at a bus that no bid stands behind. */
  public void addAtBus(int t, int bus, Band band) {
    add(Resource.inHour(bus, t, band), NO_BID);
  }

  /** Adds every load bid of a kind in full, at its own prices and a charge on each MW. */
  public OtherSupply addLoadBids(LoadBid.Kind kind, double perMw) {
    return addLoadBids(kind, bid -> Band.of(bid, bid.mw(), perMw));
  }

  /** Adds every dec bid in full, at no cost. */
  public OtherSupply addFreeDecBids() {
    return addLoadBids(LoadBid.Kind.DEC, bid -> Band.upTo(bid.mw(), 0));
  }

  private OtherSupply addLoadBids(LoadBid.Kind kind, Function<LoadBid, Band> band) {
    for (int t = 0; t < system.hours(); t++) {
      List<LoadBid> bids = system.loadBids(t);
      for (int i = 0; i < bids.size(); i++) {
        if (bids.get(i).kind() == kind) {
          addLoadBid(t, i, band.apply(bids.get(i)));
        }
      }
    }
    return this;
  }

  /** Lets load be shed: first what has offered, cheapest first, and then the rest. */
  public OtherSupply addShedding(Penalties penalties) {
    addLoadBids(LoadBid.Kind.SHED, penalties.offeredSheddingPerMw());
    for (int t = 0; t < system.hours(); t++) {
      double[] firmMw = system.firmLoadMw(t);
      for (int bus = 0; bus < firmMw.length; bus++) {
        if (firmMw[bus] > 0) {
          addAtBus(t, bus, Band.upTo(firmMw[bus], penalties.mandatorySheddingPerMw()));
        }
      }
    }
    return this;
  }

  /**
   * The hours of a dispatch.
   *
   * @param storeMw by store and hour
   * @param ownMw the supply of each of these resources
   * @param siteMw all the supply, by hour and site
   */
  public List<HourDispatch> hours(
      List<UnitOutputs> units, List<Series> storeMw, Series ownMw, double[][] siteMw) {
    List<double[]> loadBidMw =
        IntStream.range(0, system.hours())
            .mapToObj(t -> new double[system.loadBids(t).size()])
            .toList();
    List<NavigableMap<Integer, Double>> atBusMw =
        Stream.<NavigableMap<Integer, Double>>generate(TreeMap::new).limit(system.hours()).toList();
    for (int i = 0; i < resources.size(); i++) {
      Resource resource = resources.get(i);
      if (roles.get(i) == NO_BID) {
        atBusMw.get(resource.firstT()).merge(resource.site(), ownMw.get(i), Double::sum);
      } else if (roles.get(i) != UNREPORTED) {
        loadBidMw.get(resource.firstT())[roles.get(i)] += ownMw.get(i);
      }
    }
    List<Integer> storeBuses = storage.stream().map(Storage::site).toList();
    int holders = system.products() > 1 ? units.size() : 0;
    return Parallel.map(
        system.hours(),
        t ->
            new HourDispatch(
                Series.generate(units.size(), i -> units.get(i).energyMw().get(t)),
                Series.of(loadBidMw.get(t)),
                atBusMw.get(t),
                grid.settings(t, siteMw[t]),
                Series.of(grid.shortfallsMw(t, siteMw[t])),
                new HourDispatch.Stores(
                    storeBuses, Series.generate(storeMw.size(), i -> storeMw.get(i).get(t))),
                new HourDispatch.Reserves(
                    Series.generate(holders, i -> units.get(i).spinningMw().get(t)),
                    Series.generate(holders, i -> units.get(i).nonSpinningMw().get(t)))));
  }
}
