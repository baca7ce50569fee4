package org.spuc.verify;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;

/** One store with its schedule, its bid and its nodal prices, each by the index of the hour. */
record StoreAtPrices(
    Store store,
    List<SavedResult.UnitHour> schedule,
    List<StoreBidHour> bids,
    List<Double> prices,
    Horizon horizon) {
  /**
   * The same without its look-ahead, and so bound to end the day with the energy that it really
   * holds then.
   */
  StoreAtPrices settled() {
    int hours = horizon.settled();
    if (hours == hours()) {
      return this;
    }
    double heldMwh =
        limits().initialMwh()
            + schedule.stream()
                .limit(hours)
                .mapToDouble(hour -> StoreChecks.gainMwh(limits(), hour.finalMw()))
                .sum();
    StoreLimits ending = limits().withEnds(limits().initialMwh(), heldMwh);
    return new StoreAtPrices(
        store,
        schedule.subList(0, hours),
        bids.stream()
            .limit(hours)
            .map(
                bid ->
                    new StoreBidHour(
                        bid.genco(), bid.chargePrice(), bid.dischargePrice(), ending, bid.claim()))
            .toList(),
        prices.subList(0, hours),
        horizon.withoutLookAhead());
  }

  int hours() {
    return schedule.size();
  }

  /** Its limits as bid. */
  StoreLimits limits() {
    return bids.get(0).limits();
  }

  /** What some outputs earn at its prices beyond their cost as bid. */
  double profit(ToDoubleFunction<SavedResult.UnitHour> output) {
    return IntStream.range(0, hours())
        .mapToDouble(t -> bids.get(t).profit(prices.get(t), output.applyAsDouble(schedule.get(t))))
        .sum();
  }

  /** Whether waste pays in some hour, at prices that are lower by a margin. */
  boolean wastePays(double margin) {
    return IntStream.range(0, hours()).anyMatch(t -> bids.get(t).wastePays(prices.get(t) - margin));
  }

  String where(int t) {
    return horizon.where("store " + store.id(), t);
  }

  /** Its final output at the prices of its bid. */
  Amount asked() {
    Amount asked = new Amount();
    for (int t = 0; t < hours(); t++) {
      double mw = schedule.get(t).finalMw();
      asked.add(bids.get(t).priceAt(mw), mw);
    }
    return asked;
  }
}
