package org.spuc.results.tables;

import static org.spuc.results.run.Settlement.dollars;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spuc.model.Cut;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.results.run.CutOutline;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Settlement;
import org.spuc.text.Words;

/** The result tables about the rounds and the GENCOs. */
public final class MarketTables {
  private MarketTables() {}

  public static void rounds(Rows csv, RunRecord record) {
    csv.row(
        "round",
        "secure",
        "subproblems",
        "violated_subproblems",
        "violation_mw",
        "insecure_hours",
        "cuts_sent");
    Map<Integer, Long> cuts = record.cutsByRound();
    record.forEach(
        RoundChecked.class,
        (message, checked) ->
            csv.row(
                message.round(),
                checked.secure(),
                checked.subproblems(),
                checked.violatedSubproblems(),
                checked.violationMw(),
                Words.hours(
                    checked.hours().stream()
                        .map(hour -> record.hoursBefore() + hour)
                        .collect(Collectors.toCollection(TreeSet::new)),
                    " "),
                cuts.getOrDefault(message.round() + 1, 0L)));
  }

  public static void cuts(Rows csv, RunRecord record) {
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
    for (RunRecord.SentCut sent : record.cuts()) {
      CutOutline cut = sent.cut();
      Cut.Origin origin = cut.origin();
      csv.row(
          sent.round(),
          sent.genco(),
          cut.id(),
          origin.cause(),
          record.hoursBefore() + origin.firstHour(),
          record.hoursBefore() + origin.lastHour(),
          origin.branch(),
          origin.outage(),
          cut.terms(),
          cut.atLeast(),
          cut.atMost(),
          sent.miss());
    }
  }

  public static void profits(Rows csv, RunRecord record) {
    csv.row("genco", "round", "expected_profit");
    record
        .plans()
        .forEach(
            (genco, plans) ->
                plans.forEach(
                    (round, plan) ->
                        csv.row(genco, round, dollars(Settlement.cents(plan.profit())))));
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

  public static void settlement(Rows csv, RunRecord record, Settlement settlement) {
    GrowingTable table =
        new GrowingTable(
            csv,
            List.of(
                "genco",
                "energy",
                "adjustments",
                "reserves",
                "contracts",
                "make_whole",
                "revenue",
                "cost",
                "realised_profit",
                "expected_profit"),
            List.of("lost_opportunity"),
            record.settledByIso());
    Map<String, PlanReport> plans = record.lastPlans();
    for (Map.Entry<String, Settlement.Account> genco : settlement.accounts().entrySet()) {
      Settlement.Account account = genco.getValue();
      PlanReport plan = plans.get(genco.getKey());
      table.row(
          genco.getKey(),
          dollars(account.energy()),
          dollars(account.adjustments()),
          dollars(account.reserves()),
          dollars(account.contracts()),
          dollars(account.makeWhole()),
          dollars(account.revenue()),
          dollars(account.cost()),
          dollars(account.profit()),
          plan == null ? null : dollars(Settlement.cents(plan.profit())),
          dollars(account.lostOpportunity()));
    }
  }

  public static void books(Rows csv, Settlement settlement) {
    csv.row("party", "item", "paid_in", "paid_out");
    settlement
        .books()
        .forEach(
            line ->
                csv.row(
                    line.party(), line.item(), dollars(line.paidIn()), dollars(line.paidOut())));
  }
}
