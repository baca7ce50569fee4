package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.spuc.model.MarketSettings;
import org.spuc.protocol.message.Outcome;

/** Joins the unrounded summaries of a study's days, in their order, into that of the study. */
public final class StudySummary {
  private static final Set<String> SUMMED =
      Set.of(
          "rebids",
          "production_cost",
          "load_payment",
          "carbon_payment",
          "shed_mwh",
          "adjusted_load_mwh",
          "directed_unit_hours",
          "moved_mwh",
          "genco_totals_moved_mwh",
          "congestion_rent",
          "redispatch",
          "imbalance",
          "days",
          "violations",
          "charged_mwh",
          "discharged_mwh",
          "reserve_payment",
          "reserve_shortage_mwh",
          "link_mwh",
          "central_profit",
          "central_bound",
          "cost_bound");

  /** The totals beside the sums, which the days of warm-up have no part in either. */
  private static final Set<String> OTHER_TOTALS =
      Set.of(
          "first_bid_profit",
          "expected_profit",
          "realised_profit",
          "nodal_price",
          "highest_reserve_price");

  /** A reader must learn of these even if they fall in the warm-up. */
  private static final Set<String> OF_EVERY_DAY = Set.of("days", "violations");

  private final ObjectNode total = JsonNodeFactory.instance.objectNode();
  private final ObjectNode daysByStatus = JsonNodeFactory.instance.objectNode();
  private final Map<String, JsonNode> leftOut = new LinkedHashMap<>();
  private int day;
  private int warmUpDays;
  private JsonNode release = NullNode.getInstance();

  public void add(JsonNode summary) {
    day++;
    warmUpDays = warmUpDays(summary);
    summary
        .propertyStream()
        .filter(field -> !isWarmingUp() || !isTotal(field.getKey()))
        .forEach(field -> add(field.getKey(), field.getValue()));
  }

  /** How many days the totals of a summary leave out. */
  public static int warmUpDays(JsonNode summary) {
    return summary.path(SettingsSummary.KEY).path(MarketSettings.WARM_UP_DAYS.key()).asInt();
  }

  /** Whether the totals leave out the day that was added last. */
  public boolean isWarmingUp() {
    return day <= warmUpDays;
  }

  private static boolean isTotal(String key) {
    return (isSummed(key) || OTHER_TOTALS.contains(key)) && !OF_EVERY_DAY.contains(key);
  }

  private static boolean isSummed(String key) {
    return SUMMED.contains(key) || Measures.SUMMED.contains(key);
  }

  private void add(String key, JsonNode value) {
    switch (key) {
      case "status" -> addStatus(value);
      case "spuc_version" -> addRelease(value);
      case "short_of_gap" -> {
        ArrayNode days = total.withArrayProperty("days_short_of_gap");
        if (value.asBoolean()) {
          days.add(day);
        }
        total.put(key, !days.isEmpty());
      }
      case "gap", "subproblems", "outages_studied", "highest_reserve_price" ->
          merge(total, key, value, StudySummary::greater);
      case "first_bid_profit",
          "expected_profit",
          "realised_profit",
          "stores_gave_way_mwh",
          "stores_kept_from_load_mwh" -> {
        ObjectNode sums = total.withObjectProperty(key);
        value
            .properties()
            .forEach(genco -> merge(sums, genco.getKey(), genco.getValue(), StudySummary::sum));
      }
      case "nodal_price" -> {
        ObjectNode prices = total.withObjectProperty(key);
        merge(prices, "mean", value.path("mean"), StudySummary::sum);
        merge(
            prices, "lowest", value.path("lowest"), (a, b) -> a.asDouble() <= b.asDouble() ? a : b);
        merge(prices, "highest", value.path("highest"), StudySummary::greater);
      }
      case "outages_left_out" -> {
        value.forEach(
            outage ->
                leftOut.merge(
                    outage.path("branch").asText(),
                    outage,
                    BinaryOperator.maxBy(
                        Comparator.comparingDouble(
                            each -> each.path("stranded_load_mw").asDouble()))));
        total.putArray(key).addAll(leftOut.values());
      }
      case "broken_rules", "passed_limits" ->
          addByGenco(key, value, (list, words) -> list.add(words.asText() + " on day " + day));
      case "missed_deadlines" ->
          addByGenco(
              key, value, (list, round) -> list.addObject().put("day", day).set("round", round));
      case "set_aside" -> {
        ArrayNode list = total.withArrayProperty(key);
        value.forEach(each -> list.addObject().put("day", day).setAll((ObjectNode) each));
      }
      default ->
          merge(total, key, value, isSummed(key) ? StudySummary::sum : (first, later) -> first);
    }
  }

  /**
   * The study keeps the release of its first day, and lists each day on which another took over.
   */
  private void addRelease(JsonNode version) {
    if (day == 1) {
      total.set("spuc_version", version);
    } else if (!version.equals(release)) {
      total
          .withArrayProperty("release_changes")
          .addObject()
          .put("day", day)
          .set("spuc_version", version);
    }
    release = version;
  }

  private void addStatus(JsonNode status) {
    merge(
        total,
        "status",
        status,
        BinaryOperator.maxBy(Comparator.comparing(StudySummary::statusOf)));
    if (statusOf(status) != Outcome.Status.SECURE) {
      daysByStatus.withArrayProperty(status.asText()).add(day);
    }
  }

  private static Outcome.Status statusOf(JsonNode word) {
    return Outcome.Status.valueOf(word.asText().toUpperCase(Locale.ROOT));
  }

  private void addByGenco(String key, JsonNode lists, BiConsumer<ArrayNode, JsonNode> adder) {
    ObjectNode all = total.withObjectProperty(key);
    lists
        .properties()
        .forEach(
            genco ->
                genco
                    .getValue()
                    .forEach(item -> adder.accept(all.withArrayProperty(genco.getKey()), item)));
  }

  private static void merge(
      ObjectNode into, String key, JsonNode value, BinaryOperator<JsonNode> join) {
    into.set(key, into.has(key) ? join.apply(into.path(key), value) : value);
  }

  private static JsonNode greater(JsonNode a, JsonNode b) {
    return a.asDouble() >= b.asDouble() ? a : b;
  }

  /** The exact sum, which is null if either part is. Objects are added key by key. */
  static JsonNode sum(JsonNode a, JsonNode b) {
    if (a.isObject() && b.isObject()) {
      ObjectNode sums = a.deepCopy();
      b.properties()
          .forEach(part -> merge(sums, part.getKey(), part.getValue(), StudySummary::sum));
      return sums;
    }
    if (!a.isNumber() || !b.isNumber()) {
      return NullNode.getInstance();
    }
    return a.isIntegralNumber() && b.isIntegralNumber()
        ? LongNode.valueOf(a.asLong() + b.asLong())
        : DecimalNode.valueOf(a.decimalValue().add(b.decimalValue()));
  }

  public ObjectNode json() {
    ObjectNode json = total.deepCopy();
    // Every day is as long as the others, so the mean of their means is that of all the hours.
    json.withObjectProperty("nodal_price")
        .put("mean", total.at("/nodal_price/mean").asDouble() / (day - warmUpDays));
    if (warmUpDays > 0) {
      json.put(MarketSettings.WARM_UP_DAYS.key(), warmUpDays);
    }
    json.set("days_by_status", daysByStatus);
    return Summary.round(json);
  }
}
