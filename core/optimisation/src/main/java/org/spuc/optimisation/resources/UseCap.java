package org.spuc.optimisation.resources;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;

/**
 * A limit on what some units use together, such as fuel, in the hours with indexes from {@code
 * firstT} to before {@code endT}. A dispatch may pass it at its price of a violation, for each MWh
 * of the unit with the greatest rate.
 *
 * @param rates the use for each MWh, by the unit's position in the dispatch; all are above zero
 */
public record UseCap(int firstT, int endT, NavigableMap<Integer, Double> rates, double most) {
  /** A GENCO's limit on its units' MWh, given each unit's position and its bid. */
  public static UseCap of(
      UseLimit limit, ToIntFunction<String> position, IntFunction<UnitBid> bids) {
    NavigableMap<Integer, Double> rates = new TreeMap<>();
    for (UseLimit.Rate rate : limit.rates()) {
      if (rate.usage().perMwh() > 0) {
        rates.put(position.applyAsInt(rate.unit()), rate.usage().perMwh());
      }
    }
    return new UseCap(
        limit.firstHour() - 1,
        limit.lastHour(),
        rates,
        limit.roomForOutput(unit -> bids.apply(position.applyAsInt(unit))));
  }

  /** The use that counts as one MWh. */
  public double greatestRate() {
    return rates.values().stream().mapToDouble(Double::doubleValue).max().orElse(1);
  }

  /** It, with room for some more MWh. */
  public UseCap plusMwh(double mwh) {
    return new UseCap(firstT, endT, rates, most + mwh * greatestRate());
  }

  /** By how many MWh some outputs, by unit and hour, pass it; negative if they leave room. */
  public double excessMwh(double[][] outputsMw) {
    double used = 0;
    for (Map.Entry<Integer, Double> rate : rates.entrySet()) {
      used += rate.getValue() * Arrays.stream(outputsMw[rate.getKey()], firstT, endT).sum();
    }
    return (used - most) / greatestRate();
  }
}
