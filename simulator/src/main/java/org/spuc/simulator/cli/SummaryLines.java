package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.day.Shortage;
import org.spuc.results.report.Report;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/** A result's summary as a few lines for a person. */
final class SummaryLines {
  private static final int SHOWN = 8;

  /** A GENCO has two limits, which a study may pass on every day. */
  private static final int LIMITS_SHOWN = 2;

  private SummaryLines() {}

  /**
   * What nothing could mend, in words: the grid's violations and then the shortages, each largest
   * first.
   */
  static List<String> violations(Outcome outcome) {
    return Stream.concat(
            outcome.residuals().stream()
                .sorted(Comparator.comparingDouble(residual -> -Math.abs(residual.mw())))
                .map(SummaryLines::describe),
            Shortage.in(outcome).stream()
                .sorted(Comparator.comparingDouble(shortage -> -shortage.mw()))
                .map(SummaryLines::describe))
        .toList();
  }

  static List<String> of(JsonNode summary, List<String> violations, Path folder) {
    List<String> lines = new ArrayList<>();
    if (summary.has("status")) {
      lines.add("Status: " + summary.path("status").asText() + effort(summary));
    }
    lines.addAll(StudyLines.of(summary));
    violations.stream().limit(SHOWN).forEach(violation -> lines.add("  " + violation));
    if (violations.size() > SHOWN) {
      lines.add("  and " + (violations.size() - SHOWN) + " more, in violations.csv");
    }
    if (summary.has("load_payment")) {
      lines.addAll(MeasureLines.design(summary));
      lines.add(money(summary));
      lines.addAll(MeasureLines.of(summary));
    }
    lines.addAll(profits(summary));
    if (summary.has("nodal_price")) {
      lines.add(
          "Nodal prices, $/MWh: mean "
              + Words.number(summary.at("/nodal_price/mean").asDouble(), 2)
              + ", from "
              + Words.number(summary.at("/nodal_price/lowest").asDouble(), 2)
              + " to "
              + Words.number(summary.at("/nodal_price/highest").asDouble(), 2));
    }
    lines.addAll(storesReserveAndLinks(summary));
    lines.addAll(bounds(summary));
    lines.addAll(PlannerProgress.shortOfGap(summary));
    lines.addAll(incidents(summary));
    lines.add(
        (Files.exists(folder.resolve(Report.NAME)) && summary.has("rule")
                ? "Report and tables in "
                : "Tables in ")
            + folder
            + " ("
            + Words.number(summary.at("/seconds/total").asDouble(), 1)
            + " s)");
    return lines;
  }

  /** A rolling planner proves a bound for each day alone, and none for the study. */
  private static List<String> bounds(JsonNode summary) {
    boolean rolling = summary.has("days_by_status");
    if (summary.has("central_bound")) {
      return List.of(
          "Joint profit "
              + dollars(summary.path("central_profit"))
              + (rolling
                  ? "; the days' upper bounds add up to "
                  : "; no secure schedule earns more than ")
              + dollars(summary.path("central_bound")));
    }
    return summary.has("cost_bound")
        ? List.of(
            (rolling
                    ? "The days' lower bounds on the cost add up to "
                    : "No secure schedule costs less than ")
                + dollars(summary.path("cost_bound"))
                + (summary.path("carbon_payment").asDouble() == 0 ? "" : ", carbon included"))
        : List.of();
  }

  private static List<String> storesReserveAndLinks(JsonNode summary) {
    Function<String, String> figure = key -> Words.number(summary.path(key).asDouble(), 2);
    List<String> lines = new ArrayList<>();
    if (summary.has("charged_mwh")) {
      lines.add(
          "Stores, MWh: charged "
              + figure.apply("charged_mwh")
              + "; discharged "
              + figure.apply("discharged_mwh"));
    }
    lines.addAll(StoreEndLines.of(summary));
    if (summary.has("reserve_payment")) {
      lines.add(
          "Reserve, $: paid "
              + figure.apply("reserve_payment")
              + "; highest price "
              + figure.apply("highest_reserve_price")
              + " for a MW");
    }
    if (summary.has("link_mwh")) {
      lines.add("DC links, MWh: carried " + figure.apply("link_mwh"));
    }
    return lines;
  }

  private static String money(JsonNode summary) {
    boolean reported = summary.path("realised_profit").valueStream().allMatch(JsonNode::isNumber);
    return "Money, $: production cost "
        + dollars(summary.path("production_cost"))
        + "; loads pay "
        + dollars(summary.path("load_payment"))
        + "; realised profit "
        + (reported ? Words.number(SummaryFile.total(summary, "realised_profit"), 2) : "unknown");
  }

  static String dollars(JsonNode value) {
    return value.isNumber() ? Words.number(value.asDouble(), 2) : "unknown";
  }

