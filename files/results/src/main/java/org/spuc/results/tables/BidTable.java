package org.spuc.results.tables;

import java.util.List;
import java.util.Map;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreClaim;
import org.spuc.model.StoreLimits;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.results.day.DayResult;
import org.spuc.text.CsvFile;

/**
 * Builds {@code bids.csv} and {@code store_bids.csv}, which have every price of the final bids in
 * each hour.
 */
public final class BidTable {
  private BidTable() {}

  public static void write(Rows csv, DayResult day) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of(
                "hour",
                "unit",
                "genco",
                "min_mw",
                "max_mw",
                "no_load",
                "curve_mw",
                "curve_price",
                "start_hours_off",
                "start_price",
                "stop_price",
                "ask_mw",
                "reserve_mw",
                "reserve_price",
                "raise_price",
                "lower_price",
                "run_value"),
            List.of(
                "spinning_max_mw",
                "non_spinning_max_mw",
                "running_reserve_price",
                "standby_reserve_price"),
            day.hasReserveMarket());
    for (int t = 0; t < day.hours(); t++) {
      for (Map.Entry<String, Dispatch> genco : day.dispatches().entrySet()) {
        for (Dispatch.UnitDispatch unit : genco.getValue().units()) {
          addRow(table, t, genco.getKey(), unit.bid());
        }
      }
    }
  }

  private static void addRow(GrowingTable table, int t, String genco, UnitBid bid) {
    Availability range = bid.limits().at(t);
    BidCurve curve = bid.curve(t);
    List<StartupCost> starts = bid.switching().startup();
    Ask ask = bid.at(t).ask();
    ReserveOffer offer = bid.reserve();
    table.row(
        t + 1,
        bid.unit(),
        genco,
        range.minMw(),
        range.maxMw(),
        curve.noLoad(),
        curve.outputsMw(),
        curve.prices(),
        Series.generate(starts.size(), i -> starts.get(i).hoursOff()),
        Series.generate(starts.size(), i -> starts.get(i).cost()),
        bid.switching().shutdown(),
        ask.outputMw(),
        ask.reserveMw(),
        ask.reservePrice(),
        ask.raisePrice(),
        ask.lowerPrice(),
        ask.runValue(),
        offer == null ? null : offer.spinningMw(),
        offer == null ? null : offer.nonSpinningMw(),
        offer == null ? null : offer.runningPrices().get(t),
        offer == null ? null : offer.standbyPrices().get(t));
  }

  public static void writeStores(Rows csv, DayResult day) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of(
                "hour",
                "unit",
                "genco",
                "charge_price",
                "discharge_price",
                "charge_mw",
                "discharge_mw",
                "capacity_mwh",
                "min_mwh",
                "initial_mwh",
                "final_mwh",
                "charge_efficiency",
                "discharge_efficiency"),
            List.of("unpaid", "unmoved_mwh", "last_day"),
            day.opened().days() > 1
                || day.stores().stream().anyMatch(store -> store.bid().claim() != null));
    for (int t = 0; t < day.hours(); t++) {
      for (Map.Entry<String, Dispatch> genco : day.dispatches().entrySet()) {
        for (Dispatch.StoreDispatch store : genco.getValue().stores()) {
          StoreBid bid = store.bid();
          StoreLimits limits = bid.limits();
          StoreClaim claim = bid.claim();
          table.row(
              t + 1,
              bid.unit(),
              genco.getKey(),
              bid.chargePrices().get(t),
              bid.dischargePrices().get(t),
              limits.chargeMw(),
              limits.dischargeMw(),
              limits.capacityMwh(),
              limits.minMwh(),
              limits.initialMwh(),
              limits.finalMwh(),
              CsvFile.exact(limits.chargeEfficiency()),
              CsvFile.exact(limits.dischargeEfficiency()),
              claim == null ? null : claim.unpaid(),
              claim == null ? null : claim.unmovedMwh(),
              claim == null ? null : claim.lastDay());
        }
      }
    }
  }
}
