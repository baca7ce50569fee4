package org.spuc.verify;

import java.util.List;
import org.spuc.model.OperatingLimits;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.verify.SavedResult.UnitHour;

/** One unit with its schedule, its bid and the prices at its bus, each by the index of the hour. */
record UnitAtPrices(
    Unit unit,
    List<UnitHour> schedule,
    List<BidHour> bids,
    List<HourPrices> prices,
    Horizon horizon) {
  /** The same, as if its horizon ended with the day. */
  UnitAtPrices settled() {
    int hours = horizon.settled();
    return new UnitAtPrices(
        unit,
        schedule.subList(0, hours),
        bids.subList(0, hours),
        prices.subList(0, hours),
        horizon.withoutLookAhead());
  }

  int hours() {
    return schedule.size();
  }

  OperatingLimits limits() {
    return unit.limits();
  }

  /** Its starts and stops as bid. */
  SwitchingCosts switching() {
    return bids.get(0).switching();
  }

  List<Boolean> commitment() {
    return schedule.stream().map(UnitHour::on).toList();
  }

  /** Whether a commitment runs in the hour before t, which for the first is the initial state. */
  boolean onBefore(List<Boolean> on, int t) {
    return t == 0 ? limits().initialH() > 0 : on.get(t - 1);
  }

  /** The most that the start-up and shut-down limits let a commitment give in an hour. */
  double switchingLimitMw(List<Boolean> on, int t) {
    boolean stops = t + 1 < hours() && !on.get(t + 1);
    return Math.min(
        onBefore(on, t) ? Double.POSITIVE_INFINITY : limits().startupLimitMw(),
        stops ? limits().shutdownLimitMw() : Double.POSITIVE_INFINITY);
  }

  String where(int t) {
    return horizon.where("unit " + unit.id(), t);
  }

  /** Its final output along its curves, with its starts and stops. */
  Amount askedForEnergy() {
    Amount asked = new Amount();
    asked.add(Switchings.total(switching(), limits().initialH(), commitment()));
    for (int t = 0; t < hours(); t++) {
      if (schedule.get(t).on()) {
        AskedCurve curve = bids.get(t).curve();
        double mw = schedule.get(t).finalMw();
        asked.add(curve.cost(mw));
        asked.allowFor(curve.priceAbove(mw), mw);
      }
    }
    return asked;
  }

  /** The reserve that it holds in the market, at its asks. */
  Amount askedForReserve() {
    Amount asked = new Amount();
    for (int t = 0; t < hours(); t++) {
      OfferedReserve offer = bids.get(t).offer();
      if (offer != null) {
        asked.add(offer.ask(schedule.get(t).on()), schedule.get(t).finalReserve().totalMw());
      }
    }
    return asked;
  }
}
