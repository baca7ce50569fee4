package org.spuc.results.tables;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.text.CsvFile;

/** Builds {@code bids.csv}, which has every price of the final bids for each unit in each hour. */
public final class BidTable {
  private BidTable() {}

  public static void write(CsvFile csv, int hours, NavigableMap<String, Dispatch> dispatches) {
    csv.row(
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
        "run_value");
    for (int t = 0; t < hours; t++) {
      for (Map.Entry<String, Dispatch> genco : dispatches.entrySet()) {
        for (Dispatch.UnitDispatch unit : genco.getValue().units()) {
          addRow(csv, t, genco.getKey(), unit.bid());
        }
      }
    }
  }

  private static void addRow(CsvFile csv, int t, String genco, UnitBid bid) {
    Availability range = bid.limits().at(t);
    BidCurve curve = bid.curve(t);
    List<StartupCost> starts = bid.switching().startup();
    Ask ask = bid.at(t).ask();
    csv.row(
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
        ask.runValue());
  }
}
