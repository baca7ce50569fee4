package org.spuc.verify;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;

/** One store with its schedule, its bid and its nodal prices, each by the index of the hour. */
record PricedStore(
    Store store,
    List<SavedResult.UnitHour> schedule,
    List<StoreBidHour> bids,
    List<Double> prices) {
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
    return "store " + store.id() + ", hour " + (t + 1);
  }
}
