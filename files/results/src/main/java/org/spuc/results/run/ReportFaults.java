package org.spuc.results.run;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.model.Series;
import org.spuc.model.UnitOutage;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.PlanReport;

/**
 * Finds what is wrong with a GENCO's report. The ISO never reads one, so nobody has checked it, and
 * it goes into tables and totals that the GENCO shares with its rivals.
 */
final class ReportFaults {
  /** Sums of larger amounts than this could overflow as cents. */
  private static final double LARGEST = 1e14;

  private static final String NUMBER = "a number is NaN, infinite or out of range";

  private ReportFaults() {}

  static Optional<String> of(PlanReport report, int hours) {
    if (report.hours().size() > hours) {
      return Optional.of("it has more hours than the run");
    }
    DoubleStream hourly =
        report.hours().stream()
            .flatMapToDouble(
                hour ->
                    DoubleStream.of(
                        hour.generationMw(),
                        hour.spinningMw(),
                        hour.nonSpinningMw(),
                        hour.purchaseMw(),
                        hour.mu(),
                        hour.lambda1()));
    return numberFault(DoubleStream.concat(DoubleStream.of(report.profit()), hourly));
  }

  static Optional<String> of(FinalReport report, Dispatch dispatch) {
    Set<String> own = new HashSet<>();
    dispatch.units().forEach(unit -> own.add(unit.bid().unit()));
    dispatch.stores().forEach(store -> own.add(store.bid().unit()));
    return Stream.concat(
            report.costs().stream().map(FinalReport.UnitCost::unit),
            report.outages().stream().map(UnitOutage::unit))
        .filter(unit -> !own.contains(unit))
        .findFirst()
        .map(unit -> "unit " + unit + " is not in its dispatch")
        .or(() -> numberFault(numbers(report)));
  }

  private static DoubleStream numbers(FinalReport report) {
    Series single =
        Series.of(
            report.reserveRevenue(),
            report.contractRevenue(),
            Objects.requireNonNullElse(report.forecastError(), 0.0),
            Objects.requireNonNullElse(report.markup(), 0.0));
    return Stream.concat(
            Stream.of(single, report.contractMw()),
            report.costs().stream().flatMap(ReportFaults::numbers))
        .flatMapToDouble(Series::stream);
  }

  private static Stream<Series> numbers(FinalReport.UnitCost unit) {
    FinalReport.Supply supply =
        Objects.requireNonNullElse(
            unit.supply(), new FinalReport.Supply(Series.EMPTY, Series.EMPTY, 0));
    return Stream.of(
        unit.cost(),
        supply.availableMw(),
        supply.marginalCost(),
        Series.of(supply.curtailedMwh()),
        Series.of(unit.reserveRevenue(), Objects.requireNonNullElse(unit.emissions(), 0.0)));
  }

  private static Optional<String> numberFault(DoubleStream numbers) {
    return numbers.allMatch(number -> Math.abs(number) <= LARGEST)
        ? Optional.empty()
        : Optional.of(NUMBER);
  }
}
