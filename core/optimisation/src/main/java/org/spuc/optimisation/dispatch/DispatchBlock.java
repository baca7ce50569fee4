package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.interior.DispatchProblem;
import org.spuc.optimisation.interior.InteriorPoint;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.Supplied;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * The least-cost secure dispatch of one hour, or of a few hours that ramps join. It needs nothing
 * but the grid, so any worker can solve it. Within it, hours count from its first.
 *
 * @param taps for each of its hours
 * @param lines for each of its hours, the limits to start with
 * @param bounds the caller's own rows
 * @param shortagePerMw the price of missing a reserve requirement; infinity for that of a violation
 * @param stores none unless it covers the whole horizon
 */
public record DispatchBlock(
    int firstT,
    List<Series> taps,
    List<List<LineState>> lines,
    List<Integer> addedSiteBuses,
    List<GridRows.Row> bounds,
    double marginMw,
    double violationPerMw,
    List<Slot> slots,
    double shortagePerMw,
    List<Storage> stores) {
  /** With fewer limits than this, all ramps are kept from the start. */
  private static final int FEW_LINES = 200;

  /** A ramp that is used to this share is added together with one that is broken. */
  private static final double NEARLY = 0.8;

  /** An overload beyond this gets a row. */
  private static final double EXACT_MW = Numbers.TOLERANCE_MW / 10;

  /**
   * The solution of a block.
   *
   * @param prices by hour, as {@link GridSites#pricesAt} reads them
   * @param needPrices by hour and reserve need
   * @param limits those that are loaded in full or have a price
   * @param missCost the price of the rows that it misses
   * @param violationMw the sum of its imbalances and overloads
   * @param usePrices what one more MWh of room in each limit on use would save
   */
  public record Solution(
      Supplied supplied,
      List<Series> prices,
      List<Series> needPrices,
      List<PricedDispatch.Limit> limits,
      double missCost,
      double violationMw,
      Series usePrices) {
    /** The solution of a block with no limits on use. */
    public Solution(
        Supplied supplied,
        List<Series> prices,
        List<Series> needPrices,
        List<PricedDispatch.Limit> limits,
        double missCost,
        double violationMw) {
      this(supplied, prices, needPrices, limits, missCost, violationMw, Series.EMPTY);
    }
  }

  private boolean tieBrokenRamps(List<Slot> tied, Series outputsMw) {
    int[] waiting =
        IntStream.range(1, slots.size())
            .filter(i -> slots.get(i).ramped() && !tied.get(i).ramped())
            .toArray();
    boolean broken = Arrays.stream(waiting).anyMatch(i -> passes(1, i, outputsMw));
    for (int i : waiting) {
      if (broken && passes(NEARLY, i, outputsMw)) {
        tied.set(i, slots.get(i));
      }
    }
    return broken;
  }

  private boolean passes(double share, int slot, Series outputsMw) {
    double riseMw = outputsMw.get(slot) - outputsMw.get(slot - 1);
    return riseMw > share * slots.get(slot).upMw() || -riseMw > share * slots.get(slot).downMw();
  }

  public int hours() {
    return taps.size();
  }

  /** Solves again and again, adding the limits that are violated, until there are none. */
  public Solution solve(PowerSystem whole) {
    return solve(whole, List.of());
  }

  /** The same under limits on use. The solution's cost and violation leave out their excess. */
  Solution solve(PowerSystem whole, List<UseRow> uses) {
    return solve(whole, uses, InteriorPoint::solve);
  }

  /** Where the first method gives no answer, an LP takes over. */
  Solution solve(
      PowerSystem whole,
      List<UseRow> uses,
      Function<DispatchProblem, Optional<InteriorPoint.Result>> firstMethod) {
    return solve(rows(whole), uses, firstMethod);
  }

  /** The same if it is secure. If not, it may count an overload under its worst outage alone. */
  public Solution solveAsTrial(PowerSystem whole) {
    GridRows grid = rows(whole);
    grid.watchWorstOutagesOnly();
    return solve(grid, List.of(), InteriorPoint::solve);
  }

  private GridRows rows(PowerSystem whole) {
    return new GridRows(
            new GridSites(whole.between(firstT, firstT + hours()), taps, addedSiteBuses, marginMw),
            lines::get,
            bounds)
        .withShortageAt(shortagePerMw);
  }

  private Solution solve(
      GridRows grid,
      List<UseRow> uses,
      Function<DispatchProblem, Optional<InteriorPoint.Result>> firstMethod) {
    // A ramp couples all the rows of its two hours. Where those are many, a ramp waits until it is
    // broken.
    boolean fewRows = lines.stream().mapToInt(List::size).sum() < FEW_LINES;
    List<Slot> tied =
        new ArrayList<>(
            fewRows || hours() == 1 ? slots : slots.stream().map(Slot::untied).toList());
    InteriorPoint.Result result;
    boolean again;
    do {
      DispatchProblem problem = new DispatchProblem(grid, tied, stores, uses, violationPerMw);
      result = firstMethod.apply(problem).orElseGet(() -> SimplexDispatch.solve(problem));
      again = tieBrokenRamps(tied, result.supplied().outputsMw());
      again |=
          grid.addViolated(
              result.siteMw().stream().map(Series::toArray).toArray(double[][]::new), EXACT_MW);
    } while (again);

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
    Series all = result.multipliers();
    Series multipliers = Series.generate(grid.rows().size(), all::get);
    return new Solution(
        result.supplied(),
        Arrays.stream(grid.prices(multipliers.toArray())).map(Series::of).toList(),
        grid.needPrices(multipliers),
        PricedDispatch.limitsOf(grid, result.rowSumsMw(), multipliers),
        missCost,
        violationMw,
        Series.generate(uses.size(), u -> Math.max(0, -all.get(multipliers.size() + u))));
  }
}
