package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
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
 *
 * <p>Where cuts count on more than P (see {@link Deliveries}), it adds the loss on those further
 * MW: the area of max(0, marginal cost - forecast). A gain is not added, as the ISO may never ask
 * for them.
 */
final class RunningCost {
  private record Piece(double fromMw, double toMw, double slope) {}

  /** Gives the dollars per MWh of the piece between two outputs. */
  private interface Slopes {
    double of(double fromMw, double toMw);
  }

  /** Gives the most MW that the piece between two outputs can hold. */
  private interface Room {
    Expression of(double fromMw, double toMw);
  }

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
    CostCurve curve = unit.unit.costs().get(t);
    Availability hour = unit.unit.limits().at(t);
    Expression on = unit.commitment.on(t);
    Expression output = unit.output.get(t);
    List<Double> points = points(curve, hour, energyPrice);
    Room withinLimits = (from, to) -> OutputLimits.roomWithin(unit.commitment, t, from, to);
    Room whileOn = (from, to) -> on.times(to - from);
    Slopes slopes = (from, to) -> (curve.cost(to) - curve.cost(from)) / (to - from);
    Optional<Expression> delivered = unit.deliveries.at(t);
    cost.add(curve.cost(hour.minMw()), on);
    if (called < 1) {
      // The loss on a delivery includes that on the preferred output, which must not count twice.
      Slopes own =
          delivered.isEmpty() ? slopes : (from, to) -> Math.min(slopes.of(from, to), energyPrice);
      cost.add(1 - called, aboveMinimum(output, on, pieces(points, own), withinLimits));
    }
    if (called > 0) {
      cost.add(called, aboveMinimum(output.plus(reserve), on, pieces(points, slopes), whileOn));
    }
    if (delivered.isPresent()) {
      Slopes losses = (from, to) -> Math.max(0, slopes.of(from, to) - energyPrice);
      cost.add(aboveMinimum(delivered.get(), on, pieces(points, losses), whileOn));
    }
    return cost.build();
  }

  /** The pieces between the points. Neighbours of equal slope are joined. */
  private static List<Piece> pieces(List<Double> points, Slopes slopes) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      double fromMw = points.get(i - 1);
      double slope = slopes.of(fromMw, points.get(i));
      if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).slope() == slope) {
        fromMw = pieces.remove(pieces.size() - 1).fromMw();
      }
      pieces.add(new Piece(fromMw, points.get(i), slope));
    }
    return pieces;
  }

  /**
   * The cost of the part of an output that lies above the minimum, where the first piece begins.
   */
  private Expression aboveMinimum(Expression mw, Expression on, List<Piece> pieces, Room room) {
    if (pieces.isEmpty()) {
      return Expression.ZERO;
    }
    Expression above = mw.plus(-pieces.get(0).fromMw(), on);
    if (pieces.size() == 1) {
      return above.times(pieces.get(0).slope());
    }
    Sum cost = new Sum();
    Sum filled = new Sum();
    for (Piece piece : pieces) {
      Expression part = program.variable(0, piece.toMw() - piece.fromMw());
      if (!on.isConstant()) {
        program.atMost(part, room.of(piece.fromMw(), piece.toMw()));
      }
      filled.add(part);
      cost.add(piece.slope(), part);
    }
    program.equal(filled.build(), above);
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
}
