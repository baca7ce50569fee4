package org.spuc.iso.clearing;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreClaim;
import org.spuc.model.StoreLimits;

/**
 * What keeps a store as well off as a twin that the ISO never moved. Its moves in one hour pay for
 * those in another, over midnight too, so a loss that later hours may make good is carried.
 *
 * @param paid today, in dollars
 * @param unpaid with unmovedMwh, its claim for the next day
 */
record StoreUplift(double paid, double unpaid, double unmovedMwh) {
  /** Under central commitment the whole schedule is the ISO's choice, so the twin stands still. */
  static StoreUplift of(
      StoreBid bid, Series finalMw, IntToDoubleFunction price, int settledHours, boolean central) {
    StoreLimits limits = bid.limits();
    StoreClaim claim = bid.claim();
    double startMwh = claim == null ? limits.initialMwh() : claim.unmovedMwh();
    Series twinMw = central ? Series.of(new double[bid.hours()]) : twinMw(bid, startMwh);
    Series twinMwh = limits.withEnds(startMwh, limits.finalMwh()).storedMwh(twinMw);
    Series heldMwh = limits.storedMwh(finalMw);
    Series losses =
        Series.generate(
            bid.hours(),
            t ->
                bid.cost(t, finalMw.get(t))
                    - bid.cost(t, twinMw.get(t))
                    - price.applyAsDouble(t) * (finalMw.get(t) - twinMw.get(t)));
    double loss = (claim == null ? 0 : claim.unpaid()) + losses.stream().limit(settledHours).sum();
    double madeGood = -losses.stream().skip(settledHours).sum();
    if (claim != null) {
      // Otherwise it could be paid for energy that it plans to keep, and sell that the day after.
      int last = bid.hours() - 1;
      double keptMwh = Math.max(0, heldMwh.get(last) - twinMwh.get(last));
      double topPrice = IntStream.rangeClosed(0, last).mapToDouble(price).reduce(0, Math::max);
      madeGood = claim.lastDay() ? 0 : madeGood + keptMwh * topPrice;
    }
    double paid = Math.max(0, loss - Math.max(0, madeGood));
    double unmovedMwh = twinMwh.get(settledHours - 1);
    // A gain is the store's own once it holds what its twin does.
    boolean level = Math.abs(heldMwh.get(settledHours - 1) - unmovedMwh) <= Numbers.TOLERANCE_MW;
    return new StoreUplift(
        paid,
        level && loss < 0 ? 0 : Numbers.round(loss - paid),
        Math.max(0, Numbers.round(unmovedMwh)));
  }

  /**
   * The twin follows the store's plan. While it holds less than the plan has, it leaves out the
   * discharging, and while it holds more, the charging.
   */
  private static Series twinMw(StoreBid bid, double startMwh) {
    StoreLimits limits = bid.limits();
    double lackingMwh = limits.initialMwh() - startMwh;
    double[] mw = bid.preferredMw().toArray();
    for (int t = 0; t < mw.length && lackingMwh != 0; t++) {
      double gainMwh = limits.gainMwh(mw[t]);
      double leftOutMwh = Numbers.clamp(-lackingMwh, Math.min(0, gainMwh), Math.max(0, gainMwh));
      mw[t] = limits.outputMw(gainMwh - leftOutMwh);
      lackingMwh += leftOutMwh;
    }
    return Series.of(mw);
  }
}
