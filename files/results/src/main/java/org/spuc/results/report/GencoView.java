package org.spuc.results.report;

import static java.util.Objects.requireNonNull;
import static org.spuc.results.report.Report.rounded;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Cut;
import org.spuc.model.money.Cents;
import org.spuc.model.money.Ledger;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Rounds;
import org.spuc.text.Words;

/**
 * What the report shows of one GENCO.
 *
 * @param hours the columns of the paper's Table 6, or empty if the GENCO sent no report
 */
record GencoView(
    String id,
    List<UnitView> units,
    List<String> stores,
    @Nullable Double firstBidProfit,
    @Nullable Double expectedProfit,
    List<List<BigDecimal>> hours,
    List<RoundView> rounds,
    Money settlement) {

  /** A unit's commitment, with the digit of one {@link State} for each hour. */
  record UnitView(String id, String states) {}

  /**
   * How a unit came to be on or off in an hour. The page's script knows each state by its digit.
   */
  private enum State {
    OFF('0'),
    ON('1'),
    STARTED_BY_REBID('2'),
    STOPPED_BY_REBID('3'),
    DIRECTED_ON('4'),
    DIRECTED_OFF('5');

    private final char digit;

    State(char digit) {
      this.digit = digit;
    }
  }

  /**
   * A GENCO's money, in cents.
   *
   * @param accounts what it gets on each account that has a line, by its key
   * @param profit null if its cost is unknown
   */
  record Money(Map<String, Long> accounts, @Nullable Long profit, long lostOpportunity) {
    static Money of(Accounts.OfGenco own) {
      Map<String, Long> accounts = new LinkedHashMap<>();
      own.ledger().lines().stream()
          .sorted(Comparator.comparing(Ledger.Line::account))
          .forEach(line -> accounts.merge(line.account().key(), line.cents(), Long::sum));
      return new Money(accounts, own.profit(), own.lostOpportunity());
    }
  }

  record RoundView(
      int round, @Nullable Double profit, int cuts, int lineCuts, int missed, String hours) {}

  static List<GencoView> all(DayResult day, Accounts accounts) {
    Map<String, List<Rounds.SentCut>> cuts =
        day.rounds().cuts().stream().collect(Collectors.groupingBy(Rounds.SentCut::genco));
    Map<String, PlanReport> plans = day.lastPlans();
    Map<String, PlanReport> firstPlans = day.firstPlans();
    int hours = day.opened().settledHours();
    List<GencoView> views = new ArrayList<>();
    day.dispatches()
        .forEach(
            (genco, dispatch) -> {
              views.add(
                  new GencoView(
                      genco,
                      dispatch.units().stream().map(unit -> unit(unit, hours)).toList(),
                      dispatch.stores().stream().map(store -> store.bid().unit()).toList(),
                      profit(firstPlans.get(genco)),
                      profit(plans.get(genco)),
                      Optional.ofNullable(plans.get(genco))
                          .map(plan -> columns(plan.hours()))
                          .orElse(List.of()),
                      rounds(
                          day.rounds().plans().getOrDefault(genco, new TreeMap<>()),
                          cuts.getOrDefault(genco, List.of())),
                      Money.of(requireNonNull(accounts.byGenco().get(genco)))));
            });
    return views;
  }

  private static @Nullable Double profit(@Nullable PlanReport plan) {
    return plan == null ? null : Double.valueOf(Cents.of(plan.profit()) / 100.0);
  }

  private static UnitView unit(Dispatch.UnitDispatch unit, int hours) {
    StringBuilder states = new StringBuilder();
    for (int t = 0; t < hours; t++) {
      states.append(state(unit, t).digit);
    }
    return new UnitView(unit.bid().unit(), states.toString());
  }

  private static State state(Dispatch.UnitDispatch unit, int t) {
    boolean on = unit.bid().at(t).on();
    if (unit.directedHours().contains(t + 1)) {
      return on ? State.DIRECTED_ON : State.DIRECTED_OFF;
    }
    if (on != unit.firstOn().get(t)) {
      return on ? State.STARTED_BY_REBID : State.STOPPED_BY_REBID;
    }
    return on ? State.ON : State.OFF;
  }

  private static List<List<BigDecimal>> columns(List<PlanReport.PlanHour> hours) {
    BiFunction<ToDoubleFunction<PlanReport.PlanHour>, Integer, List<BigDecimal>> column =
        (value, decimals) ->
            rounded(hours.size(), decimals, t -> value.applyAsDouble(hours.get(t)));
    return List.of(
        column.apply(PlanReport.PlanHour::generationMw, 1),
        column.apply(PlanReport.PlanHour::spinningMw, 1),
        column.apply(PlanReport.PlanHour::nonSpinningMw, 1),
        column.apply(PlanReport.PlanHour::purchaseMw, 1),
        column.apply(PlanReport.PlanHour::lambda1, 3));
  }

  private static List<RoundView> rounds(Map<Integer, PlanReport> plans, List<Rounds.SentCut> cuts) {
    return Stream.concat(plans.keySet().stream(), cuts.stream().map(Rounds.SentCut::round))
        .distinct()
        .sorted()
        .map(
            round -> {
              List<Rounds.SentCut> own =
                  cuts.stream().filter(sent -> sent.round() == round).toList();
              return new RoundView(
                  round,
                  profit(plans.get(round)),
                  own.size(),
                  (int)
                      own.stream()
                          .filter(sent -> sent.cut().origin().cause() == Cut.Cause.LINE)
                          .count(),
                  (int)
                      own.stream().filter(sent -> sent.miss() != null && sent.miss() != 0).count(),
                  Words.hours(
                      own.stream()
                          .map(sent -> sent.cut().origin().firstHour())
                          .collect(Collectors.toCollection(TreeSet::new)),
                      ", "));
            })
        .toList();
  }
}
