package org.spuc.optimisation.commitment;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveRange;
import org.spuc.optimisation.grid.ReserveRows;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * The units at one site that keep their commitments in a {@link Neighbourhood}, in one hour. Each
 * may move within half of what its ramps leave to spare, so any answer can be dispatched. Their
 * moves are merged into one short merit order, which keeps the MILP small in a market of any size.
 */
final class HeldUnits {
  /** A merged step holds the MW whose distance from the price has one logarithm to this base. */
  private static final double STEP_RATIO = 3;

  /** Distances from the price below this many $/MWh, at an ordinary level, are one step. */
  private static final double FIRST_STEP = 0.1;

  /** What a MW of output could be instead. */
  private enum Alternative {
    NOTHING,
    NON_SPINNING,
    SPINNING
  }

  /** The MW of one merged step, and what they cost. */
  private record Step(double mw, double cost) {
    Step plus(Step other) {
      return new Step(mw + other.mw, cost + other.cost);
    }
  }

  private final int t;
  private final double price;
  private final double priceLevel;
  private final Sum output = new Sum();
  private final Map<Alternative, NavigableMap<Long, Step>> up = new EnumMap<>(Alternative.class);
  private final Map<Alternative, NavigableMap<Long, Step>> down = new EnumMap<>(Alternative.class);

  // The reserve that they can hold at their present outputs.
  private final Sum spinning = new Sum();
  private final Sum nonSpinning = new Sum();

  /** All the reserve that they offer, with its asks. */
  private Step offered = new Step(0, 0);

  HeldUnits(int t, double price, double priceLevel) {
    this.priceLevel = priceLevel;
    this.t = t;
    this.price = price;
  }

  /** Adds a unit, with its present output for each hour's index. */
  void add(Resource unit, IntToDoubleFunction outputMw) {
    double mw = outputMw.applyAsDouble(t);
    ReserveRange range = unit.reserve(t);
    Band band = unit.band(t);
    output.add(mw);
    spinning.add(range.spinningAt(mw));
    nonSpinning.add(range.totalAt(mw) - range.spinningAt(mw));
    offered =
        offered.plus(
            new Step(range.totalAt(band.lowMw()), range.price() * range.totalAt(band.lowMw())));
    if (band.size() > 0) {
      merge(
          band.within(
              mw, mw + Math.min(spareMw(unit, outputMw, t, 1), spareMw(unit, outputMw, t + 1, -1))),
          range,
          up);
      merge(
          band.within(
              mw - Math.min(spareMw(unit, outputMw, t, -1), spareMw(unit, outputMw, t + 1, 1)), mw),
          range,
          down);
    }
  }

  /**
   * Half of the ramp into hour t that is unused, upwards for a direction of 1 and downwards for -1.
   */
  private static double spareMw(Resource unit, IntToDoubleFunction outputMw, int t, int direction) {
    if (t >= unit.hours() || !unit.rampCanBind(t)) {
      return NO_LIMIT;
    }
    double riseMw = outputMw.applyAsDouble(t) - outputMw.applyAsDouble(t - 1);
    return Math.max(0, direction > 0 ? unit.upMw(t) - riseMw : unit.downMw(t) + riseMw) / 2;
  }

  private void merge(
      Band band, ReserveRange range, Map<Alternative, NavigableMap<Long, Step>> steps) {
    if (range.spinningMw() + range.nonSpinningMw() == 0) {
      merge(band, steps, Alternative.NOTHING);
      return;
    }
    double upperFromMw = range.ceilingMw() - range.spinningMw();
    double lowerFromMw = upperFromMw - range.nonSpinningMw();
    merge(band.within(-NO_LIMIT, lowerFromMw), steps, Alternative.NOTHING);
    merge(band.within(lowerFromMw, upperFromMw), steps, Alternative.NON_SPINNING);
    merge(band.within(upperFromMw, NO_LIMIT), steps, Alternative.SPINNING);
  }

  private void merge(
      Band band, Map<Alternative, NavigableMap<Long, Step>> steps, Alternative alternative) {
    Band straight = band.straightened(Neighbourhood.error(band));
    for (int i = 0; i < straight.size(); i++) {
      double mw = straight.widthMw(i);
      if (mw > Numbers.TOLERANCE_MW / 100) {
        double distance = Math.abs(straight.price(i) - price) / priceLevel;
        long step =
            Math.round(
                StrictMath.log(Math.max(1, distance / FIRST_STEP)) / StrictMath.log(STEP_RATIO));
        steps
            .computeIfAbsent(alternative, key -> new TreeMap<>())
            .merge(
                straight.price(i) < price ? -step : step,
                new Step(mw, mw * straight.price(i)),
                Step::plus);
      }
    }
  }

  /**
   * Adds their moves with their cost, and their reserve at their mean ask. Returns their output.
   */
  Expression addTo(SecureCommitment milp, int bus, Sum cost) {
    Program program = milp.program();
    addMoves(program, up, 1, cost);
    addMoves(program, down, -1, cost);
    if (offered.mw() > 0) {
      ReserveRows.Held held =
          new ReserveRows.Held(bus, program.nonNegative(), program.nonNegative());
      program.atMost(held.spinningMw(), spinning.build());
      program.atMost(held.totalMw(), spinning.build().plus(nonSpinning.build()));
      milp.reserves(t).add(held, offered.cost() / offered.mw());
    }
    return output.build();
  }

  private void addMoves(
      Program program, Map<Alternative, NavigableMap<Long, Step>> moves, int direction, Sum cost) {
    moves.forEach(
        (alternative, steps) -> {
          for (Step step : steps.values()) {
            Expression moved = program.upTo(step.mw());
            output.add(direction, moved);
            cost.add(direction * step.cost() / step.mw(), moved);
            if (alternative != Alternative.NOTHING) {
              (alternative == Alternative.SPINNING ? spinning : nonSpinning).add(-direction, moved);
            }
          }
        });
  }
}
