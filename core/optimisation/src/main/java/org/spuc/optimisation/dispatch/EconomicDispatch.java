package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.UseCap;
import org.spuc.optimisation.rows.GridRows;

/**
 * Finds the least-cost secure dispatch of committed units. Each hour is first solved alone.
 * Wherever two hours' outputs break a ramp, those hours are joined and solved again, until no ramp
 * is broken. Stores join all the hours, and so does a limit on use once it has been passed.
 */
public final class EconomicDispatch {
  private static final double RAMP_TOLERANCE_MW = Numbers.TOLERANCE_MW / 100;

  /** The units at each site that make it crowded. */
  private static final int CROWD = 5;

  private record Solved(int firstT, int endT, DispatchBlock.Solution solution) {}

  private final GridRows grid;
  private final OtherSupply others;
  private final int unitCount;
  private final List<Resource> resources;
  private final Outputs outputs;
  private final double[][] outputsMw;
  private final List<UseCap> caps;
  private final double violationPerMw;
  private List<Storage> stores;

  /** The positions of the limits on use that a solution has passed. */
  private final List<Integer> passedCaps = new ArrayList<>();

  /** By first hour. Together they cover the horizon. */
  private final NavigableMap<Integer, Solved> solved = new TreeMap<>();

  private EconomicDispatch(
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      List<UseCap> caps,
      double violationPerMw) {
    this.caps = caps;
    this.violationPerMw = violationPerMw;
    this.grid = grid;
    this.others = others;
    unitCount = units.size();
    resources = Stream.concat(units.stream(), others.resources().stream()).toList();
    outputs = new Outputs(resources, grid.system().products());
    outputsMw = outputs.energyMw;
    stores = others.storage();
  }

  /** Solves it on the cores of this process. Every row may be missed at a price. */
  public static PricedDispatch solve(
      GridRows grid, List<Resource> units, OtherSupply others, double violationPerMw) {
    return solve(grid, units, others, violationPerMw, BlockSolver.here(grid.system()));
  }

  public static PricedDispatch solve(
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      double violationPerMw,
      BlockSolver solver) {
    return solve(grid, units, others, List.of(), violationPerMw, solver);
  }

  /** The same under limits on use. Hours that those join are solved in this process. */
  public static PricedDispatch solve(
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      List<UseCap> caps,
      double violationPerMw,
      BlockSolver solver) {
    return new EconomicDispatch(grid, units, others, caps, violationPerMw)
        .solve(NO_LIMIT, solver)
        .orElseThrow();
  }

  /** The same, but empty as soon as the cost is known to pass a ceiling. */
  public static Optional<PricedDispatch> solveBelow(
      double ceiling,
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      double violationPerMw) {
    return solveBelow(
        ceiling, grid, units, others, List.of(), violationPerMw, BlockSolver.here(grid.system()));
  }

  /** The same under limits on use. */
  public static Optional<PricedDispatch> solveBelow(
      double ceiling,
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      List<UseCap> caps,
      double violationPerMw,
      BlockSolver solver) {
    return new EconomicDispatch(grid, units, others, caps, violationPerMw).solve(ceiling, solver);
  }

  private Optional<PricedDispatch> solve(double ceiling, BlockSolver solver) {
    if (!stores.isEmpty()) {
      return solveWithStores(ceiling, solver);
    }
    List<HourGroup> open = eachHour();
    while (!open.isEmpty()) {
      solveAll(open, solver);
      if (cost() > ceiling) {
        return Optional.empty();
      }
      open = joined();
    }
    keepCaps();
    return Optional.of(result()).filter(dispatch -> !(dispatch.cost() > ceiling));
  }

  /** Solves the whole horizon with the limits on use that were passed, until no other is. */
  private void keepCaps() {
    while (notePassedCaps()) {
      solveUnderCaps();
    }
  }

  private boolean notePassedCaps() {
    return passedCaps.addAll(
        IntStream.range(0, caps.size())
            .filter(i -> caps.get(i).excessMwh(outputsMw) > RAMP_TOLERANCE_MW)
            .boxed()
            .filter(i -> !passedCaps.contains(i))
            .toList());
  }

  private void solveUnderCaps() {
    HourGroup group = wholeHorizon(List.of());
    DispatchBlock.Solution solution =
        group
            .block(violationPerMw)
            .solve(grid.system(), group.rowsOf(passedCaps.stream().map(caps::get).toList()));
    group.accept(solution, outputs);
    solved.clear();
    solved.put(0, new Solved(0, group.endT, solution));
  }

  private double excessMwh() {
    return passedCaps.stream()
        .mapToDouble(i -> caps.get(i).excessMwh(outputsMw))
        .filter(mwh -> mwh > Numbers.TOLERANCE_MW / 10)
        .sum();
  }

  private Series usePrices() {
    double[] prices = new double[caps.size()];
    for (int k = 0; k < passedCaps.size(); k++) {
      prices[passedCaps.get(k)] =
          solved.firstEntry().getValue().solution().usePrices().get(k)
              / caps.get(passedCaps.get(k)).greatestRate();
    }
    return Series.of(prices);
  }

  private List<HourGroup> eachHour() {
    return Parallel.map(
        grid.system().hours(),
        t -> new HourGroup(grid, resources, stores, t, t + 1, List.of(grid.lines(t)), List.of()));
  }

