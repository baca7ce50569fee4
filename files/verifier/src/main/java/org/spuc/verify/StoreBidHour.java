package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import org.jspecify.annotations.Nullable;
import org.spuc.model.StoreClaim;
import org.spuc.model.StoreLimits;
import org.spuc.text.Columns;

/** A row of {@code store_bids.csv}. */
record StoreBidHour(
    String genco,
    double chargePrice,
    double dischargePrice,
    StoreLimits limits,
    @Nullable StoreClaim claim) {
  static final Columns COLUMNS =
      Columns.of(
              number("hour"),
              text("unit"),
              text("genco"),
              number("charge_price"),
              number("discharge_price"),
              number("charge_mw"),
              number("discharge_mw"),
              number("capacity_mwh"),
              number("min_mwh"),
              number("initial_mwh"),
              number("final_mwh"),
              number("charge_efficiency"),
              number("discharge_efficiency"))
          .withOptional(number("unpaid"), number("unmoved_mwh"), text("last_day"));

  static StoreBidHour of(SavedTable.Row row) {
    return new StoreBidHour(
        row.id("genco"),
        row.number("charge_price"),
        row.number("discharge_price"),
        new StoreLimits(
            row.number("charge_mw"),
            row.number("discharge_mw"),
            row.number("capacity_mwh"),
            row.number("min_mwh"),
            row.number("initial_mwh"),
            row.number("final_mwh"),
            row.number("charge_efficiency"),
            row.number("discharge_efficiency")),
        row.has("unpaid")
            ? new StoreClaim(row.number("unpaid"), row.number("unmoved_mwh"), row.flag("last_day"))
            : null);
  }

  /** The price that it bids on the side of zero on which an output lies. */
  double priceAt(double mw) {
    return mw < 0 ? chargePrice : dischargePrice;
  }

  /** What an output earns beyond its cost as bid. */
  double profit(double price, double mw) {
    return (price - priceAt(mw)) * mw;
  }

  /** What it pays for each MWh that it adds to its energy. */
  double costOfFilling(double price) {
    return (price - chargePrice) / limits.chargeEfficiency();
  }

  /** What it earns for each MWh that it takes from its energy. */
  double gainOfEmptying(double price) {
    return (price - dischargePrice) * limits.dischargeEfficiency();
  }

  /** Whether it would gain by charging and discharging at once, which it cannot do. */
  boolean wastePays(double price) {
    return gainOfEmptying(price) > costOfFilling(price);
  }
}
