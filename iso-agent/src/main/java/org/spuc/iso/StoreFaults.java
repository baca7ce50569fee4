package org.spuc.iso;

import static org.spuc.model.Numbers.TOLERANCE_MW;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreClaim;
import org.spuc.model.StoreLimits;
import org.spuc.network.PowerSystem;

/**
 * Finds what is wrong with one store's bid. A bid comes from outside, so nothing in it is trusted.
 */
final class StoreFaults {
  /** A lower efficiency would defeat the solvers' tolerances. */
  private static final double LEAST_EFFICIENCY = 1e-6;

  /** A claim of more could overflow a sum of cents. */
  private static final double MOST_DOLLARS = 1e12;

  private StoreFaults() {}

  static Optional<String> of(StoreBid bid, PowerSystem system) {
    if (!system.topology().hasBus(bid.bus())) {
      return Optional.of("unknown bus " + bid.bus());
    }
    List<Series> series = List.of(bid.preferredMw(), bid.chargePrices(), bid.dischargePrices());
    if (series.stream().anyMatch(values -> values.size() != system.hours())) {
      return Optional.of("it does not cover exactly the run's " + system.hours() + " hours");
    }
    if (!series.stream().flatMapToDouble(Series::stream).allMatch(BidFaults::number)) {
      return Optional.of("a number is NaN, infinite or out of range");
    }
    StoreClaim claim = bid.claim();
    if (claim != null
        && !(Math.abs(claim.unpaid()) < MOST_DOLLARS && BidFaults.amount(claim.unmovedMwh()))) {
      return Optional.of("its claim from earlier days is NaN or out of range");
    }
    return sound(bid.limits())
        ? planFault(bid)
        : Optional.of("a limit is NaN or out of range, or its limits contradict each other");
  }

  private static boolean sound(StoreLimits limits) {
    return DoubleStream.of(
                limits.chargeMw(),
                limits.dischargeMw(),
                limits.capacityMwh(),
                limits.minMwh(),
                limits.initialMwh(),
                limits.finalMwh())
            .allMatch(BidFaults::amount)
        && DoubleStream.of(limits.chargeEfficiency(), limits.dischargeEfficiency())
            .allMatch(share -> share >= LEAST_EFFICIENCY && share <= 1)
        && limits.minMwh() <= limits.initialMwh()
        && limits.initialMwh() <= limits.capacityMwh();
  }

  /** The ISO relies on the plan being one that the store can follow. */
  private static Optional<String> planFault(StoreBid bid) {
    StoreLimits limits = bid.limits();
    Series storedMwh = limits.storedMwh(bid.preferredMw());
    double roundingMwh = TOLERANCE_MW / limits.dischargeEfficiency();
    for (int t = 0; t < bid.hours(); t++) {
      String hour = " in hour " + (t + 1);
      double mw = bid.preferredMw().get(t);
      if (bid.chargePrices().get(t) > bid.dischargePrices().get(t)) {
        return Optional.of("the price to charge is above the price to discharge" + hour);
      }
      if (mw > limits.dischargeMw() + TOLERANCE_MW || -mw > limits.chargeMw() + TOLERANCE_MW) {
        return Optional.of("the preferred output passes its power" + hour);
      }
      if (storedMwh.get(t) > limits.capacityMwh() + roundingMwh
          || storedMwh.get(t) < limits.minMwh() - roundingMwh) {
        return Optional.of("the preferred output takes its energy outside its limits" + hour);
      }
    }
    return storedMwh.get(bid.hours() - 1) < limits.finalMwh() - roundingMwh
        ? Optional.of("the preferred output leaves it below its final energy")
        : Optional.empty();
  }
}