  /**
   * In a large market the hours are first solved alone with the stores at their guesses, to find
   * the prices roughly.
   */
  private Optional<PricedDispatch> solveWithStores(double ceiling, BlockSolver solver) {
    boolean narrows = HourGroup.narrows(resources) && crowded();
    if (narrows) {
      solveAll(eachHour(), solver);
    }
    return new WithoutWaste(
            others.stores(),
            ceiling,
            held -> {
              stores = held;
              if (passedCaps.isEmpty()) {
                solveAll(List.of(wholeHorizon(narrows ? prices() : List.of())), solver);
              } else {
                solveUnderCaps();
              }
              keepCaps();
              return new WithoutWaste.Trial(held, outputs.stores, result());
            })
        .solve(stores);
  }

  /**
   * Where few units share a site, the work lies in the rows, and narrowing the units saves none.
   */
  private boolean crowded() {
    long sites = resources.stream().mapToInt(Resource::site).distinct().count();
    return unitCount >= CROWD * sites;
  }

  private HourGroup wholeHorizon(List<Series> prices) {
    int hours = grid.system().hours();
    List<List<LineState>> lines =
        solved.isEmpty()
            ? IntStream.range(0, hours).mapToObj(grid::lines).toList()
            : loadedLines(limits(), 0, hours);
    return new HourGroup(grid, resources, stores, 0, hours, lines, prices).movingStores();
  }

  private static List<List<LineState>> loadedLines(
      List<PricedDispatch.Limit> limits, int firstT, int endT) {
    return IntStream.range(firstT, endT)
        .mapToObj(
            t ->
                limits.stream()
                    .filter(limit -> limit.t() == t)
                    .map(PricedDispatch.Limit::line)
                    .toList())
        .toList();
  }

  private void solveAll(List<HourGroup> groups, BlockSolver solver) {
    List<DispatchBlock.Solution> solutions =
        solver.solve(Parallel.map(groups.size(), i -> groups.get(i).block(violationPerMw)));
    List<HourGroup> again = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      HourGroup group = groups.get(i);
      if (group.accept(solutions.get(i), outputs)) {
        solved.subMap(group.firstT, group.endT).clear();
        solved.put(group.firstT, new Solved(group.firstT, group.endT, solutions.get(i)));
      } else {
        again.add(group);
      }
    }
    if (!again.isEmpty()) {
      solveAll(again, solver);
    }
  }

  /** The groups that come of joining those between which a ramp is broken. */
  private List<HourGroup> joined() {
    List<Series> prices = prices();
    List<PricedDispatch.Limit> limits = limits();
    List<HourGroup> joined = new ArrayList<>();
    int firstT = 0;
    for (Solved part : solved.values()) {
      if (part.endT() == prices.size() || !rampBroken(part.endT())) {
        if (firstT < part.firstT()) {
          joined.add(
              new HourGroup(
                  grid,
                  resources,
                  stores,
                  firstT,
                  part.endT(),
                  loadedLines(limits, firstT, part.endT()),
                  prices.subList(firstT, part.endT())));
        }
        firstT = part.endT();
      }
    }
    return joined;
  }

  private boolean rampBroken(int t) {
    return IntStream.range(0, unitCount)
        .anyMatch(
            i ->
                !resources
                    .get(i)
                    .keepsRamp(t, outputsMw[i][t] - outputsMw[i][t - 1], RAMP_TOLERANCE_MW));
  }

  private List<Series> prices() {
    return solved.values().stream().flatMap(part -> part.solution().prices().stream()).toList();
  }

  private List<PricedDispatch.Limit> limits() {
    return solved.values().stream()
        .flatMap(
            part ->
                part.solution().limits().stream()
                    .map(
                        limit ->
                            new PricedDispatch.Limit(
                                part.firstT() + limit.t(), limit.line(), limit.multiplier())))
        .toList();
  }

  private double cost() {
    return IntStream.range(0, resources.size())
            .mapToDouble(
                r ->
                    resources.get(r).netCost(i -> outputsMw[r][i], t -> 0)
                        + outputs.reserveCost(r, resources.get(r)))
            .sum()
        + IntStream.range(0, stores.size())
            .mapToDouble(i -> stores.get(i).cost(outputs.stores.get(i).outputMw()))
            .sum()
        + solved.values().stream().mapToDouble(part -> part.solution().missCost()).sum()
        + violationPerMw * excessMwh();
  }

  private PricedDispatch result() {
    double[][] siteMw = new double[grid.system().hours()][grid.siteCount()];
    for (int r = 0; r < resources.size(); r++) {
      for (int i = 0; i < outputsMw[r].length; i++) {
        siteMw[resources.get(r).firstT() + i][resources.get(r).site()] += outputsMw[r][i];
      }
    }
    List<Series> storeMw = outputs.stores.stream().map(Storage.Flows::outputMw).toList();
    for (int i = 0; i < stores.size(); i++) {
      for (int t = 0; t < siteMw.length; t++) {
        siteMw[t][stores.get(i).site()] += storeMw.get(i).get(t);
      }
    }
    return new PricedDispatch(
        others.hours(
            outputs.units(unitCount),
            storeMw,
            Series.generate(others.resources().size(), i -> outputsMw[unitCount + i][0]),
            siteMw),
        prices(),
        solved.values().stream().flatMap(part -> part.solution().needPrices().stream()).toList(),
        limits(),
        cost(),
        solved.values().stream().mapToDouble(part -> part.solution().violationMw()).sum()
            + excessMwh(),
        usePrices());
  }
}
