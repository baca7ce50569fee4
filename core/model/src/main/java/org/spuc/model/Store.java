package org.spuc.model;

/**
 * A store of energy as its owner knows it. Stores and units share one set of ids.
 *
 * @param costPerMwh its true cost for each MWh that it discharges
 */
public record Store(String id, String bus, StoreLimits limits, double costPerMwh) {
  /** The label under which results group every store. */
  public static final String TECHNOLOGY = "storage";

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
