package org.spuc.iso.clearing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spuc.model.Ask;
import org.spuc.model.BidCurve;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.protocol.message.Dispatch;

/** What a unit or a store costs by its bid. */
public final class AsBid {
  private AsBid() {}

  /**
   * A unit as bid, over its whole range and whatever its commitment, with its reserve at its ask.
   */
  public static PricedUnit wholeUnit(UnitBid bid) {
    List<BidCurve> curves = new ArrayList<>();
    for (int t = 0; t < bid.hours().size(); t++) {
      Ask ask = bid.at(t).ask();
      curves.add(
          bid.curve(t)
              .plusMoveFrom(
                  bid.limits().at(t).maxMw() - ask.reserveMw(),
                  0,
                  ask.reserveMw() > 0 ? ask.reservePrice() : 0));
    }
    return PricedUnit.of(bid.unit(), bid.bus(), bid.limits(), bid.switching(), curves)
        .withReserve(bid.reserve());
  }

  /** The first hours of a schedule along a bid's curves, with its starts and stops. */
  static double energy(UnitBid prices, Dispatch.UnitDispatch schedule, int hours) {
    List<Boolean> on = schedule.bid().commitment().subList(0, hours);
    return startsAndStops(prices, on)
        + Series.generate(
                hours, t -> on.get(t) ? prices.curve(t).cost(schedule.finalMw().get(t)) : 0)
            .sum();
  }

  static double energy(StoreBid prices, Series outputMw, int hours) {
    return Series.generate(hours, t -> prices.cost(t, outputMw.get(t))).sum();
  }

  /** The reserve that the ISO buys from a schedule in its first hours, at a bid's asks. */
  static double reserve(UnitBid prices, Dispatch.UnitDispatch schedule, int hours) {
    return schedule.award() == null
        ? 0
        : Series.generate(
                hours,
                t ->
                    prices.reserveAt(t, schedule.bid().at(t).on()).price()
                        * schedule.operation(t).reserveMw())
            .sum();
  }

  static double startsAndStops(UnitBid bid, List<Boolean> on) {
    return Arrays.stream(bid.switching().byHour(bid.limits().initialH(), on)).sum();
  }
}
