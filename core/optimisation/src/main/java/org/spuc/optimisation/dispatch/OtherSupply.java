package org.spuc.optimisation.dispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LoadBid;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;

/** What can meet the load beside the units: loads that give way, and the phase shifters. */
public final class OtherSupply {
  /** Dollars for each MW that a shifter forces, so that one that need not move does not. */
  private static final double SHIFT_PER_MW = 1e-5;

  // An anchor supplies this much at this price and above.
  private static final double ANCHOR_MW = 5e-3;
  private static final double ANCHOR_PRICE = 50;

  private static final int UNREPORTED = -2;
  private static final int NO_BID = -1;

  private final GridSites grid;
  private final PowerSystem system;
  private final List<Resource> resources = new ArrayList<>();

  /** For each resource, the position of its load bid among the hour's, or what else it is. */
  private final List<Integer> roles = new ArrayList<>();

  /** Starts with the phase shifters. */
  public OtherSupply(GridRows rows) {
    grid = rows.sites();
    system = grid.system();
    grid.shifters(SHIFT_PER_MW).forEach(shifter -> add(shifter, UNREPORTED));
  }

  private void add(Resource resource, int role) {
    resources.add(resource);
    roles.add(role);
  }

  public List<Resource> resources() {
    return Collections.unmodifiableList(resources);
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
    add(Resource.inHour(system.topology().reference(island), t, band), UNREPORTED);
  }

  /** Adds a supply at a bus that no bid stands behind. */
  public void addAtBus(int t, int bus, Band band) {
    add(Resource.inHour(bus, t, band), NO_BID);
  }

  /** Adds every load bid of a kind in full, each at a price of the caller's. */
  public OtherSupply addLoadBids(LoadBid.Kind kind, ToDoubleFunction<LoadBid> price) {
    for (int t = 0; t < system.hours(); t++) {
      List<LoadBid> bids = system.loadBids(t);
      for (int i = 0; i < bids.size(); i++) {
        if (bids.get(i).kind() == kind) {
          addLoadBid(t, i, Band.upTo(bids.get(i).mw(), price.applyAsDouble(bids.get(i))));
        }
      }
    }
    return this;
  }

  /** Lets load be shed: first what has offered, cheapest first, and then the rest. */
  public OtherSupply addShedding(Penalties penalties) {
    addLoadBids(LoadBid.Kind.SHED, bid -> penalties.offeredSheddingPerMw() + bid.price());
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
   * @param unitMw by unit and hour
   * @param ownMw the supply of each of these resources
   * @param siteMw all the supply, by hour and site
   */
  public List<HourDispatch> hours(List<Series> unitMw, Series ownMw, double[][] siteMw) {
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
    return Parallel.map(
        system.hours(),
        t ->
            new HourDispatch(
                Series.generate(unitMw.size(), i -> unitMw.get(i).get(t)),
                Series.of(loadBidMw.get(t)),
                atBusMw.get(t),
                grid.settings(t, siteMw[t]),
                Series.of(grid.shortfallsMw(t, siteMw[t]))));
  }
}
