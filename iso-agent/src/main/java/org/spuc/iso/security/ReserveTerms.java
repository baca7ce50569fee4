package org.spuc.iso.security;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.spuc.model.Offer;
import org.spuc.model.ReserveRange;
import org.spuc.model.UnitBid;

/**
 * What a unit-hour's reserve adds to a Benders cut. Its ceiling is priced, so that the rest is
 * linear in the commitment and the range; any such price gives a valid cut, and the one that values
 * the unit least gives the tightest.
 *
 * @param headroom the price of the ceiling, which each MW of output pays
 * @param running how much more the ceiling and the reserves are worth when it runs than standing by
 *     is
 */
record ReserveTerms(double headroom, double running) {
  /** The terms at what a MW of output and of each kind of reserve would relieve. */
  static ReserveTerms of(UnitBid bid, int t, double energy, double spinning, double nonSpinning) {
    ReserveRange range = bid.reserveAt(t, true);
    double standby = bid.reserveAt(t, false).totalAt(0) * nonSpinning;
    Offer offer = bid.at(t);
    double lowMw = offer.on() ? offer.lowMw() : bid.limits().at(t).minMw();
    double highMw = offer.on() ? offer.highMw() : bid.limits().at(t).maxMw();
    return DoubleStream.of(0, nonSpinning, spinning, Math.max(0, energy))
        .limit(range.spinningMw() + range.nonSpinningMw() > 0 ? 4 : 1)
        .mapToObj(
            price ->
                new ReserveTerms(
                    price,
                    price * range.ceilingMw()
                        + range.spinningMw() * Math.max(0, spinning - price)
                        + range.nonSpinningMw() * Math.max(0, nonSpinning - price)
                        - standby))
        .min(
            Comparator.comparingDouble(
                terms ->
                    terms.running
                        + (energy - terms.headroom) * (energy > terms.headroom ? highMw : lowMw)))
        .orElseThrow();
  }
}