  private static String effort(JsonNode summary) {
    List<String> parts = new ArrayList<>();
    if (summary.has("rule")) {
      parts.add(Words.count(summary.path("rebids").asInt(), "rebid"));
    }
    if (summary.path("directed_unit_hours").asInt() > 0) {
      parts.add(Words.count(summary.path("directed_unit_hours").asInt(), "directed unit-hour"));
    }
    if (summary.path("shed_mwh").asDouble() > 0) {
      parts.add(Words.number(summary.path("shed_mwh").asDouble(), 2) + " MWh shed");
    }
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }

  private static String describe(Shortage shortage) {
    return "hour "
        + shortage.hour()
        + ": "
        + (shortage.zone() == null ? "the grid" : "zone " + shortage.zone())
        + " is "
        + Words.number(shortage.mw(), 2)
        + " MW short of "
        + (shortage.reserve() == Shortage.Reserve.SPINNING
            ? "spinning reserve"
            : "reserve of both kinds together");
  }

  private static String describe(Outcome.Residual residual) {
    String mw = Words.number(Math.abs(residual.mw()), 2) + " MW";
    return "hour "
        + residual.hour()
        + ": "
        + (residual.branch() != null
            ? "branch "
                + residual.branch()
                + " is "
                + mw
                + " over its limit"
                + (residual.outage() == null
                    ? " in the intact grid"
                    : " after the outage of " + residual.outage())
            : "the island of bus "
                + residual.bus()
                + " has "
                + mw
                + " too "
                + (residual.mw() > 0 ? "much" : "little")
                + " generation");
  }

  private static List<String> profits(JsonNode summary) {
    List<String> keys =
        summary.has("status")
            ? List.of("first_bid_profit", "expected_profit", "realised_profit")
            : List.of("first_bid_profit");
    List<String> gencos =
        summary.path("first_bid_profit").propertyStream().map(Map.Entry::getKey).toList();
    TextTable table =
        new TextTable(
            List.of("Profit, $", "first bid", "last plan", "realised").subList(0, keys.size() + 1));
    if (gencos.size() <= SHOWN) {
      gencos.forEach(
          genco ->
              table.row(
                  genco,
                  keys.stream()
                      .map(key -> summary.path(key).path(genco))
                      .map(value -> value.isNumber() ? Words.number(value.asDouble(), 2) : "-")
                      .toList()));
    }
    if (gencos.size() > 1) {
      table.row(
          "all " + gencos.size() + " GENCOs",
          keys.stream()
              .map(
                  key ->
                      gencos.stream().allMatch(genco -> summary.path(key).path(genco).isNumber())
                          ? Words.number(SummaryFile.total(summary, key), 2)
                          : "-")
              .toList());
    }
    return table.lines();
  }

  private static List<String> incidents(JsonNode summary) {
    List<String> lines = new ArrayList<>();
    List<String> leftOut =
        summary
            .path("outages_left_out")
            .valueStream()
            .map(outage -> outage.path("branch").asText())
            .toList();
    if (!leftOut.isEmpty()) {
      lines.add(
          "Left out "
              + Words.count(leftOut.size(), "outage")
              + " that would split the grid: "
              + Words.some(leftOut));
    }
    List<String> silent =
        summary.path("missed_deadlines").propertyStream().map(Map.Entry::getKey).toList();
    if (!silent.isEmpty()) {
      lines.add("Missed a deadline: GENCO " + Words.some(silent, SHOWN));
    }
    if (!summary.path("set_aside").isEmpty()) {
      lines.add(
          "Set aside "
              + Words.count(summary.path("set_aside").size(), "message")
              + "; summary.json gives the reasons");
    }
    summary
        .path("broken_rules")
        .propertyStream()
        .limit(SHOWN)
        .forEach(
            genco ->
                lines.add(
                    overruledBy(summary)
                        + ", GENCO "
                        + genco.getKey()
                        + "'s "
                        + genco.getValue().path(0).asText()));
    summary
        .path("passed_limits")
        .propertyStream()
        .limit(SHOWN)
        .forEach(genco -> lines.addAll(passedLimits(genco.getKey(), genco.getValue())));
    return lines;
  }

  private static List<String> passedLimits(String genco, JsonNode limits) {
    List<String> lines = new ArrayList<>();
    limits
        .valueStream()
        .limit(LIMITS_SHOWN)
        .forEach(
            limit -> lines.add("In the final dispatch, GENCO " + genco + "'s " + limit.asText()));
    if (limits.size() > LIMITS_SHOWN) {
      lines.add("  and " + (limits.size() - LIMITS_SHOWN) + " more, in summary.json");
    }
    return lines;
  }

  private static String overruledBy(JsonNode summary) {
    if (summary.has("cost_bound")) {
      return "In the planner's schedule";
    }
    return summary.at("/settings/commitment").asText().equals("central")
        ? "In the ISO's commitment"
        : "Under direction";
  }
}
