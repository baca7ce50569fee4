package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Ramp;
import org.spuc.model.UnitBid;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;

/**
 * Ramps and start-up and shut-down limits on the ISO's dispatch of one unit. Each right-hand side
 * is linear in the commitment and holds for any commitment, so its dual can go into a cut.
 */
public final class RampRows {
  /**
   * sign x (output at t - output at t-1) <= constant + now x on(t) + before x on(t-1). At t = 0 the
   * initial state is in the coefficients.
   */
  record Limit(int t, double sign, double now, double before, Row row) {}

  private final Program program;
  private final UnitBid bid;
  private final IntFunction<Expression> output;
  private final double marginMw;
  private final List<Limit> limits = new ArrayList<>();

  /** Adds the rows that can bind among the hours from index {@code first} to before {@code end}. */
  public RampRows(
      Program program,
      UnitBid bid,
      IntFunction<Expression> output,
      int first,
      int end,
      double marginMw) {
    this.program = program;
    this.bid = bid;
    this.output = output;
    this.marginMw = marginMw;
    if (first == 0) {
      intoFirstHour();
    }
    for (int t = first + 1; t < end; t++) {
      between(t);
    }
  }

  private void intoFirstHour() {
    OperatingLimits unit = bid.limits();
    for (Ramp ramp : Ramp.values()) {
      double boundMw = ramp.firstHourMw(unit);
      if (boundMw < Numbers.NO_LIMIT && (ramp == Ramp.UP || unit.initiallyOn())) {
        add(0, ramp.sign, 0, Math.min(ramp == Ramp.UP ? unit.at(0).maxMw() : 0, boundMw), 0);
      }
    }
  }

  /**
   * A plane over the two hours' commitments has three coefficients for the four ways to pass
   * between them. It is exact for the two ways in which the output can move in its direction, and
   * high enough for the others.
   */
  private void between(int t) {
    OperatingLimits unit = bid.limits();
    double up = Math.min(Ramp.UP.runningMw(unit), unit.at(t).maxMw());
    double start = Ramp.UP.startingMw(unit, t);
    double upWhenOff = Math.max(0, start - up + Ramp.UP.stoppingMw(unit, t));
    add(t, Ramp.UP.sign, upWhenOff, start - upWhenOff, up - start);

    double down = Math.min(Ramp.DOWN.runningMw(unit), unit.at(t - 1).maxMw());
    double stop = Ramp.DOWN.stoppingMw(unit, t);
    double downWhenOff = Math.max(0, stop - down + Ramp.DOWN.startingMw(unit, t));
    add(t, Ramp.DOWN.sign, downWhenOff, down - stop, stop - downWhenOff);
  }

  private void add(int t, double sign, double constant, double now, double before) {
    Offer offer = bid.at(t);
    double bound = constant + (offer.on() ? now : 0);
    double widest = sign > 0 ? topMw(offer) : -offer.lowMw();
    double planned = offer.plan().preferredMw();
    Expression change = output.apply(t);
    if (t > 0) {
      Offer earlier = bid.at(t - 1);
      bound += earlier.on() ? before : 0;
      widest += sign > 0 ? -earlier.lowMw() : topMw(earlier);
      planned -= earlier.plan().preferredMw();
      change = change.minus(output.apply(t - 1));
    }
    // A plan may pass a ramp by its rounding, and must itself stay feasible.
    bound = Math.max(bound, sign * planned);
    if (widest > bound && !change.isConstant()) {
      limits.add(
          new Limit(
              t,
              sign,
              now,
              before,
              program.row(change.times(sign), -Numbers.NO_LIMIT, bound + marginMw)));
    }
  }

  /** Pricing may go beyond the range, into the reserve. */
  private static double topMw(Offer offer) {
    return offer.on() ? offer.highMw() + offer.plan().reserveMw() : 0;
  }

  List<Limit> limits() {
    return limits;
  }
}
