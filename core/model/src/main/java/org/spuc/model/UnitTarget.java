package org.spuc.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One unit's part in a secure schedule that the ISO has found: when it runs, and an output that it
 * can reach. It is a suggestion beside cuts, and an order in a direction.
 */
public record UnitTarget(String unit, List<Boolean> on, Series outputMw) {
  public UnitTarget {
    on = List.copyOf(on);
  }

  /** Whether the bid already has this commitment and offers this output at index {@code t}. */
  public boolean metBy(UnitBid bid, int t) {
    Offer offer = bid.at(t);
    double mw = outputMw.get(t);
    return offer.on() == on.get(t)
        && Math.abs(mw - Numbers.clamp(mw, offer.lowMw(), offer.highMw()))
            <= Numbers.TOLERANCE_MW / 10;
  }

  public boolean metBy(UnitBid bid) {
    return IntStream.range(0, on.size()).allMatch(t -> metBy(bid, t));
  }

  /**
   * The bid if it complies; otherwise one that prefers the target and keeps the reserve that fits.
   */
  public UnitBid imposeOn(UnitBid bid) {
    if (metBy(bid)) {
      return bid;
    }
    List<Offer> offers = new ArrayList<>();
    for (int t = 0; t < on.size(); t++) {
      Offer old = bid.at(t);
      double mw = outputMw.get(t);
      double room = old.on() == on.get(t) ? Math.max(0, bid.limits().at(t).maxMw() - mw) : 0;
      double spinning = Math.min(old.plan().spinningMw(), room);
      double nonSpinning = Math.min(old.plan().nonSpinningMw(), room - spinning);
      Operation plan =
          new Operation(on.get(t), mw, Numbers.round(spinning), Numbers.round(nonSpinning));
      offers.add(
          Offer.of(
              bid.limits(), t, plan, bid.reserveSale(), old.incPrice(), old.decPrice(), old.ask()));
    }
    return new UnitBid(
        bid.unit(),
        bid.bus(),
        bid.limits(),
        bid.switching(),
        offers,
        outputMw,
        bid.curves(),
        bid.curveOfHour(),
        bid.reserve());
  }
}
