package org.spuc.verify;

import java.util.List;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.verify.SavedResult.UnitHour;

/**
 * Checks that a unit's priced output earns it the most at its marginal prices, given its
 * commitment. That is so exactly if each ramp can be given a shadow price, zero unless the ramp is
 * used in full, such that in every hour
 *
 * <pre>nodal price - ramp price into the hour + ramp price out of it = marginal bid.</pre>
 *
 * <p>In a reserve market, the marginal bid includes what the last MW would have earned as reserve,
 * and the priced reserve must be the best beside the priced output.
 *
 * <p>At a step or at an end of the range the marginal bid is an interval, so the check carries the
 * interval of possible ramp prices from hour to hour.
 */
final class MarginalAnswer {
  /** The pricing problem widens ranges, steps and ramps by a few thousandths of a MW. */
  private static final double SLACK_MW = 0.01;

  private static final double PRICE_TOLERANCE = 1e-3;
  private static final double ANY = Double.POSITIVE_INFINITY;

  private record Interval(double low, double high) {
    static final Interval ZERO = new Interval(0, 0);

    Interval plus(Interval other) {
      return new Interval(low + other.low, high + other.high);
    }

    Interval within(Interval other) {
      return new Interval(Math.max(low, other.low), Math.min(high, other.high));
    }
  }

  private final UnitAtPrices unit;
  private final OperatingLimits limits;
  private final List<Boolean> on;
  private final Faults faults;

  private MarginalAnswer(UnitAtPrices unit, Faults faults) {
    this.unit = unit;
    this.faults = faults;
    limits = unit.limits();
    on = unit.commitment();
  }

  static void check(UnitAtPrices unit, Faults faults) {
    new MarginalAnswer(unit, faults).check();
  }

  private void check() {
    Interval rampPrice = Interval.ZERO;
    for (int t = 0; t < unit.hours(); t++) {
      Interval range = on.get(t) ? rangeMw(t) : Interval.ZERO;
      faults.within(
          "priced_output", unit.where(t), "priced_mw", mw(t), range.low(), range.high(), SLACK_MW);
      checkReserve(t);
      if (!on.get(t)) {
        continue;
      }
      Interval needed = rampPrice.plus(bidLessPrice(t, range));
      Interval allowed = rampPriceAfter(t);
      rampPrice = needed.within(allowed);
      if (rampPrice.low() > rampPrice.high()) {
        faults.add(
            "best_answer",
            unit.where(t),
            "at a price of "
                + Numbers.text(unit.prices().get(t).energy())
                + ", its bid would earn more "
                + (needed.high() < allowed.low() ? "above" : "below")
                + " its priced output of "
                + Numbers.text(mw(t))
                + " MW");
        rampPrice = allowed;
      }
    }
  }

  /**
   * Where a price is too near the ask, or the other kind's price, to decide, either answer will do.
   */
  private void checkReserve(int t) {
    BidHour bid = unit.bids().get(t);
    HeldReserve held = unit.schedule().get(t).pricedReserve();
    if (held == null || bid.offer() == null) {
      return;
    }
    HourPrices prices = unit.prices().get(t);
    HourPrices doubt = new HourPrices(0, 2 * PRICE_TOLERANCE, PRICE_TOLERANCE);
    HeldReserve least = bid.bestReserve(prices.plus(doubt, -1), on.get(t), mw(t));
    HeldReserve most = bid.bestReserve(prices.plus(doubt, 1), on.get(t), mw(t));
    faults.within(
        "best_answer",
        unit.where(t),
        "priced_spinning_mw at these prices",
        held.spinningMw(),
        least.spinningMw(),
        most.spinningMw(),
        SLACK_MW);
    faults.within(
        "best_answer",
        unit.where(t),
        "the priced reserve of both kinds at these prices",
        held.totalMw(),
        least.totalMw(),
        most.totalMw(),
        SLACK_MW);
  }

  private double mw(int t) {
    return unit.schedule().get(t).pricedMw();
  }

  /** The offered range with the reserve that can be recalled, within the limits on switching. */
  private Interval rangeMw(int t) {
    UnitHour hour = unit.schedule().get(t);
    double reachMw = Math.min(unit.bids().get(t).maxMw(), hour.preferredMw() + limits.adjustUpMw());
    double recallableMw = Math.max(0, Math.min(hour.soldOutsideMw(), reachMw - hour.highMw()));
    Interval range =
        new Interval(
            hour.lowMw(), Math.min(hour.highMw() + recallableMw, unit.switchingLimitMw(on, t)));
    Double initialMw = limits.initialMw();
    if (t == 0 && initialMw != null && unit.onBefore(on, 0)) {
      return range.within(
          new Interval(initialMw - limits.rampDownMw(), initialMw + limits.rampUpMw()));
    }
    return range;
  }

  private Interval bidLessPrice(int t, Interval range) {
    double belowMw = mw(t) - SLACK_MW;
    double aboveMw = mw(t) + SLACK_MW;
    double price = unit.prices().get(t).energy();
    return new Interval(
        belowMw <= range.low() ? -ANY : marginalBid(t, belowMw) - price - PRICE_TOLERANCE,
        aboveMw >= range.high() ? ANY : marginalBid(t, aboveMw) - price + PRICE_TOLERANCE);
  }

  private double marginalBid(int t, double mw) {
    BidHour bid = unit.bids().get(t);
    if (bid.offer() != null) {
      return bid.curve().priceBelow(mw) + bid.reserveForgone(unit.prices().get(t), mw);
    }
    boolean recalled = mw > unit.schedule().get(t).highMw();
    return bid.curve().priceBelow(mw) + (recalled ? bid.reservePrice() : 0);
  }

  /** Checks the ramp to the next hour, and returns the prices that it may have. */
  private Interval rampPriceAfter(int t) {
    if (t + 1 == unit.hours() || !on.get(t + 1)) {
      return Interval.ZERO;
    }
    double riseMw = mw(t + 1) - mw(t);
    faults.within(
        "priced_output",
        unit.where(t + 1),
        "the rise of priced_mw",
        riseMw,
        -limits.rampDownMw(),
        limits.rampUpMw(),
        SLACK_MW);
    return new Interval(
        riseMw <= -limits.rampDownMw() + SLACK_MW ? -ANY : 0,
        riseMw >= limits.rampUpMw() - SLACK_MW ? ANY : 0);
  }
}
