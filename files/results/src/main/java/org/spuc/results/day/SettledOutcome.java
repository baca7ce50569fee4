package org.spuc.results.day;

import java.util.function.UnaryOperator;
import org.spuc.model.Series;
import org.spuc.protocol.message.Outcome;

/** Cuts the look-ahead off the outcome of a day. */
public final class SettledOutcome {
  private SettledOutcome() {}

  /** What happened in the settled hours. The solution of the pricing problem stays whole. */
  public static Outcome of(DayResult day) {
    Outcome all = day.outcome();
    if (day.opened().lookAheadH() == 0) {
      return all;
    }
    int hours = day.settledHours();
    UnaryOperator<Series> cut = series -> Series.generate(hours, series::get);
    return new Outcome(
        all.status(),
        all.rebids(),
        all.leftOut(),
        all.residuals().stream().filter(row -> row.hour() <= hours).toList(),
        all.controls().stream().filter(row -> row.hour() <= hours).toList(),
        all.shedding().stream().filter(row -> row.hour() <= hours).toList(),
        all.flows().stream()
            .map(
                branch ->
                    new Outcome.BranchFlows(
                        cut.apply(branch.intactMw()),
                        cut.apply(branch.worstMw()),
                        branch.worstOutages().subList(0, hours)))
            .toList(),
        all.prices().stream()
            .map(bus -> new Outcome.BusPrices(cut.apply(bus.price()), cut.apply(bus.congestion())))
            .toList(),
        all.priceSupport(),
        all.books(),
        all.links().stream()
            .map(link -> new Outcome.LinkFlows(cut.apply(link.mw()), cut.apply(link.pricedMw())))
            .toList(),
        all.reserves().stream().filter(row -> row.hour() <= hours).toList());
  }
}
