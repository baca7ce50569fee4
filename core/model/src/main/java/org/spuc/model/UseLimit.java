package org.spuc.model;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The most fuel that a GENCO's units may burn together in some hours, or the most that they may
 * emit. It binds the ISO's dispatch as it does the GENCO's plan.
 *
 * @param measure "fuel" or "emission"
 * @param firstHour counted from 1, like the last, which is included
 * @param rates of each unit that uses any
 */
public record UseLimit(String measure, int firstHour, int lastHour, double most, List<Rate> rates) {
  public UseLimit {
    rates = List.copyOf(rates);
  }

  /** What one unit uses for each hour on, each MWh and each start. */
  public record Rate(String unit, Usage usage) {}

  /** A company's limits. Each further day of the look-ahead has the whole limit again. */
  public static List<UseLimit> of(Company company) {
    return Stream.concat(
            daily(company, "fuel", Unit::fuel, company.fuelLimit()),
            daily(company, "emission", Unit::emission, company.emissionLimit()))
        .toList();
  }

  private static Stream<UseLimit> daily(
      Company company, String measure, Function<Unit, Usage> usage, double most) {
    List<Rate> rates =
        company.units().stream()
            .map(unit -> new Rate(unit.id(), usage.apply(unit)))
            .filter(rate -> !rate.usage().equals(Usage.NONE))
            .toList();
    if (most == Numbers.NO_LIMIT || rates.isEmpty()) {
      return Stream.empty();
    }
    int dayHours = company.dayHours();
    return IntStream.iterate(0, t -> t < company.hours(), t -> t + dayHours)
        .mapToObj(
            t ->
                new UseLimit(measure, t + 1, Math.min(company.hours(), t + dayHours), most, rates));
  }

  /** Whether it counts the hour with index {@code t}. */
  public boolean covers(int t) {
    return t >= firstHour - 1 && t < lastHour;
  }

  /**
   * What is left for the units' MWh, once their hours on and their starts as bid are taken off. It
   * is never less than they must use at the bottom of their ranges, so some dispatch keeps it.
   */
  public double roomForOutput(Function<String, UnitBid> bids) {
    double leastUse = useOfOutput(unit -> lowestMw(bids.apply(unit)));
    return Math.max(leastUse, most - useOfCommitment(bids));
  }

  /** What the units use at these outputs, with their commitment as bid. */
  public double use(Function<String, UnitBid> bids, Function<String, Series> outputsMw) {
    return useOfCommitment(bids) + useOfOutput(outputsMw);
  }

  private double useOfOutput(Function<String, Series> outputsMw) {
    double use = 0;
    for (Rate rate : rates) {
      use +=
          rate.usage().perMwh()
              * outputsMw.apply(rate.unit()).stream().limit(lastHour).skip(firstHour - 1).sum();
    }
    return use;
  }

  private double useOfCommitment(Function<String, UnitBid> bids) {
    double use = 0;
    for (Rate rate : rates) {
      UnitBid bid = bids.apply(rate.unit());
      for (int t = firstHour - 1; t < lastHour; t++) {
        boolean wasOn = t == 0 ? bid.limits().initiallyOn() : bid.at(t - 1).on();
        if (bid.at(t).on()) {
          use += rate.usage().perHour() + (wasOn ? 0 : rate.usage().perStart());
        }
      }
    }
    return use;
  }

  /** The least outputs that keep a bid's ranges and its ramps. */
  private static Series lowestMw(UnitBid bid) {
    OperatingLimits limits = bid.limits();
    double[] mw = new double[bid.hours().size()];
    double before = limits.initiallyOn() ? Objects.requireNonNullElse(limits.initialMw(), 0.0) : 0;
    for (int t = 0; t < mw.length; t++) {
      mw[t] = bid.at(t).on() ? Math.max(bid.at(t).lowMw(), before - limits.rampDownMw()) : 0;
      before = mw[t];
    }
    for (int t = mw.length - 2; t >= 0; t--) {
      mw[t] = bid.at(t).on() ? Math.max(mw[t], mw[t + 1] - limits.rampUpMw()) : 0;
    }
    return Series.of(mw);
  }

  /** What a unit uses for each MWh at index {@code t}. */
  public double perMwh(String unit, int t) {
    return rates.stream()
        .filter(rate -> covers(t) && rate.unit().equals(unit))
        .mapToDouble(rate -> rate.usage().perMwh())
        .sum();
  }
}
