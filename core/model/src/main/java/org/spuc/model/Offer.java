package org.spuc.model;

/**
 * One unit-hour of a bid: the plan, the range in which the ISO may move it (zero when it is off),
 * and the prices of moving it up and down.
 */
public record Offer(
    Operation plan, double lowMw, double highMw, double incPrice, double decPrice, Ask ask) {

  /** The offer of the whole range that the unit's limits allow around its plan at index t. */
  public static Offer of(
      OperatingLimits limits, int t, Operation plan, double incPrice, double decPrice, Ask ask) {
    return of(limits, t, plan, ReserveSale.OUTSIDE, incPrice, decPrice, ask);
  }

  /** The same, where only reserve that is sold outside the market narrows the range. */
  public static Offer of(
      OperatingLimits limits,
      int t,
      Operation plan,
      ReserveSale sale,
      double incPrice,
      double decPrice,
      Ask ask) {
    double mw = plan.preferredMw();
    double low = plan.on() ? Math.min(mw, Numbers.round(limits.lowMw(t, mw))) : 0;
    double soldMw = sale == ReserveSale.OUTSIDE ? plan.reserveMw() : 0;
    double high = plan.on() ? Math.max(mw, Numbers.round(limits.highMw(t, mw, soldMw))) : 0;
    return new Offer(plan, low, high, incPrice, decPrice, ask);
  }

  public boolean on() {
    return plan.on();
  }
}
