package org.spuc.testing;

import org.spuc.model.Store;
import org.spuc.model.StoreLimits;

/** Builds a store, which by default is lossless and free, and starts and may end empty. */
public final class StoreBuilder {
  private final String id;
  private final String bus;
  private double chargeMw = 10;
  private double dischargeMw = 10;
  private double capacityMwh = 10;
  private double minMwh;
  private double initialMwh;
  private double finalMwh;
  private double chargeEfficiency = 1;
  private double dischargeEfficiency = 1;
  private double costPerMwh;

  private StoreBuilder(String id, String bus) {
    this.id = id;
    this.bus = bus;
  }

  public static StoreBuilder store(String id, String bus) {
    return new StoreBuilder(id, bus);
  }

  public StoreBuilder power(double inMw, double outMw) {
    chargeMw = inMw;
    dischargeMw = outMw;
    return this;
  }

  public StoreBuilder energy(double leastMwh, double mostMwh) {
    minMwh = leastMwh;
    capacityMwh = mostMwh;
    return this;
  }

  public StoreBuilder ends(double firstMwh, double lastMwh) {
    initialMwh = firstMwh;
    finalMwh = lastMwh;
    return this;
  }

  public StoreBuilder efficiencies(double charging, double discharging) {
    chargeEfficiency = charging;
    dischargeEfficiency = discharging;
    return this;
  }

  public StoreBuilder costPerMwh(double dollars) {
    costPerMwh = dollars;
    return this;
  }

  public Store build() {
    return new Store(
        id,
        bus,
        new StoreLimits(
            chargeMw,
            dischargeMw,
            capacityMwh,
            minMwh,
            initialMwh,
            finalMwh,
            chargeEfficiency,
            dischargeEfficiency),
        costPerMwh);
  }
}
