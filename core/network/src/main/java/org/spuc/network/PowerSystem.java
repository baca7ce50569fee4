package org.spuc.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.BusLoad;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.PriceAreas;
import org.spuc.model.ReserveRange;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;

/**
 * A network with its load and controls, indexed for calculation. Callers must not write to its
 * arrays.
 */
public final class PowerSystem {
  private final Network network;

  private final List<HourNetwork> hourly;
  private final double[][] loadMw;
  private final List<List<LoadBid>> loadBids;
  private final List<List<Link>> linksByHour;
  private final int[] tapBranches;
  private final int[] shiftBranches;
  private final double[] givenShiftsDeg;
  private final List<String> zones;
  private final List<List<ReserveNeed>> reserveNeeds;
  private final List<ReserveRequirement> requirements;
  private final int products;

  public PowerSystem(PriceAreas areas) {
    this(areas.grid(), areas.demand(), areas.linksByHour());
  }

  public PowerSystem(Grid grid, Demand demand) {
    this(grid, demand, Collections.nCopies(demand.hours(), grid.links()));
  }

  private PowerSystem(Grid grid, Demand demand, List<List<Link>> linksByHour) {
    this.linksByHour = linksByHour;

    network = Network.whole(grid, demand.branchLimits());
    zones = grid.zones();
    loadMw = new double[demand.hours()][grid.buses().size()];
    for (BusLoad load : demand.loads()) {
      for (int t = 0; t < demand.hours(); t++) {
        loadMw[t][topology().bus(load.bus())] += load.mw().get(t);
      }
    }
    loadBids = Stream.<List<LoadBid>>generate(ArrayList::new).limit(demand.hours()).toList();
    demand.bids().forEach(bid -> loadBids.get(bid.hour() - 1).add(bid));
    requirements = demand.reserves();
    reserveNeeds =
        Stream.<List<ReserveNeed>>generate(ArrayList::new).limit(demand.hours()).toList();
    requirements.forEach(own -> reserveNeeds.get(own.hour() - 1).addAll(ReserveNeed.of(own)));
    products =
        1
            + reserveNeeds.stream()
                .flatMap(List::stream)
                .mapToInt(need -> need.product().index)
                .max()
                .orElse(0);
    givenShiftsDeg =
        grid.branches().stream().mapToDouble(branch -> branch.shiftDeg().setting()).toArray();
    tapBranches =
        IntStream.range(0, grid.branches().size()).filter(i -> branch(i).tap().movable()).toArray();
    shiftBranches =
        IntStream.range(0, grid.branches().size())
            .filter(i -> branch(i).shiftDeg().movable())
            .toArray();
    hourly = hourly(demand.branchLimits());
  }

  /** Hours with the same branches in service share their factors, whatever their limits. */
  private List<HourNetwork> hourly(List<BranchLimit> limits) {
    List<List<BranchLimit>> byHour =
        Stream.<List<BranchLimit>>generate(ArrayList::new).limit(hours()).toList();
    limits.forEach(row -> byHour.get(row.hour() - 1).add(row));
    Map<Set<Integer>, Network> byOutOfService = new HashMap<>(Map.of(Set.of(), network));
    List<HourNetwork> all = new ArrayList<>();
    for (int t = 0; t < hours(); t++) {
      Set<Integer> out =
          byHour.get(t).stream()
              .filter(row -> !row.inService())
              .map(row -> topology().branch(row.branch()))
              .collect(Collectors.toSet());
      Network own = byOutOfService.computeIfAbsent(out, network::without).withLimits(byHour.get(t));
      all.add(new HourNetwork(this, own, loadMw[t]));
    }
    return all;
  }

  private PowerSystem(PowerSystem whole, int firstT, int endT) {
    network = whole.network;
    hourly = whole.hourly.subList(firstT, endT);
    loadMw = Arrays.copyOfRange(whole.loadMw, firstT, endT);
    loadBids = whole.loadBids.subList(firstT, endT);
    linksByHour = whole.linksByHour.subList(firstT, endT);
    tapBranches = whole.tapBranches;
    shiftBranches = whole.shiftBranches;
    givenShiftsDeg = whole.givenShiftsDeg;
    zones = whole.zones;
    reserveNeeds = whole.reserveNeeds.subList(firstT, endT);
    requirements = whole.requirements;
    products = whole.products;
  }

  /** The same system over some of its hours, of which the first then has index 0. */
  public PowerSystem between(int firstT, int endT) {
    return new PowerSystem(this, firstT, endT);
  }

