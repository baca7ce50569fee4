package org.spuc.results.report;

import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.spuc.model.Demand;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;

/** What the report shows of the whole market, hour by hour. */
record HoursView(
    List<BigDecimal> loadMw,
    List<BigDecimal> unservedMw,
    List<BigDecimal> raisedMw,
    List<BigDecimal> loweredMw,
    List<BigDecimal> meanPrice,
    List<BigDecimal> lowestPrice,
    List<BigDecimal> highestPrice,
    List<Group> generation) {
  /** Many GENCOs are shown in this many groups, by the rank of their output. */
  private static final int GROUPS = 7;

  record Group(String name, List<BigDecimal> mw) {}

  private record Output(String genco, Series mw) {}

  static HoursView of(DayResult day, Accounts accounts) {
    int hours = day.opened().settledHours();
    Outcome outcome = day.outcome();
    double[] unservedMw = new double[day.opened().hours()];
    outcome
        .shedding()
        .forEach(
            row ->
                unservedMw[row.hour() - 1] +=
                    row.adjustedMw() + row.offeredMw() + row.mandatoryMw());
    List<DoubleSummaryStatistics> prices =
        IntStream.range(0, hours)
            .mapToObj(
                t ->
                    day.outcome().dayAhead().prices().stream()
                        .mapToDouble(bus -> bus.price().get(t))
                        .summaryStatistics())
            .toList();
    Collection<Dispatch> all = day.dispatches().values();
    Demand demand = day.grid().demand();
    return new HoursView(
        rounded(hours, 1, demand::totalMw),
        rounded(hours, 1, t -> unservedMw[t]),
        rounded(hours, 1, t -> total(all, t, (mw, preferred) -> Math.max(0, mw - preferred))),
        rounded(hours, 1, t -> total(all, t, (mw, preferred) -> Math.max(0, preferred - mw))),
        rounded(hours, 2, accounts::systemPrice),
        rounded(hours, 2, t -> prices.get(t).getMin()),
        rounded(hours, 2, t -> prices.get(t).getMax()),
        groups(day, hours));
  }

  private static List<Group> groups(DayResult day, int hours) {
    List<Output> ranked =
        day.dispatches().entrySet().stream()
            .map(
                own ->
                    new Output(
                        own.getKey(),
                        Series.generate(
                            hours, t -> total(List.of(own.getValue()), t, (mw, preferred) -> mw))))
            .sorted(Comparator.comparingDouble(output -> -output.mw().sum()))
            .toList();
    int step = Math.max(1, (ranked.size() + GROUPS - 1) / GROUPS);
    List<Group> groups = new ArrayList<>();
    for (int first = 0; first < ranked.size(); first += step) {
      List<Output> group = ranked.subList(first, Math.min(ranked.size(), first + step));
      groups.add(
          new Group(
              group.size() == 1
                  ? group.get(0).genco()
                  : "Ranks " + (first + 1) + "–" + (first + group.size()),
              rounded(
                  hours, 1, t -> group.stream().mapToDouble(output -> output.mw().get(t)).sum())));
    }
    return groups;
  }

  /** Adds up, over units and stores, a function of the final and the preferred output. */
  private static double total(Collection<Dispatch> dispatches, int t, DoubleBinaryOperator part) {
    double total = 0;
    for (Dispatch dispatch : dispatches) {
      for (Dispatch.UnitDispatch unit : dispatch.units()) {
        total += part.applyAsDouble(unit.finalMw().get(t), unit.bid().at(t).plan().preferredMw());
      }
      for (Dispatch.StoreDispatch store : dispatch.stores()) {
        total += part.applyAsDouble(store.finalMw().get(t), store.bid().preferredMw().get(t));
      }
    }
    return total;
  }
}
