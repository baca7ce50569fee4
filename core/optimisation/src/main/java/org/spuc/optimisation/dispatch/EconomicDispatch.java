package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;

/** Finds the least-cost secure dispatch of committed units, over all hours with their ramps. */
public final class EconomicDispatch {
  /** An overload beyond this gets a row. */
  private static final double EXACT_MW = Numbers.TOLERANCE_MW / 10;

  private EconomicDispatch() {}

  /**
   * Solves again and again, adding the violated limits to the grid's rows, until there are none.
   */
  public static PricedDispatch solve(
      GridRows grid, List<Resource> units, OtherSupply others, double violationPerMw) {
    return solveBelow(NO_LIMIT, grid, units, others, violationPerMw).orElseThrow();
  }

  /** The same, but empty as soon as the cost is known to pass a ceiling. */
  public static Optional<PricedDispatch> solveBelow(
      double ceiling,
      GridRows grid,
      List<Resource> units,
      OtherSupply others,
      double violationPerMw) {
    List<Resource> resources = Stream.concat(units.stream(), others.resources().stream()).toList();
    while (true) {
      InteriorPoint.Result result = InteriorPoint.solve(grid, resources, violationPerMw);
      double[][] siteMw = result.siteMw().stream().map(Series::toArray).toArray(double[][]::new);
      Cost cost = cost(grid, resources, result, violationPerMw);
      if (cost.total() > ceiling) {
        return Optional.empty();
      }
      if (!grid.addViolated(siteMw, EXACT_MW)) {
        List<Series> outputsMw = result.outputsMw();
        return Optional.of(
            new PricedDispatch(
                others.hours(
                    outputsMw.subList(0, units.size()),
                    Series.generate(
                        others.resources().size(), i -> outputsMw.get(units.size() + i).get(0)),
                    siteMw),
                Arrays.stream(grid.prices(result.multipliers().toArray())).map(Series::of).toList(),
                PricedDispatch.limitsOf(grid, result.rowSumsMw(), result.multipliers()),
                cost.total(),
                cost.violationMw()));
      }
    }
  }

  private record Cost(double total, double violationMw) {}

  private static Cost cost(
      GridRows grid, List<Resource> resources, InteriorPoint.Result result, double violationPerMw) {
    List<Series> outputsMw = result.outputsMw();
    double cost = 0;
    for (int s = 0; s < resources.size(); s++) {
      for (int i = 0; i < resources.get(s).hours(); i++) {
        cost += resources.get(s).band(i).cost(outputsMw.get(s).get(i));
      }
    }
    double violationMw = 0;
    for (int r = 0; r < grid.rows().size(); r++) {
      GridRows.Row row = grid.rows().get(r);
      double sumMw = result.rowSumsMw().get(r);
      double missMw = Math.abs(sumMw - Numbers.clamp(sumMw, row.lowMw(), row.highMw()));
      if (missMw > EXACT_MW) {
        cost += missMw * Math.min(violationPerMw, row.missPerMw());
        violationMw += row.missPerMw() == NO_LIMIT ? missMw : 0;
      }
    }
    return new Cost(cost, violationMw);
  }
}