  /**
   * The network that names the branches and the states: every branch is in service, with its own
   * limits. Flows and limits come from {@link #network(int)}.
   */
  public Network network() {
    return network;
  }

  /** The network of the hour with index {@code t}, with every tap at its given setting. */
  public Network network(int t) {
    return hourly.get(t).network();
  }

  /** The grid's rules in an hour, with every tap at its given setting. */
  public HourNetwork hour(int t) {
    return hourly.get(t);
  }

  /** The same with these ratios on {@link #tapBranches}. */
  public HourNetwork hour(int t, Series taps) {
    if (tapBranches.length == 0 || taps.equals(givenTaps())) {
      return hour(t);
    }
    double[] ratios = spread(tapBranches, taps, Network.givenTaps(topology().grid()));
    return new HourNetwork(this, network(t).withTaps(ratios), loadMw[t]);
  }

  /** The shift of every branch, with these on {@link #shiftBranches}. */
  public double[] allShifts(Series shiftsDeg) {
    return spread(shiftBranches, shiftsDeg, givenShiftsDeg.clone());
  }

  private static double[] spread(int[] branches, Series values, double[] all) {
    for (int i = 0; i < branches.length; i++) {
      all[branches[i]] = values.get(i);
    }
    return all;
  }

  public Series givenTaps() {
    return Series.generate(tapBranches.length, i -> branch(tapBranches[i]).tap().setting());
  }

  public Settings givenSettings() {
    return new Settings(
        givenTaps(),
        Series.generate(shiftBranches.length, i -> branch(shiftBranches[i]).shiftDeg().setting()),
        Series.generate(links().size(), i -> links().get(i).restMw()));
  }

  /** The branches whose tap can move. */
  public int[] tapBranches() {
    return tapBranches;
  }

  /** The branches whose shift can move. */
  public int[] shiftBranches() {
    return shiftBranches;
  }

  /** The links with the limits of an hour. Each has the same rest in every hour. */
  public List<Link> links(int t) {
    return linksByHour.get(t);
  }

  /** The links, each with the widest limits that it has in any hour. */
  public List<Link> links() {
    return topology().grid().links();
  }

  /** Adds what the links give and take, at these flows, to the supply at each bus. */
  public void addLinkFlows(Series linksMw, double[] busMw) {
    for (int i = 0; i < links().size(); i++) {
      busMw[topology().bus(links().get(i).fromBus())] -= linksMw.get(i);
      busMw[topology().bus(links().get(i).toBus())] += linksMw.get(i);
    }
  }

  public List<ReserveNeed> reserveNeeds(int t) {
    return reserveNeeds.get(t);
  }

  /** The reserve requirements of the whole horizon, as they were given. */
  public List<ReserveRequirement> requirements() {
    return requirements;
  }

  /** How many of the {@link Product}s, from the first, any hour needs. */
  public int products() {
    return products;
  }

  /** The part of a unit's reserve that the hour with index {@code t} has a use for. */
  public ReserveRange useful(int t, ReserveRange range) {
    if (reserveNeeds(t).isEmpty()) {
      return ReserveRange.NONE;
    }
    return products > Product.RESERVE.index
        ? range
        : new ReserveRange(range.spinningMw(), 0, range.ceilingMw(), range.price());
  }

  /** The islands and bridges of an hour, in which some branches may be out of service. */
  public Topology topology(int t) {
    return network(t).topology();
  }

  /** The buses and branches by position. Islands come from {@link #topology(int)}. */
  public Topology topology() {
    return network.topology();
  }

  public Branch branch(int index) {
    return topology().grid().branches().get(index);
  }

  public String busId(int index) {
    return topology().grid().buses().get(index).id();
  }

  public List<String> zones() {
    return zones;
  }

  public int hours() {
    return loadMw.length;
  }

  public double[] loadMw(int t) {
    return loadMw[t];
  }

  /** The load of each bus that has made no bid to give way. */
  public double[] firmLoadMw(int t) {
    double[] firmMw = loadMw[t].clone();
    loadBids(t).forEach(bid -> firmMw[topology().bus(bid.bus())] -= bid.mw());
    return firmMw;
  }

  public List<LoadBid> loadBids(int t) {
    return loadBids.get(t);
  }

  /**
   * One for each hour and each state that it studies, and with zones a second for the tie lines
   * alone.
   */
  public int subproblemCount() {
    int states = 0;
    for (HourNetwork hour : hourly) {
      states +=
          (int) IntStream.range(0, network.stateCount()).filter(hour.network()::studies).count();
    }
    return states * (zones.size() > 1 ? 2 : 1);
  }
}
