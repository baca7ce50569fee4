package org.spuc.results.report;

import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.List;
import org.spuc.model.StoreLimits;
import org.spuc.results.day.DayResult;

/** What the report shows of one store. */
record StoreView(
    String id,
    double capacityMwh,
    List<BigDecimal> preferredMw,
    List<BigDecimal> finalMw,
    List<BigDecimal> storedMwh) {
  static List<StoreView> all(DayResult day) {
    int hours = day.opened().settledHours();
    return day.stores().stream()
        .map(
            store -> {
              StoreLimits limits = store.bid().limits();
              return new StoreView(
                  store.bid().unit(),
                  limits.capacityMwh(),
                  rounded(hours, 2, store.bid().preferredMw()::get),
                  rounded(hours, 2, store.finalMw()::get),
                  rounded(hours, 2, limits.storedMwh(store.finalMw())::get));
            })
        .toList();
  }
}
