package org.spuc.optimisation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.Bus;
import org.spuc.model.BusLoad;
import org.spuc.model.CostCurve;
import org.spuc.model.Demand;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveRequirement;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.StoreBuilder;
import org.spuc.testing.UnitBuilder;

/**
 * A small random market, made to be hard on a solver. It may have parallel lines, islands with no
 * supply or no load, shifters, taps, negative loads and prices, equal costs, ranges and ramps of
 * zero, and sizes from kilowatts to many gigawatts.
 *
 * @param stepMw every size is a whole number of these, so that limits are often reached together
 * @param on for each unit a commitment that it can follow; the load is near what those can give
 * @param offers of reserve, by unit; none unless it has requirements
 */
public record AwkwardMarket(
    Grid grid,
    Demand demand,
    List<Unit> units,
    List<List<Boolean>> on,
    double stepMw,
    List<StoreBid> stores,
    List<ReserveOffer> offers) {
  /** Powers of two keep the sums of sizes exact. */
  private static final List<Double> STEPS_MW = List.of(1.0 / 64, 1.0, 8.0, 8.0, 8.0, 1024.0);

  public static AwkwardMarket of(Dice dice, int unitCount, int hours) {
    double stepMw = STEPS_MW.get(dice.between(0, STEPS_MW.size() - 1));
    int buses = dice.between(1, 5);
    GridBuilder grid = randomGrid(dice, buses, stepMw * Math.max(1, unitCount / 3));
    List<Unit> units = new ArrayList<>();
    List<List<Boolean>> on = new ArrayList<>();
    while (units.size() < unitCount) {
      Unit unit = randomUnit(dice, "U" + units.size(), "" + dice.between(1, buses), hours, stepMw);
      List<Boolean> own = randomCommitment(dice, hours);
      if (Commitments.allowed(unit, own)) {
        units.add(unit);
        on.add(own);
      }
    }
    for (int bus = 1; bus <= buses; bus++) {
      double[] loadMw = new double[hours];
      for (int i = 0; i < unitCount; i++) {
        if (units.get(i).bus().equals("" + bus)) {
          addOutputs(dice, units.get(i), on.get(i), stepMw, loadMw);
        }
      }
      addLoad(dice, grid, "" + bus, loadMw, stepMw);
    }
    return new AwkwardMarket(grid.grid(), grid.demand(), units, on, stepMw, List.of(), List.of());
  }

  /** The same market with some of stores, DC links and reserve requirements. */
  public AwkwardMarket extended(Dice dice) {
    int hours = demand.hours();
    int buses = grid.buses().size();
    List<Link> links = new ArrayList<>();
    for (int i = dice.between(-1, 2); buses > 1 && i > 0; i--) {
      int from = dice.between(0, buses - 1);
      double maxMw = stepMw * dice.between(0, 4);
      links.add(
          new Link(
              "D" + i,
              "" + (from + 1),
              "" + ((from + dice.between(1, buses - 1)) % buses + 1),
              Math.min(maxMw, stepMw * dice.between(-4, 1)),
              maxMw));
    }
    List<ReserveRequirement> required = new ArrayList<>();
    boolean reserve = !dice.oneIn(3);
    int nonSpinning = dice.between(0, 1) * units.size();
    for (int hour = 1; reserve && hour <= hours; hour++) {
      required.add(
          new ReserveRequirement(
              hour,
              null,
              stepMw * dice.between(0, units.size()) / 2,
              stepMw * dice.between(0, nonSpinning) / 2));
      if (dice.oneIn(3)) {
        required.add(
            new ReserveRequirement(
                hour,
                "North",
                stepMw * dice.between(0, 2) / 2,
                stepMw * dice.between(0, Math.min(1, nonSpinning))));
      }
    }
    List<Bus> zoned =
        grid.buses().stream()
            .map(bus -> new Bus(bus.id(), dice.oneIn(2) ? "North" : "South"))
            .toList();
    return new AwkwardMarket(
        new Grid(zoned, grid.branches(), grid.outages(), links),
        demand.withReserves(required),
        units,
        on,
        stepMw,
        IntStream.range(0, dice.between(-1, 2)).mapToObj(i -> randomStore(dice, "S" + i)).toList(),
        units.stream().limit(reserve ? units.size() : 0).map(unit -> randomOffer(dice)).toList());
  }

  private ReserveOffer randomOffer(Dice dice) {
    int most = dice.oneIn(2) ? 0 : 8;
    return new ReserveOffer(
        stepMw * dice.between(0, 4),
        stepMw * dice.between(0, 3),
        Series.of(dice.series(demand.hours(), 0, most)),
        Series.of(dice.series(demand.hours(), 0, most)));
  }

  private StoreBid randomStore(Dice dice, String id) {
    int capacity = dice.between(0, 6);
    int initial = dice.between(0, capacity);
    Store store =
        StoreBuilder.store(id, "" + dice.between(1, grid.buses().size()))
            .power(stepMw * dice.between(0, 3), stepMw * dice.between(0, 3))
            .energy(stepMw * dice.between(0, initial), stepMw * capacity)
            .ends(stepMw * initial, stepMw * dice.between(0, initial))
            .efficiencies(dice.between(2, 4) / 4.0, dice.between(3, 4) / 4.0)
            .costPerMwh(dice.between(0, 1) * 5)
            .build();
    return store.bidAtCost(Series.of(new double[demand.hours()]));
  }

  /** Its units at their true costs, with their offers of reserve. */
  public List<PricedUnit> pricedUnits() {
    return IntStream.range(0, units.size())
        .mapToObj(
            i ->
                PricedUnit.atCost(units.get(i))
                    .withReserve(offers.isEmpty() ? null : offers.get(i)))
        .toList();
  }

  private static GridBuilder randomGrid(Dice dice, int buses, double stepMw) {
    GridBuilder grid = new GridBuilder();
    IntStream.rangeClosed(1, buses).forEach(bus -> grid.zone(Bus.ONE_ZONE, "" + bus));
    int lines = buses == 1 ? 0 : dice.between(buses - 2, 2 * buses);
    for (int line = 0; line < lines; line++) {
      String id = "L" + line;
      int from = dice.between(0, buses - 1);
      int to = (from + dice.between(1, buses - 1)) % buses;
      double limitMw = stepMw * dice.between(1, 6);
      grid.line(
          id, "" + (from + 1), "" + (to + 1), dice.oneIn(10) ? 0.001 : dice.between(1, 3) / 10.0);
      if (!dice.oneIn(4)) {
        grid.limit(id, limitMw, limitMw + stepMw * dice.between(0, 1));
      }
      if (dice.oneIn(8)) {
        grid.shifter(id, -dice.between(0, 5), dice.between(1, 5));
      } else if (dice.oneIn(16)) {
        grid.tap(id, 0.9, 1.1);
      }
    }
    return dice.oneIn(2) ? grid.allOutages() : grid;
  }

  private static List<Boolean> randomCommitment(Dice dice, int hours) {
    List<Boolean> on = new ArrayList<>(List.of(!dice.oneIn(4)));
    while (on.size() < hours) {
      on.add(on.get(on.size() - 1) != dice.oneIn(Math.max(4, hours / 2)));
    }
    return on;
  }

  /** Adds outputs that wander within the unit's range, mostly by less than its ramps. */
  private static void addOutputs(
      Dice dice, Unit unit, List<Boolean> on, double stepMw, double[] sumMw) {
    OperatingLimits limits = unit.limits();
    double mw = limits.initialMw() == null ? stepMw * dice.between(0, 6) : limits.initialMw();
    for (int t = 0; t < sumMw.length; t++) {
      mw += Numbers.clamp(stepMw * dice.between(-3, 3), -limits.rampDownMw(), limits.rampUpMw());
      if (on.get(t)) {
        mw =
            (t == 0 ? limits.initiallyOn() : on.get(t - 1))
                ? mw
                : Math.min(mw, limits.startupLimitMw());
        mw = t + 1 == sumMw.length || on.get(t + 1) ? mw : Math.min(mw, limits.shutdownLimitMw());
        mw = Numbers.clamp(mw, limits.at(t).minMw(), limits.at(t).maxMw());
        sumMw[t] += mw;
      }
    }
  }

  private static void addLoad(
      Dice dice, GridBuilder grid, String bus, double[] loadMw, double stepMw) {
    boolean disturbed = dice.oneIn(4);
    for (int t = 0; t < loadMw.length; t++) {
      loadMw[t] += disturbed ? stepMw * dice.between(-2, 3) / 2 : 0;
      if (loadMw[t] > 0 && dice.oneIn(5)) {
        LoadBid.Kind kind = dice.oneIn(3) ? LoadBid.Kind.SHED : LoadBid.Kind.DEC;
        grid.loadBid(
            bus, t + 1, kind, loadMw[t] / 2, dice.oneIn(3) ? 5000 : 10 * dice.between(0, 6));
      }
    }
    grid.load(bus, loadMw);
  }

  /** A unit whose rules may contradict each other. */
  public static Unit randomUnit(Dice dice, String id, String bus, int hours, double stepMw) {
    int min = dice.between(0, 3);
    int max = min + (dice.oneIn(6) ? 0 : dice.between(1, 6));
    double start = stepMw * 10 * dice.between(0, 6);
    UnitBuilder unit =
        UnitBuilder.unit(id, bus)
            .output(stepMw * min, stepMw * max)
            .cost(randomCost(dice, stepMw))
            .minimumTimes(dice.between(1, 4), dice.between(1, 4))
            .ramps(stepMw * dice.limit(2, 0, 3), stepMw * dice.limit(2, 0, 3))
            .startAndStopLimits(
                stepMw * dice.limit(3, Math.max(0, min - 1), max),
                stepMw * dice.limit(3, Math.max(0, min - 1), max))
            .switching(
                new SwitchingCosts(
                    List.of(
                            new StartupCost(dice.between(1, 2), start),
                            new StartupCost(3, 2 * start),
                            new StartupCost(dice.between(4, 7), 3 * start))
                        .subList(0, dice.between(1, 3)),
                    dice.oneIn(3) ? stepMw * dice.between(0, 30) : 0));
    int initialH = dice.between(1, 5) * (dice.oneIn(3) ? -1 : 1);
    unit.initialH(initialH);
    if (initialH > 0 && dice.oneIn(2)) {
      unit.initialMw(stepMw * dice.between(min, max));
    }
    for (int special = dice.between(-1, 2); special > 0; special--) {
      int low = dice.between(0, 3);
      int high = dice.between(0, 9);
      unit.inHour(
          dice.between(1, hours),
          new Availability(stepMw * low, stepMw * high, high >= low && dice.oneIn(3)));
    }
    return unit.build(hours);
  }

  private static CostCurve randomCost(Dice dice, double stepMw) {
    double noLoad = dice.oneIn(2) ? 0 : stepMw * dice.between(0, 40);
    double price = 10 * dice.between(-1, 4);
    if (dice.oneIn(3)) {
      double cornerMw = stepMw * dice.between(1, 5);
      double atCorner = noLoad + price * cornerMw;
      return new CostCurve.Piecewise(
          Series.of(0, cornerMw, 2 * cornerMw),
          Series.of(noLoad, atCorner, atCorner + (price + 10 * dice.between(0, 3)) * cornerMw));
    }
    return new CostCurve.Quadratic(noLoad, price, dice.oneIn(2) ? 0 : dice.between(1, 4) / stepMw);
  }

  /** The same market with more load at one bus in the hour with index {@code at}. */
  public AwkwardMarket plusLoad(String bus, int at, double mw) {
    List<BusLoad> loads =
        demand.loads().stream()
            .map(
                load ->
                    new BusLoad(
                        load.bus(),
                        Series.generate(
                            demand.hours(),
                            t -> load.mw().get(t) + (t == at && load.bus().equals(bus) ? mw : 0))))
            .toList();
    return new AwkwardMarket(
        grid,
        new Demand(demand.hours(), loads, demand.bids(), demand.reserves()),
        units,
        on,
        stepMw,
        stores,
        offers);
  }

  /**
   * How far two exact solvers may differ on a cost: a cent, a millionth of it, and the most that
   * the dispatch charges to keep its shifters, links and stores still, at $0.00001 for each MW.
   */
  public double tolerance(double cost) {
    double forcedMw =
        grid.branches().stream()
            .mapToDouble(
                branch ->
                    Math.toRadians(100)
                        * (branch.shiftDeg().max() - branch.shiftDeg().min())
                        / branch.reactancePu())
            .sum();
    forcedMw +=
        grid.links().stream().mapToDouble(link -> link.maxMw() - link.minMw()).sum()
            + stores.stream().mapToDouble(store -> store.limits().chargeMw()).sum();
    return 0.01 + 1e-6 * Math.abs(cost) + 1e-5 * forcedMw * demand.hours();
  }

  public boolean hasMovableTaps() {
    return grid.branches().stream().anyMatch(branch -> branch.tap().movable());
  }
}
