package org.spuc.optimisation.dispatch;

import java.util.function.IntToDoubleFunction;
import org.spuc.model.BidCurve;
import org.spuc.model.ReserveRange;

/**
 * The prices at one site, each by the hour's index. The spinning price includes the non-spinning.
 */
public record SitePrices(
    IntToDoubleFunction energy, IntToDoubleFunction spinning, IntToDoubleFunction nonSpinning) {
  /** The prices of reserve from these, and that of energy from others. */
  SitePrices withEnergyOf(SitePrices others) {
    return new SitePrices(others.energy, spinning, nonSpinning);
  }

  /** What a unit's best reserve earns beyond its ask, beside an output at index {@code t}. */
  public double earnings(ReserveRange range, int t, double outputMw) {
    return range.earnings(outputMw, spinning.applyAsDouble(t), nonSpinning.applyAsDouble(t));
  }

  /**
   * A curve less what the reserve beside each output earns. Output that displaces reserve becomes
   * dearer.
   */
  public BidCurve netOfReserve(BidCurve curve, ReserveRange range, int t) {
    double lower = range.margin(nonSpinning.applyAsDouble(t));
    double upper = Math.max(lower, range.margin(spinning.applyAsDouble(t)));
    double upperFromMw = range.ceilingMw() - range.spinningMw();
    BidCurve net =
        curve
            .plusMoveFrom(upperFromMw - range.nonSpinningMw(), 0, lower)
            .plusMoveFrom(upperFromMw, 0, upper - lower);
    return net.withNoLoad(
        net.noLoad() + curve.cost(range.ceilingMw()) - net.cost(range.ceilingMw()));
  }
}
