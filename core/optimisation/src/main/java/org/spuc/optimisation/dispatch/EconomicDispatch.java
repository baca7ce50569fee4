package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;

/**
 * Finds the least-cost secure dispatch of committed units. Each hour is first solved alone.
 * Wherever two hours' outputs break a ramp, those hours are joined and solved again, until no ramp
 * is broken.
 */
public final class EconomicDispatch {
  private static final double RAMP_TOLERANCE_MW = Numbers.TOLERANCE_MW / 100;

  private record Solved(int firstT, int endT, Block.Solution solution) {}

  private final GridRows grid;
  private final OtherSupply others;
  private final int unitCount;
  private final List<Resource> resources;
  private final double[][] outputsMw;

  /** By first hour. Together they cover the horizon. */
  private final NavigableMap<Integer, Solved> solved = new TreeMap<>();

  private EconomicDispatch(GridRows grid, List<Resource> units, OtherSupply others) {
    this.grid = grid;
    this.others = others;
    unitCount = units.size();
    resources = Stream.concat(units.stream(), others.resources().stream()).toList();
    outputsMw =
        resources.stream().map(resource -> new double[resource.hours()]).toArray(double[][]::new);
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
    return new EconomicDispatch(grid, units, others)
        .solve(NO_LIMIT, violationPerMw, solver)
        .orElseThrow();
  }

  /** The same, but empty as soon as the cost is known to pass a ceiling. */
  public static Optional<PricedDispatch> solveBelow(
      double ceiling,
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      double violationPerMw) {
    return new EconomicDispatch(grid, units, others)
        .solve(ceiling, violationPerMw, BlockSolver.here(grid.system()));
  }

  private Optional<PricedDispatch> solve(
      double ceiling, double violationPerMw, BlockSolver solver) {
    List<Stretch> open =
        Parallel.map(
            grid.system().hours(),
            t -> new Stretch(grid, resources, t, t + 1, List.of(grid.lines(t)), List.of()));
    while (!open.isEmpty()) {
      solveAll(open, violationPerMw, solver);
      if (cost() > ceiling) {
        return Optional.empty();
      }
      open = joined();
    }
    return Optional.of(result());
  }

  private void solveAll(List<Stretch> stretches, double violationPerMw, BlockSolver solver) {
    List<Block.Solution> solutions =
        solver.solve(Parallel.map(stretches.size(), i -> stretches.get(i).block(violationPerMw)));
    List<Stretch> again = new ArrayList<>();
    for (int i = 0; i < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      if (stretch.accept(solutions.get(i), outputsMw)) {
        solved.subMap(stretch.firstT, stretch.endT).clear();
        solved.put(stretch.firstT, new Solved(stretch.firstT, stretch.endT, solutions.get(i)));
      } else {
        again.add(stretch);
      }
    }
    if (!again.isEmpty()) {
      solveAll(again, violationPerMw, solver);
    }
  }

  /** The stretches that come of joining those between which a ramp is broken. */
  private List<Stretch> joined() {
    List<Series> prices = prices();
    List<PricedDispatch.Limit> limits = limits();
    List<Stretch> joined = new ArrayList<>();
    int firstT = 0;
    for (Solved part : solved.values()) {
      if (part.endT() == prices.size() || !rampBroken(part.endT())) {
        if (firstT < part.firstT()) {
          List<List<LineState>> lines =
              IntStream.range(firstT, part.endT())
                  .mapToObj(
                      t ->
                          limits.stream()
                              .filter(limit -> limit.t() == t)
                              .map(PricedDispatch.Limit::line)
                              .toList())
                  .toList();
          joined.add(
              new Stretch(
                  grid,
                  resources,
                  firstT,
                  part.endT(),
                  lines,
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
            .mapToDouble(r -> resources.get(r).netCost(i -> outputsMw[r][i], t -> 0))
            .sum()
        + solved.values().stream().mapToDouble(part -> part.solution().missCost()).sum();
  }

  private PricedDispatch result() {
    double[][] siteMw = new double[grid.system().hours()][grid.siteCount()];
    for (int r = 0; r < resources.size(); r++) {
      for (int i = 0; i < outputsMw[r].length; i++) {
        siteMw[resources.get(r).firstT() + i][resources.get(r).site()] += outputsMw[r][i];
      }
    }
    return new PricedDispatch(
        others.hours(
            Arrays.stream(outputsMw, 0, unitCount).map(Series::of).toList(),
            Series.generate(others.resources().size(), i -> outputsMw[unitCount + i][0]),
            siteMw),
        prices(),
        limits(),
        cost(),
        solved.values().stream().mapToDouble(part -> part.solution().violationMw()).sum());
  }
}
