package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;

/**
 * The least-cost secure dispatch of one hour, or of a few hours that ramps join. It needs nothing
 * but the grid, so any worker can solve it. Within it, hours count from its first.
 *
 * @param taps for each of its hours
 * @param lines for each of its hours, the limits to start with
 * @param bounds the caller's own rows
 */
public record Block(
    int firstT,
    List<Series> taps,
    List<List<LineState>> lines,
    List<Integer> addedSiteBuses,
    List<GridRows.Row> bounds,
    double marginMw,
    double violationPerMw,
    List<Slot> slots) {
  /** An overload beyond this gets a row. */
  private static final double EXACT_MW = Numbers.TOLERANCE_MW / 10;

  /**
   * The solution of a block.
   *
   * @param outputsMw of each slot
   * @param prices by hour and site
   * @param limits those that are loaded in full or have a price
   * @param missCost the price of the rows that it misses
   * @param violationMw the sum of its imbalances and overloads
   */
  public record Solution(
      Series outputsMw,
      List<Series> prices,
      List<PricedDispatch.Limit> limits,
      double missCost,
      double violationMw) {}

  public int hours() {
    return taps.size();
  }

  /** Solves again and again, adding the limits that are violated, until there are none. */
  public Solution solve(PowerSystem whole) {
    GridRows grid =
        new GridRows(
            new GridSites(whole.between(firstT, firstT + hours()), taps, addedSiteBuses, marginMw),
            lines::get,
            bounds);
    InteriorPoint.Result result;
    do {
      result = InteriorPoint.solve(grid, slots, violationPerMw);
    } while (grid.addViolated(
        result.siteMw().stream().map(Series::toArray).toArray(double[][]::new), EXACT_MW));

    double missCost = 0;
    double violationMw = 0;
    for (int r = 0; r < grid.rows().size(); r++) {
      GridRows.Row row = grid.rows().get(r);
      double sumMw = result.rowSumsMw().get(r);
      double missMw = Math.abs(sumMw - Numbers.clamp(sumMw, row.lowMw(), row.highMw()));
      if (missMw > EXACT_MW) {
        missCost += missMw * Math.min(violationPerMw, row.missPerMw());
        violationMw += row.missPerMw() == NO_LIMIT ? missMw : 0;
      }
    }
    return new Solution(
        result.outputsMw(),
        Arrays.stream(grid.prices(result.multipliers().toArray())).map(Series::of).toList(),
        PricedDispatch.limitsOf(grid, result.rowSumsMw(), result.multipliers()),
        missCost,
        violationMw);
  }
}
