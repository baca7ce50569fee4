package org.spuc.optimisation.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.rows.GridRows;

/**
 * A least-cost dispatch with its prices.
 *
 * @param prices by hour, as {@code GridSites.pricesAt} reads them; the first are those of energy at
 *     the buses
 * @param needPrices by hour and reserve need
 * @param limits the limits that are loaded in full or have a price
 * @param cost that of all its sources, and of the rows that it misses
 * @param violationMw the sum of its imbalances and overloads, and of the MWh beyond limits on use
 * @param usePrices for each limit on use, the dollars that one more unit of it would save
 */
public record PricedDispatch(
    List<HourDispatch> hours,
    List<Series> prices,
    List<Series> needPrices,
    List<Limit> limits,
    double cost,
    double violationMw,
    Series usePrices) {
  /** A dispatch with no limits on use. */
  public PricedDispatch(
      List<HourDispatch> hours,
      List<Series> prices,
      List<Series> needPrices,
      List<Limit> limits,
      double cost,
      double violationMw) {
    this(hours, prices, needPrices, limits, cost, violationMw, Series.EMPTY);
  }

  /**
   * A limit in the hour with index {@code t}.
   *
   * @param multiplier the rise of the cost if both its bounds rose by a MW: negative where the flow
   *     is at its upper bound
   */
  public record Limit(int t, LineState line, double multiplier) {}

  /** The limits among a grid's rows that these sums load in full, or these multipliers price. */
  public static List<Limit> limitsOf(GridRows grid, Series sumsMw, Series multipliers) {
    List<Limit> limits = new ArrayList<>();
    for (int r = 0; r < multipliers.size(); r++) {
      GridRows.Row row = grid.rows().get(r);
      LineState line = row.line();
      double spareMw = Math.min(row.highMw() - sumsMw.get(r), sumsMw.get(r) - row.lowMw());
      if (line != null
          && (spareMw < Numbers.TOLERANCE_MW || Numbers.round(multipliers.get(r)) != 0)) {
        limits.add(new Limit(row.t(), line, multipliers.get(r)));
      }
    }
    return limits;
  }

  /** A warm start with this dispatch's limits added, and with its taps and its stores' outputs. */
  public WarmStart update(WarmStart before) {
    WarmStart next =
        before.withStores(
            IntStream.range(0, hours.get(0).stores().buses().size())
                .mapToObj(this::storeMw)
                .toList());
    for (int t = 0; t < hours.size(); t++) {
      next = next.withTaps(t, hours.get(t).settings().taps());
    }
    return withLimits(next, limits);
  }

  /** A warm start with some limits added. */
  public static WarmStart withLimits(WarmStart before, List<Limit> limits) {
    Map<Integer, List<LineState>> byHour =
        limits.stream()
            .collect(
                Collectors.groupingBy(
                    Limit::t, Collectors.mapping(Limit::line, Collectors.toList())));
    WarmStart next = before;
    for (Map.Entry<Integer, List<LineState>> hour : byHour.entrySet()) {
      next = next.plusLines(hour.getKey(), hour.getValue());
    }
    return next;
  }

  /** A store's output in each hour. */
  public Series storeMw(int store) {
    return Series.generate(hours.size(), t -> hours.get(t).stores().mw().get(store));
  }

  /** The reserve that all its hours lack, summed over their needs, given the bus of each unit. */
  public double shortageMw(PowerSystem system, IntUnaryOperator busOfUnit) {
    return IntStream.range(0, hours.size())
        .mapToDouble(t -> hours.get(t).shortagesMw(system, busOfUnit, t).sum())
        .sum();
  }
}
