package org.spuc.optimisation.stores;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.spuc.model.Numbers;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;

/**
 * One stage of {@link StoreTaker}. Costs are piecewise linear in energy, so a store's best move is
 * to stand still, to run at full power, or to end on a corner of the cost of the later hours.
 */
final class StoreHour {
  /** Dollars for each MWh in or out, so that a store with nothing to gain stands still. */
  private static final double INERTIA = 1e-6;

  /** Costs that differ by a smaller share of their size are equal. */
  private static final double ROUNDING = 1e-13;

  private final Polyline after;
  private final double mostGainMwh;
  private final double mostLossMwh;
  private final double costPerMwhGained;
  private final double costPerMwhLost;
  private final double tolerance;

  /**
   * What one move costs at the two ends of an interval of energies, between which it is straight.
   */
  private record Line(double first, double last) {
    double at(double share) {
      return first + share * (last - first);
    }
  }

  /** {@code after} gives the least net cost of the later hours, by the energy left for them. */
  StoreHour(StoreBid bid, int t, double price, Polyline after) {
    StoreLimits limits = bid.limits();
    this.after = after;
    mostGainMwh = limits.gainMwh(-limits.chargeMw());
    mostLossMwh = -limits.gainMwh(limits.dischargeMw());
    costPerMwhGained = (price - bid.chargePrices().get(t) + INERTIA) / limits.chargeEfficiency();
    costPerMwhLost =
        (bid.dischargePrices().get(t) - price + INERTIA) * limits.dischargeEfficiency();
    double steepest = Math.max(Math.abs(costPerMwhGained), Math.abs(costPerMwhLost));
    tolerance = ROUNDING * (after.greatestSize() + steepest * after.clamp(Numbers.NO_LIMIT));
  }

  /** The energy with which it best ends this hour. A tie goes to standing still. */
  double bestNextMwh(double mwh) {
    double best = after.clamp(mwh);
    for (DoubleUnaryOperator move : moves(mwh)) {
      double nextMwh = move.applyAsDouble(mwh);
      if (cost(mwh, nextMwh) < cost(mwh, best) - tolerance) {
        best = nextMwh;
      }
    }
    return best;
  }

  /** The least net cost of this hour and the later ones, by the energy with which it begins. */
  Polyline costBefore(double leastMwh, double mostMwh) {
    double[] ends =
        DoubleStream.concat(
                after
                    .corners()
                    .flatMap(mwh -> DoubleStream.of(mwh, mwh - mostGainMwh, mwh + mostLossMwh))
                    .filter(mwh -> mwh > leastMwh && mwh < mostMwh),
                DoubleStream.of(leastMwh, mostMwh))
            .sorted()
            .toArray();
    List<Polyline.Point> points = new ArrayList<>();
    for (int i = 1; i < ends.length; i++) {
      if (ends[i] > ends[i - 1]) {
        addLowest(ends[i - 1], ends[i], points);
      }
    }
    points.add(new Polyline.Point(mostMwh, cost(mostMwh, bestNextMwh(mostMwh))));
    return Polyline.through(points, tolerance);
  }

  /** Adds the start and the bends of the cheapest move's cost, along an interval with no corner. */
  private void addLowest(double fromMwh, double toMwh, List<Polyline.Point> points) {
    List<Line> lines = new ArrayList<>();
    for (DoubleUnaryOperator move : moves((fromMwh + toMwh) / 2)) {
      lines.add(
          new Line(
              cost(fromMwh, move.applyAsDouble(fromMwh)), cost(toMwh, move.applyAsDouble(toMwh))));
    }
    Line lowest = Collections.min(lines, Comparator.comparingDouble(Line::first));
    double share = 0;
    while (share < 1) {
      points.add(new Polyline.Point(fromMwh + share * (toMwh - fromMwh), lowest.at(share)));
      Line passed = lowest;
      double crossing = 1;
      for (Line line : lines) {
        double lead = passed.last() - line.last();
        double lag = Math.max(0, line.first() - passed.first());
        if (lead > tolerance && lag / (lag + lead) < crossing) {
          crossing = lag / (lag + lead);
          lowest = line;
        }
      }
      share = Math.max(share, crossing);
    }
  }

  /** The moves that may be best near an energy. Each gives the next energy from the present one. */
  private List<DoubleUnaryOperator> moves(double nearMwh) {
    List<DoubleUnaryOperator> moves = new ArrayList<>();
    moves.add(after::clamp);
    moves.add(mwh -> after.clamp(mwh + mostGainMwh));
    moves.add(mwh -> after.clamp(mwh - mostLossMwh));
    after
        .corners()
        .filter(corner -> corner > nearMwh - mostLossMwh && corner < nearMwh + mostGainMwh)
        .forEach(corner -> moves.add(mwh -> corner));
    return moves;
  }

  private double cost(double mwh, double nextMwh) {
    return after.at(nextMwh)
        + Math.abs(nextMwh - mwh) * (nextMwh > mwh ? costPerMwhGained : costPerMwhLost);
  }
}
