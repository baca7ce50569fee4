package org.spuc.testing;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.Control;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;

/** Builds a grid and its demand. A bus exists as soon as a line or a zone names it. */
public final class GridBuilder {
  private final Map<String, String> zoneOfBus = new LinkedHashMap<>();
  private final Map<String, Branch> branches = new LinkedHashMap<>();
  private final Map<String, Series> loads = new LinkedHashMap<>();
  private final List<LoadBid> loadBids = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<ReserveRequirement> reserves = new ArrayList<>();
  private List<String> outages = List.of();

  /** The single bus "1". */
  public static GridBuilder oneBus() {
    return new GridBuilder().zone(Bus.ONE_ZONE, "1");
  }

  /**
   * Three equal lines with no limits. A third of what goes from 1 to 3 passes through 2.
   *
   * <pre>
   *   1 ---- L13 ---- 3
   *    \             /
   *    L12 -- 2 -- L23
   * </pre>
   */
  public static GridBuilder triangle() {
    return new GridBuilder().line("L12", "1", "2").line("L13", "1", "3").line("L23", "2", "3");
  }

  public GridBuilder zone(String zone, String... buses) {
    for (String bus : buses) {
      zoneOfBus.put(bus, zone);
    }
    return this;
  }

  /** A line of 0.1 pu with no limit. */
  public GridBuilder line(String id, String fromBus, String toBus) {
    return line(id, fromBus, toBus, 0.1);
  }

  public GridBuilder line(String id, String fromBus, String toBus, double reactancePu) {
    zoneOfBus.putIfAbsent(fromBus, Bus.ONE_ZONE);
    zoneOfBus.putIfAbsent(toBus, Bus.ONE_ZONE);
    branches.put(
        id,
        new Branch(
            id,
            fromBus,
            toBus,
            reactancePu,
            NO_LIMIT,
            NO_LIMIT,
            Control.fixed(1),
            Control.fixed(0)));
    return this;
  }

  /** A limit that also holds after an outage. */
  public GridBuilder limit(String branch, double mw) {
    return limit(branch, mw, mw);
  }

  public GridBuilder limit(String branch, double mw, double emergencyMw) {
    branches.put(branch, branch(branch).withLimits(mw, emergencyMw));
    return this;
  }

  /** Lets the ISO move a branch's tap ratio from 1. */
  public GridBuilder tap(String branch, double min, double max) {
    return controls(branch(branch), new Control(1, min, max), branch(branch).shiftDeg());
  }

  /** Lets the ISO move a branch's phase shift from 0. */
  public GridBuilder shifter(String branch, double minDeg, double maxDeg) {
    return controls(branch(branch), branch(branch).tap(), new Control(0, minDeg, maxDeg));
  }

  private GridBuilder controls(Branch old, Control tap, Control shiftDeg) {
    branches.put(
        old.id(),
        new Branch(
            old.id(),
            old.fromBus(),
            old.toBus(),
            old.reactancePu(),
            old.limitMw(),
            old.emergencyLimitMw(),
            tap,
            shiftDeg));
    return this;
  }

  private Branch branch(String id) {
    return requireNonNull(branches.get(id), id);
  }

  public GridBuilder outages(String... ids) {
    outages = List.of(ids);
    return this;
  }

  /** The outage of each branch added so far. */
  public GridBuilder allOutages() {
    outages = List.copyOf(branches.keySet());
    return this;
  }

  /** Sets a bus's load in each hour, and with it the horizon. */
  public GridBuilder load(String bus, double... mw) {
    loads.put(bus, Series.of(mw));
    return this;
  }

  public GridBuilder loadBid(String bus, int hour, LoadBid.Kind kind, double mw, double price) {
    loadBids.add(new LoadBid(bus, hour, kind, mw, price));
    return this;
  }

  public GridBuilder link(String id, String fromBus, String toBus, double minMw, double maxMw) {
    zoneOfBus.putIfAbsent(fromBus, Bus.ONE_ZONE);
    zoneOfBus.putIfAbsent(toBus, Bus.ONE_ZONE);
    links.add(new Link(id, fromBus, toBus, minMw, maxMw));
    return this;
  }

  /** A requirement of the whole grid. */
  public GridBuilder reserve(int hour, double spinningMw, double nonSpinningMw) {
    reserves.add(new ReserveRequirement(hour, null, spinningMw, nonSpinningMw));
    return this;
  }

  public GridBuilder reserve(int hour, String zone, double spinningMw, double nonSpinningMw) {
    reserves.add(new ReserveRequirement(hour, zone, spinningMw, nonSpinningMw));
    return this;
  }

  public Grid grid() {
    return new Grid(
        zoneOfBus.entrySet().stream().map(bus -> new Bus(bus.getKey(), bus.getValue())).toList(),
        List.copyOf(branches.values()),
        outages,
        links);
  }

  public Demand demand() {
    return new Demand(
        loads.values().stream().mapToInt(Series::size).max().orElse(1),
        loads.entrySet().stream().map(load -> new BusLoad(load.getKey(), load.getValue())).toList(),
        loadBids,
        reserves);
  }
}
