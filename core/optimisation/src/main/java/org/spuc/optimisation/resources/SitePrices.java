package org.spuc.optimisation.resources;

import java.util.function.IntToDoubleFunction;
import org.spuc.model.BidCurve;
import org.spuc.model.ReserveRange;

/**
 * The prices at one site, each by the hour's index. The spinning price includes the non-spinning.
 */
public record SitePrices(
    IntToDoubleFunction energy, IntToDoubleFunction spinning, IntToDoubleFunction nonSpinning) {
  /** These prices, moved in each hour by a share of the way to others. */
  public SitePrices towards(SitePrices others, IntToDoubleFunction share) {
    return new SitePrices(
        between(energy, others.energy, share),
        between(spinning, others.spinning, share),
        between(nonSpinning, others.nonSpinning, share));
  }

  private static IntToDoubleFunction between(
      IntToDoubleFunction from, IntToDoubleFunction to, IntToDoubleFunction share) {
    return t ->
        from.applyAsDouble(t)
            + share.applyAsDouble(t) * (to.applyAsDouble(t) - from.applyAsDouble(t));
  }

  /** The greatest difference from other prices at index {@code t}. */
  public double distance(SitePrices others, int t) {
    return Math.max(
        Math.abs(energy.applyAsDouble(t) - others.energy.applyAsDouble(t)),
        Math.max(
            Math.abs(spinning.applyAsDouble(t) - others.spinning.applyAsDouble(t)),
            Math.abs(nonSpinning.applyAsDouble(t) - others.nonSpinning.applyAsDouble(t))));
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

  /** The same for a band, but for a constant. */
  Band netOfReserve(Band band, ReserveRange range, int t) {
    double lower = range.margin(nonSpinning.applyAsDouble(t));
    double upper = Math.max(lower, range.margin(spinning.applyAsDouble(t)));
    double upperFromMw = range.ceilingMw() - range.spinningMw();
    return band.plusAbove(upperFromMw - range.nonSpinningMw(), lower)
        .plusAbove(upperFromMw, upper - lower);
  }
}
