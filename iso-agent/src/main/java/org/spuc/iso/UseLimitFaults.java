package org.spuc.iso;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;
import org.spuc.protocol.message.Bid;

/** Finds what is wrong with a bid's limits on fuel and emissions, of which nothing is trusted. */
final class UseLimitFaults {
  private static final List<String> MEASURES = List.of("fuel", "emission");

  /** A limit is in the GENCO's own measure, so it may be far larger than any MW or price. */
  private static final double LARGEST = 1e15;

  private UseLimitFaults() {}

  static Optional<String> of(Bid bid, int hours) {
    Set<String> units = bid.units().stream().map(UnitBid::unit).collect(Collectors.toSet());
    Map<String, Integer> lastHours = new HashMap<>();
    for (UseLimit limit : bid.useLimits()) {
      if (!MEASURES.contains(limit.measure())) {
        return Optional.of("a limit's measure is neither fuel nor emission");
      }
      String name = "its " + limit.measure() + " limit ";
      if (limit.firstHour() <= lastHours.getOrDefault(limit.measure(), 0)
          || limit.lastHour() < limit.firstHour()
          || limit.lastHour() > hours) {
        return Optional.of(name + "has hours that overlap another's, or lie outside the run");
      }
      lastHours.put(limit.measure(), limit.lastHour());
      Set<String> named = new HashSet<>();
      if (!limit.rates().stream()
          .allMatch(rate -> units.contains(rate.unit()) && named.add(rate.unit()))) {
        return Optional.of(name + "names a unit twice, or one that is not in the bid");
      }
      if (!(limit.most() >= 0 && limit.most() <= LARGEST)
          || !limit.rates().stream()
              .map(UseLimit.Rate::usage)
              .flatMapToDouble(use -> DoubleStream.of(use.perHour(), use.perMwh(), use.perStart()))
              .allMatch(BidFaults::amount)) {
        return Optional.of(name + "holds a number that is NaN, negative or out of range");
      }
    }
    return Optional.empty();
  }
}
