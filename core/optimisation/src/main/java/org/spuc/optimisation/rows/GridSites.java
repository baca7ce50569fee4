package org.spuc.optimisation.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.BidCurve;
import org.spuc.model.Control;
import org.spuc.model.Link;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.FlowLimit;
import org.spuc.network.Flows;
import org.spuc.network.HourNetwork;
import org.spuc.network.PowerSystem;
import org.spuc.network.Product;
import org.spuc.network.Settings;
import org.spuc.network.Topology;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.SitePrices;

/**
 * A grid as a dispatch sees it, with the taps held. Supply enters at <em>sites</em>. The first
 * sites are the buses. Then come the movable phase shifters, each of which supplies its angle,
 * measured in the MW that it forces. Then come the DC links, each of which supplies its flow. Last
 * come sites that a caller adds, to give a unit factors of its own.
 */
public final class GridSites {
  private final PowerSystem system;
  private final List<Series> taps;
  private final List<Integer> addedSiteBuses;
  private final double marginMw;
  private final Map<Integer, HourNetwork> withMovedTaps = new ConcurrentHashMap<>();

  /**
   * Sets up the sites.
   *
   * @param taps for each hour
   * @param addedSiteBuses the bus of each added site
   * @param marginMw added to every limit
   */
  public GridSites(
      PowerSystem system, List<Series> taps, List<Integer> addedSiteBuses, double marginMw) {
    this.system = system;
    this.taps = taps;
    this.addedSiteBuses = addedSiteBuses;
    this.marginMw = marginMw;
  }

  public PowerSystem system() {
    return system;
  }

  public List<Series> taps() {
    return taps;
  }

  public List<Integer> addedSiteBuses() {
    return addedSiteBuses;
  }

  public double marginMw() {
    return marginMw;
  }

  HourNetwork hour(int t) {
    return system.tapBranches().length == 0
        ? system.hour(t)
        : withMovedTaps.computeIfAbsent(t, key -> system.hour(t, taps.get(t)));
  }

  public int siteCount() {
    return firstAddedSite() + addedSiteBuses.size();
  }

  public int firstAddedSite() {
    return siteCount(system);
  }

  /** The number of sites before those that a caller adds. */
  public static int siteCount(PowerSystem system) {
    return firstLink(system) + system.links().size();
  }

  private static int firstLink(PowerSystem system) {
    return system.topology().busCount() + system.shiftBranches().length;
  }

  /** Gives a price by the hour's index and its position among those of the hour. */
  public interface Prices {
    double at(int t, int position);
  }

  /**
   * The prices at a site. Those of an hour are energy's at each site, and then each other
   * product's.
   */
  public SitePrices pricesAt(int site, Prices prices) {
    int sites = siteCount();
    int products = system.products();
    IntToDoubleFunction either =
        t ->
            products > Product.RESERVE.index
                ? prices.at(t, Product.RESERVE.index * sites + site)
                : 0;
    return new SitePrices(
        t -> prices.at(t, site),
        t ->
            products > Product.SPINNING.index
                ? prices.at(t, sites + site) + either.applyAsDouble(t)
                : 0,
        either);
  }

  /**
   * What a unit of supply at each site adds to a sum over the buses with these weights. A phase
   * shifter adds nothing.
   */
  Series weights(IntToDoubleFunction ofBus) {
    return Series.generate(siteCount(), site -> weight(site, ofBus));
  }

  private double weight(int site, IntToDoubleFunction ofBus) {
    if (bus(site) >= 0) {
      return ofBus.applyAsDouble(bus(site));
    }
    if (site < firstLink(system)) {
      return 0;
    }
    Link link = system.links().get(site - firstLink(system));
    return ofBus.applyAsDouble(system.topology().bus(link.toBus()))
        - ofBus.applyAsDouble(system.topology().bus(link.fromBus()));
  }

  /**
   * Each DC link in each hour, with a charge for every MW by which it leaves its rest, and a margin
   * beyond its limits.
   */
  public List<Resource> links(double perMw, double beyondMw) {
    List<Resource> links = new ArrayList<>();
    for (int i = 0; i < system.links().size(); i++) {
      for (int t = 0; t < system.hours(); t++) {
        Link link = system.links(t).get(i);
        Band band =
            Band.of(
                BidCurve.flat(0).plusMoveFrom(link.restMw(), perMw, perMw),
                link.minMw() - beyondMw,
                link.maxMw() + beyondMw);
        links.add(Resource.inHour(firstLink(system) + i, t, band));
      }
    }
    return links;
  }

  private Series linksMw(double[] siteMw) {
    return Series.generate(system.links().size(), i -> siteMw[firstLink(system) + i]);
  }

  /** The bus of a site; -1 for a phase shifter or a link. */
  public int bus(int site) {
    return site < system.topology().busCount()
        ? site
        : site < firstAddedSite() ? -1 : addedSiteBuses.get(site - firstAddedSite());
  }

  /** Each movable phase shifter in each hour, with a charge for every MW that its move forces. */
  public List<Resource> shifters(double perMw) {
    List<Resource> shifters = new ArrayList<>();
    for (int i = 0; i < system.shiftBranches().length; i++) {
      Control range = system.branch(system.shiftBranches()[i]).shiftDeg();
      double scale = mwPerDegree(i);
      BidCurve charge = BidCurve.flat(0).plusMoveFrom(scale * range.setting(), perMw, perMw);
      Band band = Band.of(charge, scale * range.min(), scale * range.max());
      for (int t = 0; t < system.hours(); t++) {
        shifters.add(Resource.inHour(system.topology().busCount() + i, t, band));
      }
    }
    return shifters;
  }

  private double mwPerDegree(int shifter) {
    return Math.abs(system.network().mwPerDegree(system.shiftBranches()[shifter]));
  }

  /** The controls in an hour, for a supply at each site. */
  public Settings settings(int t, double[] siteMw) {
    int first = system.topology().busCount();
    return new Settings(
        taps.get(t),
        Series.generate(
            system.shiftBranches().length,
            i -> Numbers.roundCoefficient(siteMw[first + i] / mwPerDegree(i))),
        linksMw(siteMw));
  }

  /** The load that each island lacks, for a supply at each site; negative for a surplus. */
  public double[] shortfallsMw(int t, double[] siteMw) {
    return system.hour(t).shortfallsMw(supplyMw(siteMw));
  }

  public Flows flows(int t, double[] siteMw) {
    return hour(t).flows(supplyMw(siteMw), settings(t, siteMw).shiftsDeg());
  }

  private double[] supplyMw(double[] siteMw) {
    double[] busMw = Arrays.copyOf(siteMw, system.topology().busCount());
    for (int site = firstAddedSite(); site < siteMw.length; site++) {
      busMw[bus(site)] += siteMw[site];
    }
    system.addLinkFlows(linksMw(siteMw), busMw);
    return busMw;
  }

  /**
   * What a MW at each site adds to a limit's flow, when it takes a MW off its island's shortfall.
   */
  Series factors(Topology topology, FlowLimit limit) {
    IntToDoubleFunction ofBus =
        bus ->
            topology.island(bus) == limit.island ? limit.perBusMw[bus] - limit.perShortfallMw : 0;
    int buses = topology.busCount();
    int firstLink = firstLink(system);
    return Series.generate(
        siteCount(),
        site ->
            site < buses || site >= firstLink
                ? weight(site, ofBus)
                : limit.perDegree.get(site - buses) / mwPerDegree(site - buses));
  }
}
