package org.spuc.results.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.protocol.message.FinalReport;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayPrices;
import org.spuc.results.day.DayResult;

/**
 * What the charts of a study show of one day. Money is in whole dollars, and a figure that is not
 * known is null.
 *
 * @param markups over the GENCOs whose strategy learns
 * @param forecastErrors over the GENCOs that reported one
 */
record DayFigures(
    String status,
    @Nullable Long cost,
    long loadPayment,
    Spread price,
    int rebids,
    int cuts,
    int directedUnitHours,
    double shedMwh,
    int outagesBegun,
    @Nullable Spread markups,
    @Nullable Spread forecastErrors,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Redispatch redispatch) {
  /** The price is the mean by load, and the energy is that which was raised. */
  record Redispatch(double price, double mwh, long cost) {
    static @Nullable Redispatch of(DayResult day, JsonNode summary) {
      if (day.outcome().earlier().isEmpty()) {
        return null;
      }
      DayPrices prices = new DayPrices(day.grid(), day.outcome());
      return new Redispatch(
          shortened(
              Series.generate(day.settledHours(), prices::systemPrice).sum() / day.settledHours()),
          shortened(summary.path("redispatch_mwh").asDouble()),
          Math.round(summary.path("redispatch_cost").asDouble()));
    }
  }

  private static final int DECIMALS = 3;

  record Spread(double lowest, double mean, double highest) {
    static @Nullable Spread of(Stream<@Nullable Double> values) {
      DoubleSummaryStatistics all =
          values.filter(Objects::nonNull).mapToDouble(Double::doubleValue).summaryStatistics();
      return all.getCount() == 0
          ? null
          : new Spread(
              shortened(all.getMin()), shortened(all.getAverage()), shortened(all.getMax()));
    }
  }

  /**
   * One GENCO's figures of the day. Its profit keeps its cents, since the page adds up the days.
   */
  record OfGenco(
      String id,
      @Nullable Double profit,
      @Nullable Double markup,
      @Nullable Double forecastError) {}

  /** The figures of the market, and those of each GENCO. */
  record WithGencos(DayFigures market, List<OfGenco> gencos) {}

  static WithGencos of(DayResult day, Accounts accounts, JsonNode summary) {
    Map<String, FinalReport> reports = day.finalReports();
    List<OfGenco> gencos = new ArrayList<>();
    accounts
        .byGenco()
        .forEach(
            (genco, account) -> {
              Optional<FinalReport> report = Optional.ofNullable(reports.get(genco));
              gencos.add(
                  new OfGenco(
                      genco,
                      Optional.ofNullable(account.profit())
                          .map(cents -> cents / 100.0)
                          .orElse(null),
                      report.map(FinalReport::markup).map(DayFigures::shortened).orElse(null),
                      report
                          .map(FinalReport::forecastError)
                          .map(DayFigures::shortened)
                          .orElse(null)));
            });
    JsonNode price = summary.path("nodal_price");
    return new WithGencos(
        new DayFigures(
            summary.path("status").asText(),
            dollars(accounts.productionCost()),
            Math.round(accounts.loadPayment() / 100.0),
            new Spread(
                price.path("lowest").asDouble(),
                price.path("mean").asDouble(),
                price.path("highest").asDouble()),
            summary.path("rebids").asInt(),
            day.rounds().cuts().size(),
            summary.path("directed_unit_hours").asInt(),
            shortened(summary.path("shed_mwh").asDouble()),
            reports.values().stream().mapToInt(report -> report.outages().size()).sum(),
            Spread.of(reports.values().stream().map(FinalReport::markup)),
            Spread.of(reports.values().stream().map(FinalReport::forecastError)),
            Redispatch.of(day, summary)),
        gencos);
  }

  /** How much a reader is likely to want the day's detail, by its status. */
  int trouble() {
    return List.of("secure", "directed", "load_shed", "insecure").indexOf(status);
  }

  private static @Nullable Long dollars(@Nullable Long cents) {
    return cents == null ? null : Long.valueOf(Math.round(cents / 100.0));
  }

  private static double shortened(double value) {
    return Report.rounded(value, DECIMALS).doubleValue();
  }
}
