package org.spuc.results.tables;

import static org.spuc.model.money.Cents.dollars;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Cut;
import org.spuc.model.money.Cents;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.CutOutline;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Rounds;
import org.spuc.text.CsvFile;
import org.spuc.text.Words;

/** The result tables about the rounds and the GENCOs. */
public final class MarketTables {
  private MarketTables() {}

  public static void rounds(Rows csv, DayResult day) {
    csv.row(
        "round",
        "secure",
        "subproblems",
        "violated_subproblems",
        "violation_mw",
        "insecure_hours",
        "cuts_sent");
    Map<Integer, Long> cuts = day.rounds().cutsByRound();
    day.rounds()
        .checks()
        .forEach(
            (round, checked) ->
                csv.row(
                    round,
                    checked.secure(),
                    checked.subproblems(),
                    checked.violatedSubproblems(),
                    checked.violationMw(),
                    Words.hours(
                        checked.hours().stream()
                            .map(hour -> day.hoursBefore() + hour)
                            .collect(Collectors.toCollection(TreeSet::new)),
                        " "),
                    cuts.getOrDefault(round + 1, 0L)));
  }

  public static void cuts(Rows csv, DayResult day) {
    csv.row(
        "round",
        "genco",
        "cut",
        "cause",
        "first_hour",
        "last_hour",
        "branch",
        "outage",
        "terms",
        "at_least",
        "at_most",
        "miss");
    for (Rounds.SentCut sent : day.rounds().cuts()) {
      CutOutline cut = sent.cut();
      Cut.Origin origin = cut.origin();
      csv.row(
          sent.round(),
          sent.genco(),
          cut.id(),
          origin.cause(),
          day.hoursBefore() + origin.firstHour(),
          day.hoursBefore() + origin.lastHour(),
          origin.branch(),
          origin.outage(),
          cut.terms(),
          cut.atLeast(),
          cut.atMost(),
          sent.miss());
    }
  }

  public static void profits(Rows csv, DayResult day) {
    csv.row("genco", "round", "expected_profit");
    day.rounds()
        .plans()
        .forEach(
            (genco, plans) ->
                plans.forEach(
                    (round, plan) -> csv.row(genco, round, dollars(Cents.of(plan.profit())))));
  }

  public static void gencoHours(Rows csv, Map<String, PlanReport> plans) {
    csv.row(
        "genco",
        "hour",
        "generation_mw",
        "spinning_mw",
        "non_spinning_mw",
        "purchase_mw",
        "mu",
        "lambda1");
    plans.forEach(
        (genco, plan) -> {
          for (int t = 0; t < plan.hours().size(); t++) {
            PlanReport.PlanHour hour = plan.hours().get(t);
            csv.row(
                genco,
                t + 1,
                hour.generationMw(),
                hour.spinningMw(),
                hour.nonSpinningMw(),
                hour.purchaseMw(),
                hour.mu(),
                hour.lambda1());
          }
        });
  }

  static void useLimits(Rows csv, DayResult day) {
    csv.row("genco", "measure", "first_hour", "last_hour", "limit", "used", "price");
    for (Map.Entry<String, Dispatch> genco : day.dispatches().entrySet()) {
      for (Dispatch.PricedUse use : genco.getValue().useLimits()) {
        csv.row(
            genco.getKey(),
            use.limit().measure(),
            day.hoursBefore() + use.limit().firstHour(),
            day.hoursBefore() + use.limit().lastHour(),
            use.limit().most(),
            use.used(),
            CsvFile.exact(use.price()));
      }
    }
  }

  /** A row for each bid that was replaced, in which what did not fail is empty. */
  static void mitigated(Rows csv, DayResult day) {
    List<String> parts = List.of("price", "no_load", "start");
    csv.row(
        "day",
        "unit",
        "genco",
        "stage",
        "price",
        "filed_price",
        "no_load",
        "filed_no_load",
        "start_price",
        "filed_start_price");
    for (Map.Entry<String, Dispatch> genco : day.dispatches().entrySet()) {
      Map<List<String>, @Nullable Object[]> rows = new LinkedHashMap<>();
      for (Dispatch.Mitigated failed : genco.getValue().mitigated()) {
        @Nullable Object[] row =
            rows.computeIfAbsent(
                List.of(failed.stage(), failed.unit()),
                key ->
                    Arrays.copyOf(
                        new Object[] {day.number(), failed.unit(), genco.getKey(), failed.stage()},
                        4 + 2 * parts.size()));
        row[4 + 2 * parts.indexOf(failed.part())] = failed.asked();
        row[5 + 2 * parts.indexOf(failed.part())] = failed.filed();
      }
      rows.values().forEach(csv::row);
    }
  }
}
