package org.spuc.results.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.money.Cents;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.SettledOutcome;
import org.spuc.results.day.Shortage;
import org.spuc.results.run.Timings;
import org.spuc.text.CsvFile;
import org.spuc.text.SummaryFile;

/** Makes the contents of {@code summary.json}. */
public final class Summary {
  /** The key of the recorded day whose bids a what-if cleared. */
  public static final String WHAT_IF_DAY = "what_if_day";

  /** The energies that are given to the kWh. */
  private static final List<String> MWH =
      List.of("moved_mwh", "genco_totals_moved_mwh", "charged_mwh", "discharged_mwh", "link_mwh");

  private Summary() {}

  /** Returns the keys with which every summary starts. The kind is run, bid, central or stress. */
  public static ObjectNode start(String kind, String version) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("format", SummaryFile.FORMAT)
        .put("kind", kind)
        .put("spuc_version", version);
  }

  /** The summary of the settled hours of one day. */
  public static ObjectNode of(String kind, DayResult day, Accounts accounts) {
    return round(unrounded(kind, day, accounts));
  }

  /** Rounds the energies and the mean price, which a study does only after it has summed them. */
  public static ObjectNode round(ObjectNode unrounded) {
    ObjectNode json = unrounded.deepCopy();
    MWH.stream()
        .filter(json::has)
        .forEach(key -> json.put(key, rounded(json.path(key).asDouble(), 3)));
    for (String key : List.of("shed_mwh", "adjusted_load_mwh", "reserve_shortage_mwh")) {
      if (json.has(key)) {
        json.put(key, Numbers.round(json.path(key).asDouble()));
      }
    }
    Measures.finish(json);
    ObjectNode prices = json.withObjectProperty("nodal_price");
    prices.put("mean", rounded(prices.path("mean").asDouble(), 2));
    return json;
  }

  public static ObjectNode unrounded(String kind, DayResult day, Accounts accounts) {
    RunOpened opened = day.opened();
    Outcome outcome = SettledOutcome.of(day);
    ObjectNode json =
        start(kind, opened.version())
            .put("name", opened.name())
            .put("hours", opened.settledHours());
    json.put("status", lower(outcome.status()))
        .put("rule", lower(opened.rules().rule()))
        .put("rebids", outcome.rebids());
    json.put("production_cost", Cents.dollars(accounts.productionCost()))
        .put("load_payment", Cents.dollars(accounts.loadPayment()));
    json.put("carbon_payment", Cents.dollars(accounts.carbonPayment()));
    json.put(
        "subproblems",
        day.rounds().checks().values().stream()
            .mapToInt(RoundChecked::subproblems)
            .max()
            .orElse(0));
    json.put("shed_mwh", shedMwh(outcome));
    json.put(
        "adjusted_load_mwh",
        outcome.shedding().stream().mapToDouble(Outcome.Shedding::adjustedMw).sum());
    putMoves(json, day);
    putPrices(
        json.putObject("nodal_price").put("mean", meanPrice(day, accounts)),
        SettledOutcome.of(day.dayAhead()));
    json.put("congestion_rent", Cents.dollars(accounts.congestionRent()));
    Books books = outcome.books();
    if (books != null) {
      json.put("redispatch", Cents.dollars(books.redispatchCents()))
          .put("imbalance", Cents.dollars(books.imbalanceCents()))
          .put("pricing", lower(opened.rules().pricing()))
          .put("price_cap", CsvFile.exact(opened.rules().cap()))
          .put("make_whole", lower(opened.rules().makeWhole()))
          .put("days", 1);
    }
    if (day.isStudy()) {
      json.put("look_ahead_h", opened.lookAheadH());
    }
    if (day.isStudy() || !DayTables.outages(day).isEmpty()) {
      json.put("seed", opened.seed());
    }
    putProfits(json, "first_bid_profit", day.firstPlans());
    putProfits(json, "expected_profit", day.lastPlans());
    ObjectNode realised = json.putObject("realised_profit");
    accounts
        .byGenco()
        .forEach((genco, account) -> realised.put(genco, Cents.dollars(account.profit())));
    json.put("outages_studied", day.studiedOutages().size());
    ArrayNode leftOut = json.putArray("outages_left_out");
    for (Outcome.SplitOutage outage : outcome.leftOut()) {
      ObjectNode row =
          leftOut
              .addObject()
              .put("branch", outage.branch())
              .put("stranded_load_mw", outage.strandedLoadMw());
      ArrayNode buses = row.putArray("stranded_buses");
      outage.strandedBuses().forEach(buses::add);
    }
    json.put("violations", outcome.residuals().size() + Shortage.in(outcome).size());
    putStores(json, day.stores(), day.settledHours());
    putReserves(json, outcome.reserves(), SettledOutcome.of(day.dayAhead()).reserves(), accounts);
    putLinks(json, outcome.links());
    json.put(DesignName.KEY, DesignName.of(opened.rules()));
    RunOpened.Recording recording = opened.recording();
    if (recording != null) {
      json.put(WHAT_IF_DAY, recording.day());
    }
    Measures.put(json, day, accounts);
    putIncidents(json, day);
    json.set(SettingsSummary.KEY, SettingsSummary.of(opened, day.grid().grid()));
    return json;
  }

  static double shedMwh(Outcome outcome) {
    return outcome.shedding().stream()
        .mapToDouble(row -> row.offeredMw() + row.mandatoryMw())
        .sum();
  }

  static double meanPrice(DayResult day, Accounts accounts) {
    return IntStream.range(0, day.settledHours())
        .mapToDouble(accounts::systemPrice)
        .average()
        .orElse(0);
  }

  private static void putPrices(ObjectNode json, Outcome outcome) {
    DoubleSummaryStatistics all =
        outcome.prices().stream().flatMapToDouble(bus -> bus.price().stream()).summaryStatistics();
    json.put("lowest", rounded(all.getMin(), 2)).put("highest", rounded(all.getMax(), 2));
  }

  private static void putMoves(ObjectNode json, DayResult day) {
    long directed = 0;
    double moved = 0;
    double totalsMoved = 0;
    for (Dispatch dispatch : day.dispatches().values()) {
      directed +=
          dispatch.units().stream()
              .flatMap(unit -> unit.directedHours().stream())
              .filter(hour -> hour <= day.settledHours())
              .count();
      for (int index = 0; index < day.settledHours(); index++) {
        int t = index;
        double[] moves =
            DoubleStream.concat(
                    dispatch.units().stream()
                        .mapToDouble(
                            unit -> unit.finalMw().get(t) - unit.bid().at(t).plan().preferredMw()),
                    dispatch.stores().stream()
                        .mapToDouble(
                            store -> store.finalMw().get(t) - store.bid().preferredMw().get(t)))
                .toArray();
        moved += Arrays.stream(moves).map(Math::abs).sum();
        totalsMoved += Math.abs(Arrays.stream(moves).sum());
      }
    }
    json.put("directed_unit_hours", directed)
        .put("moved_mwh", moved)
        .put("genco_totals_moved_mwh", totalsMoved);
  }

  private static void putStores(ObjectNode json, List<Dispatch.StoreDispatch> stores, int hours) {
    if (!stores.isEmpty()) {
      double[] mw =
          stores.stream().flatMapToDouble(store -> store.finalMw().stream().limit(hours)).toArray();
      json.put("charged_mwh", Arrays.stream(mw).map(each -> Math.max(0, -each)).sum())
          .put("discharged_mwh", Arrays.stream(mw).map(each -> Math.max(0, each)).sum());
    }
    for (Dispatch.StoreDispatch store : stores) {
      if (store.gaveWayMwh() > 0) {
        json.withObjectProperty("stores_gave_way_mwh").put(store.bid().unit(), store.gaveWayMwh());
      }
      if (store.keptFromLoadMwh() > 0) {
        json.withObjectProperty("stores_kept_from_load_mwh")
            .put(store.bid().unit(), store.keptFromLoadMwh());
      }
    }
  }

  /** A MW that is missing from both of an area's requirements counts once. */
  private static void putReserves(
      ObjectNode json,
      List<Outcome.ReserveResult> areas,
      List<Outcome.ReserveResult> dayAhead,
      Accounts accounts) {
    if (!areas.isEmpty()) {
      double shortMwh =
          areas.stream()
              .mapToDouble(area -> Math.max(area.spinningShortMw(), area.nonSpinningShortMw()))
              .sum();
      double highest =
          dayAhead.stream().mapToDouble(Outcome.ReserveResult::spinningPrice).max().orElse(0);
      json.put("reserve_payment", Cents.dollars(accounts.reservePayment()))
          .put("highest_reserve_price", rounded(highest, 2))
          .put("reserve_shortage_mwh", shortMwh);
    }
  }

  private static void putLinks(ObjectNode json, List<Outcome.LinkFlows> links) {
    if (!links.isEmpty()) {
      json.put(
          "link_mwh",
          links.stream().flatMapToDouble(link -> link.mw().stream()).map(Math::abs).sum());
    }
  }

  private static void putIncidents(ObjectNode json, DayResult day) {
    ObjectNode broken = json.putObject("broken_rules");
    day.lastPlans()
        .forEach(
            (genco, plan) ->
                plan.brokenRules().forEach(rule -> broken.withArrayProperty(genco).add(rule)));
    ObjectNode passed = json.putObject("passed_limits");
    day.finalReports()
        .forEach(
            (genco, report) ->
                report.passedLimits().forEach(limit -> passed.withArrayProperty(genco).add(limit)));
    ObjectNode missed = json.putObject("missed_deadlines");
    day.rounds()
        .missedDeadlines()
        .forEach((genco, rounds) -> rounds.forEach(missed.putArray(genco)::add));
    ArrayNode setAside = json.putArray("set_aside");
    day.rounds()
        .setAside()
        .forEach(
            each ->
                setAside
                    .addObject()
                    .put("topic", each.topic())
                    .put("round", each.round())
                    .put("sender", each.sender())
                    .put("reason", each.reason()));
  }

  public static void putProfits(ObjectNode json, String key, Map<String, PlanReport> plans) {
    ObjectNode profits = json.putObject(key);
    plans.forEach((genco, plan) -> profits.put(genco, Cents.dollars(Cents.of(plan.profit()))));
  }

  /** Marks the summary as the planner's of most profit, with the bound that it proved. */
  public static void putProfitBound(ObjectNode json, double bound) {
    double profit = SummaryFile.total(json, "expected_profit");
    json.remove("rule");
    json.put("objective", "profit")
        .put("central_profit", Cents.dollars(Cents.of(profit)))
        .put("central_bound", Cents.dollars(Cents.of(Math.max(profit, bound))));
  }

  /** Marks the summary as the planner's of least cost, with the bound that it proved. */
  public static void putCostBound(ObjectNode json, double bound) {
    json.remove("rule");
    json.put("objective", "cost").put("cost_bound", Cents.dollars(Cents.of(bound)));
  }

  /** Adds the gap between a planner's result and its bound, and whether it is too wide. */
  public static void putGap(ObjectNode json, double asked) {
    boolean cost = json.has("cost_bound");
    double found =
        cost
            ? json.path("production_cost").asDouble() + json.path("carbon_payment").asDouble()
            : json.path("central_profit").asDouble();
    double dollars = Math.abs(found - json.path(cost ? "cost_bound" : "central_bound").asDouble());
    // A solver takes a cent for no gap, and each of the two figures is rounded to one.
    double gap = dollars < 0.025 ? 0 : dollars / Math.max(dollars, Math.abs(found));
    json.put("gap", rounded(gap, 6)).put("gap_asked", asked).put("short_of_gap", gap > asked);
  }

  public static void putSeconds(ObjectNode json, Map<String, Double> stages) {
    ObjectNode seconds = json.putObject("seconds");
    stages.forEach((stage, value) -> seconds.put(stage, rounded(value, 3)));
    seconds.put("total", rounded(Timings.sum(stages), 3));
  }

  private static BigDecimal rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }

  private static String lower(Enum<?> word) {
    return word.name().toLowerCase(Locale.ROOT);
  }
}
