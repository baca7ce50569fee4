package org.spuc.optimisation.rules;

import org.spuc.model.LoadBid;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * The cost of a unit's output in one hour. Each piece is scaled by the commitment, which keeps the
 * relaxation tight.
 */
public final class OutputCost {
  private OutputCost() {}

  /** The cost along a band of level pieces that covers the unit's whole range. */
  public static Expression of(
      Program program, Commitment unit, int t, Expression output, Band band) {
    Expression on = unit.on(t);
    Expression aboveMinimum = output.plus(-band.lowMw(), on);
    Sum cost = new Sum().add(band.costAtLow(), on);
    if (band.size() <= 1) {
      return cost.add(band.size() == 0 ? 0 : band.price(0), aboveMinimum).build();
    }
    Sum pieces = new Sum();
    double fromMw = band.lowMw();
    for (int i = 0; i < band.size(); i++) {
      Expression piece = program.variable(0, band.widthMw(i));
      if (!on.isConstant()) {
        program.atMost(piece, OutputLimits.roomWithin(unit, t, fromMw, fromMw + band.widthMw(i)));
      }
      pieces.add(piece);
      cost.add(band.price(i), piece);
      fromMw += band.widthMw(i);
    }
    program.equal(pieces.build(), aboveMinimum);
    return cost.build();
  }

  /** The cost of the relief from a load's bid, along level pieces that lie within some dollars. */
  public static Expression of(Program program, LoadBid bid, Expression reliefMw, double error) {
    if (bid.rise() == 0) {
      return reliefMw.times(bid.price());
    }
    if (reliefMw.isConstant()) {
      return Expression.constant(bid.value(reliefMw.constantPart()));
    }
    Band band = Band.of(bid, bid.mw(), 0).straightened(error);
    Sum pieces = new Sum();
    Sum cost = new Sum();
    for (int i = 0; i < band.size(); i++) {
      Expression piece = program.upTo(band.widthMw(i));
      pieces.add(piece);
      cost.add(band.price(i), piece);
    }
    program.equal(pieces.build(), reliefMw);
    return cost.build();
  }
}
