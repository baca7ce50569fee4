package org.spuc.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.tables.Measures;
import org.spuc.text.SummaryFile;

/** The part of a day's view whose size does not grow with the market. */
record LeadView(
    Map<String, JsonNode> summary,
    Totals totals,
    Map<String, Names> incidents,
    String highestPrice,
    List<RunView.Round> rounds,
    HoursView hourly,
    List<GridView.BusyLine> busiest,
    @Nullable RedispatchView redispatch) {
  private static final Set<String> SMALL_OBJECTS =
      Set.of("nodal_price", Measures.LEDGER, Measures.BY_TECHNOLOGY);

  /**
   * Sums over the GENCOs.
   *
   * @param realisedProfit null if that of some GENCO is not known
   * @param firstBidProfit of the GENCOs that reported on both their first and their last plan, as
   *     is the expected profit
   */
  record Totals(
      int gencos,
      int units,
      int stores,
      @Nullable Double realisedProfit,
      double firstBidProfit,
      double expectedProfit) {
    static Totals of(DayResult day, JsonNode summary) {
      Map<String, Double> first = SummaryFile.byGenco(summary, "first_bid_profit");
      Map<String, Double> last = SummaryFile.byGenco(summary, "expected_profit");
      List<String> planned = last.keySet().stream().filter(first::containsKey).toList();
      return new Totals(
          day.dispatches().size(),
          day.dispatches().values().stream().mapToInt(dispatch -> dispatch.units().size()).sum(),
          day.stores().size(),
          LeadView.realisedProfit(summary),
          planned.stream().mapToDouble(genco -> first.getOrDefault(genco, 0.0)).sum(),
          planned.stream().mapToDouble(genco -> last.getOrDefault(genco, 0.0)).sum());
    }
  }

  /** The first few of a list, and how long it is. */
  record Names(List<String> first, int count) {
    private static final int SHOWN = 8;

    static Names ofKeys(JsonNode object) {
      return new Names(
          object.propertyStream().limit(SHOWN).map(Map.Entry::getKey).toList(), object.size());
    }

    static Names ofRows(JsonNode rows, String key) {
      return new Names(
          rows.valueStream().limit(SHOWN).map(row -> row.path(key).asText()).toList(), rows.size());
    }
  }

  static LeadView of(DayResult day, Accounts accounts, JsonNode summary) {
    return new LeadView(
        figures(summary),
        Totals.of(day, summary),
        incidents(summary),
        HighestPrice.explain(day.dayAhead(), accounts.prices()),
        RunView.rounds(day),
        HoursView.of(day, accounts),
        GridView.busiest(day),
        RedispatchView.of(day));
  }

  /** The single figures of a summary, which leaves out its timings and its lists. */
  static Map<String, JsonNode> figures(JsonNode summary) {
    Map<String, JsonNode> figures = new LinkedHashMap<>();
    summary
        .propertyStream()
        .filter(field -> field.getValue().isValueNode() || SMALL_OBJECTS.contains(field.getKey()))
        .forEach(field -> figures.put(field.getKey(), field.getValue()));
    return figures;
  }

  static @Nullable Double realisedProfit(JsonNode summary) {
    return summary.path("realised_profit").valueStream().allMatch(JsonNode::isNumber)
        ? Double.valueOf(SummaryFile.total(summary, "realised_profit"))
        : null;
  }

  private static Map<String, Names> incidents(JsonNode summary) {
    Map<String, Names> incidents = new TreeMap<>();
    incidents.put("outages_left_out", Names.ofRows(summary.path("outages_left_out"), "branch"));
    incidents.put("set_aside", Names.ofRows(summary.path("set_aside"), "reason"));
    for (String key : List.of("missed_deadlines", "broken_rules", "passed_limits")) {
      incidents.put(key, Names.ofKeys(summary.path(key)));
    }
    return incidents;
  }
}
