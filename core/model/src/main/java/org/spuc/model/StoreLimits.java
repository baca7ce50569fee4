package org.spuc.model;

/**
 * What a store can physically do. Power is measured at its bus, and output is negative while it
 * charges. It never charges and discharges in one hour, so its output decides its energy.
 *
 * @param finalMwh the least that it holds at the end of the horizon
 * @param finalGivesWay whether the ISO may lower that where load would otherwise be shed
 */
public record StoreLimits(
    double chargeMw,
    double dischargeMw,
    double capacityMwh,
    double minMwh,
    double initialMwh,
    double finalMwh,
    double chargeEfficiency,
    double dischargeEfficiency,
    boolean finalGivesWay) {
  /** Limits whose final energy never gives way. */
  public StoreLimits(
      double chargeMw,
      double dischargeMw,
      double capacityMwh,
      double minMwh,
      double initialMwh,
      double finalMwh,
      double chargeEfficiency,
      double dischargeEfficiency) {
    this(
        chargeMw,
        dischargeMw,
        capacityMwh,
        minMwh,
        initialMwh,
        finalMwh,
        chargeEfficiency,
        dischargeEfficiency,
        /* finalGivesWay= */ false);
  }

  /** The energy that it gains in an hour at an output. */
  public double gainMwh(double outputMw) {
    return outputMw < 0 ? -outputMw * chargeEfficiency : -outputMw / dischargeEfficiency;
  }

  /** The output at which it gains this much energy in an hour. */
  public double outputMw(double gainMwh) {
    return gainMwh > 0 ? -gainMwh / chargeEfficiency : -gainMwh * dischargeEfficiency;
  }

  /** The energy that it holds at the end of each hour. */
  public Series storedMwh(Series outputsMw) {
    double[] stored = new double[outputsMw.size()];
    for (int t = 0; t < stored.length; t++) {
      stored[t] = (t == 0 ? initialMwh : stored[t - 1]) + gainMwh(outputsMw.get(t));
    }
    return Series.of(stored);
  }

  /** The most that it can hold after some hours. */
  public double mostMwh(int afterH) {
    return Math.min(capacityMwh, initialMwh + afterH * gainMwh(-chargeMw));
  }

  /** The least that it can hold after some hours of a horizon, and still reach its final energy. */
  public double leastMwh(int afterH, int hours) {
    double reachable = Math.max(minMwh, initialMwh + afterH * gainMwh(dischargeMw));
    return Math.min(
        mostMwh(afterH), Math.max(reachable, finalMwh - (hours - afterH) * gainMwh(-chargeMw)));
  }

  /** Outputs rounded as they are published, and moved where that is needed to keep every limit. */
  public Series rounded(Series outputsMw) {
    int hours = outputsMw.size();
    double[] rounded = new double[hours];
    double mwh = initialMwh;
    for (int t = 0; t < hours; t++) {
      double mw =
          Numbers.clamp(
              outputsMw.get(t),
              outputMw(mostMwh(t + 1) - mwh),
              outputMw(leastMwh(t + 1, hours) - mwh));
      rounded[t] = Numbers.round(Numbers.clamp(mw, -chargeMw, dischargeMw));
      mwh += gainMwh(rounded[t]);
    }
    return Series.of(rounded);
  }

  public StoreLimits withDischargeMw(double other) {
    return new StoreLimits(
        chargeMw,
        other,
        capacityMwh,
        minMwh,
        initialMwh,
        finalMwh,
        chargeEfficiency,
        dischargeEfficiency,
        finalGivesWay);
  }

  public StoreLimits withEnds(double firstMwh, double lastMwh) {
    return new StoreLimits(
        chargeMw,
        dischargeMw,
        capacityMwh,
        minMwh,
        firstMwh,
        lastMwh,
        chargeEfficiency,
        dischargeEfficiency,
        finalGivesWay);
  }

  public StoreLimits withFinalGivingWay(boolean givesWay) {
    return new StoreLimits(
        chargeMw,
        dischargeMw,
        capacityMwh,
        minMwh,
        initialMwh,
        finalMwh,
        chargeEfficiency,
        dischargeEfficiency,
        givesWay);
  }

  /** The same, free to end the horizon empty. */
  public StoreLimits withoutFinal() {
    return withEnds(initialMwh, minMwh);
  }
}
