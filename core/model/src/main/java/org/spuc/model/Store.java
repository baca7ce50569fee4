package org.spuc.model;

import org.jspecify.annotations.Nullable;

/**
 * A store of energy as its owner knows it. Stores and units share one set of ids.
 *
 * @param costPerMwh its true cost for each MWh that it discharges
 * @param claim null unless this is one day of several
 */
public record Store(
    String id, String bus, StoreLimits limits, double costPerMwh, @Nullable StoreClaim claim) {
  /** The label under which results group every store. */
  public static final String TECHNOLOGY = "storage";

  public Store(String id, String bus, StoreLimits limits, double costPerMwh) {
    this(id, bus, limits, costPerMwh, null);
  }

  /** Its true cost in an hour at an output. */
  public double cost(double outputMw) {
    return costPerMwh * Math.max(0, outputMw);
  }

  /** The bid that asks exactly its true cost. */
  public StoreBid bidAtCost(Series preferredMw) {
    int hours = preferredMw.size();
    return new StoreBid(
        id,
        bus,
        limits,
        preferredMw,
        Series.generate(hours, t -> 0),
        Series.generate(hours, t -> costPerMwh));
  }
}
