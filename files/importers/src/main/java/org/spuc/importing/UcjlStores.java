package org.spuc.importing;

import java.util.DoubleSummaryStatistics;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;

/** The storage units of a UnitCommitment.jl instance. */
final class UcjlStores {
  private final JsonItem item;
  private final int hours;
  private final Notes notes;

  private UcjlStores(JsonItem item, int hours, Notes notes) {
    this.item = item;
    this.hours = hours;
    this.notes = notes;
  }

  /** A field that is not read here, such as the loss factor, is noted by the caller as left out. */
  static Store read(JsonItem item, int hours, Notes notes) {
    return Stores.checked(new UcjlStores(item, hours, notes).store(), hours, item.place());
  }

  private Store store() {
    Series minMwh = item.series("Minimum level (MWh)", 0, hours);
    StoreLimits limits =
        new StoreLimits(
            ceiling("Maximum charge rate (MW)"),
            ceiling("Maximum discharge rate (MW)"),
            ceiling("Maximum level (MWh)"),
            limits(minMwh).getMax(),
            item.number("Initial level (MWh)", 0),
            item.number("Last period minimum level (MWh)", minMwh.get(hours - 1)),
            mean(item.series("Charge efficiency", 1, hours)),
            mean(item.series("Discharge efficiency", 1, hours)));
    if (item.flags("Allow simultaneous charging and discharging", hours).stream()
        .anyMatch(flag -> flag.asBoolean(true))) {
      notes.assumed(
          "a store never charges and discharges in one hour, though the source allows it",
          item.name);
    }
    double chargeCost = mean(item.series("Charge cost ($/MW)", hours));
    if (chargeCost != 0) {
      notes.assumed("the cost of charging is paid when that energy is discharged", item.name);
    }
    double roundTrip = limits.chargeEfficiency() * limits.dischargeEfficiency();
    return new Store(
        item.name,
        item.text("Bus"),
        limits,
        Numbers.round(mean(item.series("Discharge cost ($/MW)", hours)) + chargeCost / roundTrip));
  }

  private double ceiling(String key) {
    return limits(item.series(key, hours)).getMin();
  }

  private DoubleSummaryStatistics limits(Series values) {
    DoubleSummaryStatistics range = values.stream().summaryStatistics();
    if (range.getMin() < range.getMax()) {
      notes.assumed("a store's limit that changes by the hour is its tightest", item.name);
    }
    return range;
  }

  private double mean(Series values) {
    if (values.stream().distinct().count() == 1) {
      return values.get(0);
    }
    notes.assumed("a store's cost or efficiency that changes by the hour is its mean", item.name);
    return Numbers.round(values.sum() / hours);
  }
}
