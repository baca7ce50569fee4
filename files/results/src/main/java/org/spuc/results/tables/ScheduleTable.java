package org.spuc.results.tables;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.spuc.model.Offer;
import org.spuc.model.Operation;
import org.spuc.protocol.message.Dispatch;
import org.spuc.text.CsvFile;

/** Builds {@code schedule.csv}, which has a row for each unit in each hour. */
public final class ScheduleTable {
  private static final List<String> COLUMNS =
      List.of(
          "hour",
          "unit",
          "genco",
          "on",
          "preferred_mw",
          "spinning_mw",
          "non_spinning_mw",
          "low_mw",
          "high_mw",
          "final_mw",
          "inc_price",
          "dec_price",
          "first_on",
          "directed");

  private ScheduleTable() {}

  /** The table has the baseline of make-whole and the priced output only if the ISO settled. */
  public static void write(
      CsvFile csv, int hours, NavigableMap<String, Dispatch> dispatches, boolean settledByIso) {
    GrowingTable table =
        new GrowingTable(csv, COLUMNS, List.of("undirected_on", "priced_mw"), settledByIso);
    for (int t = 0; t < hours; t++) {
      for (Map.Entry<String, Dispatch> genco : dispatches.entrySet()) {
        for (Dispatch.UnitDispatch unit : genco.getValue().units()) {
          Offer offer = unit.bid().at(t);
          Operation plan = offer.plan();
          table.row(
              t + 1,
              unit.bid().unit(),
              genco.getKey(),
              plan.on(),
              plan.preferredMw(),
              plan.spinningMw(),
              plan.nonSpinningMw(),
              offer.lowMw(),
              offer.highMw(),
              unit.finalMw().get(t),
              offer.incPrice(),
              offer.decPrice(),
              unit.firstOn().get(t),
              unit.directedHours().contains(t + 1),
              settledByIso ? unit.undirectedOn().get(t) : null,
              settledByIso ? Double.valueOf(unit.pricedMw().get(t)) : null);
        }
      }
    }
  }
}
