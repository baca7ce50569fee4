package org.spuc.model;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A GENCO's bid for one store. The ISO may move it anywhere within its limits, and carries its
 * energy from hour to hour, so the prices leave out the worth of that energy.
 *
 * @param preferredMw its planned output in each hour; negative while it charges
 * @param chargePrices for each hour, what it gives for each MWh that it takes; never above the
 *     price to discharge
 * @param dischargePrices for each hour, what it asks for each MWh that it gives
 * @param claim null if no loss is carried from one day to the next
 */
public record StoreBid(
    String unit,
    String bus,
    StoreLimits limits,
    Series preferredMw,
    Series chargePrices,
    Series dischargePrices,
    @Nullable StoreClaim claim) {

  /** A bid for a day that stands alone. */
  public StoreBid(
      String unit,
      String bus,
      StoreLimits limits,
      Series preferredMw,
      Series chargePrices,
      Series dischargePrices) {
    this(unit, bus, limits, preferredMw, chargePrices, dischargePrices, null);
  }

  public int hours() {
    return preferredMw.size();
  }

  /** The cost, as bid, of an output at index {@code t}. */
  public double cost(int t, double outputMw) {
    return outputMw * (outputMw < 0 ? chargePrices : dischargePrices).get(t);
  }

  /** What a schedule costs as bid, less what it earns at a price for each hour's index. */
  public double netCost(Series outputsMw, IntToDoubleFunction price) {
    return Series.generate(
            hours(), t -> cost(t, outputsMw.get(t)) - price.applyAsDouble(t) * outputsMw.get(t))
        .sum();
  }

  /**
   * Whether charging and discharging at once, only to lose energy, would pay at a price at index
   * {@code t}.
   */
  public boolean wastePays(int t, double price) {
    double roundTrip = limits.chargeEfficiency() * limits.dischargeEfficiency();
    return roundTrip * (price - dischargePrices.get(t)) > price - chargePrices.get(t);
  }

  /** Its first hours, as a bid that must end with at least some energy. */
  public StoreBid firstHours(int count, double finalMwh) {
    return new StoreBid(
        unit,
        bus,
        limits.withEnds(limits.initialMwh(), finalMwh),
        Series.generate(count, preferredMw::get),
        Series.generate(count, chargePrices::get),
        Series.generate(count, dischargePrices::get));
  }

  public StoreBid preferring(Series otherMw) {
    return new StoreBid(unit, bus, limits, otherMw, chargePrices, dischargePrices, claim);
  }

  public StoreBid withPrices(Series toCharge, Series toDischarge) {
    return new StoreBid(unit, bus, limits, preferredMw, toCharge, toDischarge, claim);
  }

  public StoreBid withPricesOf(StoreBid other) {
    return withPrices(other.chargePrices, other.dischargePrices);
  }

  public StoreBid withLimits(StoreLimits others) {
    return new StoreBid(unit, bus, others, preferredMw, chargePrices, dischargePrices, claim);
  }
}
