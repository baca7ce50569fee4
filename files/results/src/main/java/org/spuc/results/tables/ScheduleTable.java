package org.spuc.results.tables;

import java.util.NavigableMap;
import org.spuc.model.Offer;
import org.spuc.model.Operation;
import org.spuc.protocol.message.Dispatch;
import org.spuc.text.CsvFile;

/** Builds {@code schedule.csv}, which has a row for each unit in each hour. */
public final class ScheduleTable {
  private ScheduleTable() {}

  public static CsvFile of(int hours, NavigableMap<String, Dispatch> dispatches) {
    CsvFile csv =
        new CsvFile(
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
    for (int index = 0; index < hours; index++) {
      int t = index;
      dispatches.forEach(
          (genco, dispatch) ->
              dispatch
                  .units()
                  .forEach(
                      unit -> {
                        Offer offer = unit.bid().at(t);
                        Operation plan = offer.plan();
                        csv.row(
                            t + 1,
                            unit.bid().unit(),
                            genco,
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
                            unit.directedHours().contains(t + 1));
                      }));
    }
    return csv;
  }
}
