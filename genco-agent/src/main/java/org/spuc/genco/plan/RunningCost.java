package org.spuc.genco.plan;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * A unit's expected running cost, (1 - r) C(P) + r C(P + R + N), in straight pieces. Each piece is
 * scaled by the commitment, which keeps the relaxation tight.
 */
final class RunningCost {
  private final Program program;
  private final double relativeError;
  private final double callProbability;

  /** The pieces lie above the curve by at most {@code relativeError} of the cost at full output. */
  RunningCost(Program program, double relativeError, double callProbability) {
    this.program = program;
    this.relativeError = relativeError;
    this.callProbability = callProbability;
  }

  Expression of(UnitModel unit, int t, double energyPrice) {
    Sum cost =
        new Sum()
            .add(
                callProbability * Earnings.standbyCostPerMw(unit.unit, t),
                unit.reserves.standby(t));
    if (unit.commitment.off(t)) {
      return cost.build();
    }
    Expression reserve = unit.reserves.running(t);
    double called = reserve.isConstant() ? 0 : callProbability;
    if (called < 1) {
      cost.add(
          1 - called,
          curve(
              unit,
              t,
              unit.output.get(t),
              energyPrice,
              (from, to) -> OutputLimits.roomWithin(unit.commitment, t, from, to)));
    }
    if (called > 0) {
      cost.add(
          called,
          curve(
              unit,
              t,
              unit.output.get(t).plus(reserve),
              energyPrice,
              (from, to) -> unit.commitment.on(t).times(to - from)));
    }
    return cost.build();
  }

  /**
   * The cost of an output along straight pieces. {@code room} gives the most MW that the piece
   * between two outputs can hold.
   */
  private Expression curve(
      UnitModel unit,
      int t,
      Expression mw,
      double energyPrice,
      BiFunction<Double, Double, Expression> room) {
    CostCurve curve = unit.unit.costs().get(t);
    Availability hour = unit.unit.limits().at(t);
    Expression on = unit.commitment.on(t);
    Expression aboveMinimum = mw.plus(-hour.minMw(), on);
    Sum cost = new Sum().add(curve.cost(hour.minMw()), on);
    List<Double> points = points(curve, hour, energyPrice);
    if (points.size() == 2) {
      return cost.add(slope(curve, hour.minMw(), hour.maxMw()), aboveMinimum).build();
    }
    Sum pieces = new Sum();
    for (int i = 1; i < points.size(); i++) {
      double width = points.get(i) - points.get(i - 1);
      Expression piece = program.variable(0, width);
      if (!on.isConstant()) {
        program.atMost(piece, room.apply(points.get(i - 1), points.get(i)));
      }
      pieces.add(piece);
      cost.add(slope(curve, points.get(i - 1), points.get(i)), piece);
    }
    program.equal(pieces.build(), aboveMinimum);
    return cost.build();
  }

  /** The best output at the forecast is one of the points, so an unconstrained unit is exact. */
  private List<Double> points(CostCurve curve, Availability hour, double energyPrice) {
    double min = hour.minMw();
    double max = hour.maxMw();
    double scale =
        Math.abs(curve.cost(max))
            + (curve.slopeBelow(max) - curve.slopeAbove(min)) * (max - min) / 100;
    NavigableSet<Double> points = new TreeSet<>(List.of(min, max));
    if (max > min) {
      Stream.concat(
              curve.breakpoints(min, max, relativeError * Math.max(scale, 1)).stream(),
              Stream.of(curve.bestOutput(energyPrice, min, max)))
          .map(Numbers::round)
          .filter(mw -> mw > min + Numbers.TOLERANCE_MW && mw < max - Numbers.TOLERANCE_MW)
          .forEach(points::add);
    }
    return List.copyOf(points);
  }

  private static double slope(CostCurve curve, double from, double to) {
    return (curve.cost(to) - curve.cost(from)) / (to - from);
  }
}
