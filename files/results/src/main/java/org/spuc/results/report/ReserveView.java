package org.spuc.results.report;

import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.ReserveAreas;

/**
 * What the report shows of the reserve of one area, hour by hour.
 *
 * @param zone null for the whole grid
 * @param requiredMw of both kinds together
 * @param shortMw the greater of its two shortages
 */
record ReserveView(
    @Nullable String zone,
    List<BigDecimal> spinningMw,
    List<BigDecimal> nonSpinningMw,
    List<BigDecimal> requiredSpinningMw,
    List<BigDecimal> requiredMw,
    List<BigDecimal> shortMw,
    List<BigDecimal> spinningPrice,
    List<BigDecimal> nonSpinningPrice) {
  static List<ReserveView> all(DayResult day) {
    ReserveAreas market = new ReserveAreas(day);
    return day.outcome().reserves().stream()
        .filter(row -> row.hour() <= day.opened().settledHours())
        .collect(
            Collectors.groupingBy(
                row -> Optional.ofNullable(row.zone()), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(hours -> of(market, hours))
        .toList();
  }

  private static ReserveView of(ReserveAreas market, List<Outcome.ReserveResult> hours) {
    Function<ToDoubleFunction<Outcome.ReserveResult>, List<BigDecimal>> hourly =
        value -> rounded(hours.size(), 2, t -> value.applyAsDouble(hours.get(t)));
    return new ReserveView(
        hours.get(0).zone(),
        hourly.apply(hour -> market.heldMw(hour, Dispatch.ReserveAward::spinningMw)),
        hourly.apply(hour -> market.heldMw(hour, Dispatch.ReserveAward::nonSpinningMw)),
        hourly.apply(hour -> market.required(hour).spinningMw()),
        hourly.apply(
            hour -> market.required(hour).spinningMw() + market.required(hour).nonSpinningMw()),
        hourly.apply(hour -> Math.max(hour.spinningShortMw(), hour.nonSpinningShortMw())),
        hourly.apply(Outcome.ReserveResult::spinningPrice),
        hourly.apply(Outcome.ReserveResult::nonSpinningPrice));
  }
}
