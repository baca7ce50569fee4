package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.spuc.results.tables.SettingsSummary;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/**
 * Tells how a result's recorded settings differ from those against which it is verified. A result
 * may not choose the limits that it is held to, so they are named and not followed.
 */
final class SettingDifferences {
  /** The verifier takes these from the result, or they bear on nothing that it checks. */
  private static final Set<String> IMMATERIAL =
      Set.of(
          "name",
          "days",
          "warm_up_days",
          "seed",
          "pricing",
          "commitment",
          "price_areas",
          "redispatch",
          "payment",
          "mitigation",
          "rule",
          "max_rebids",
          "bid_deadline_s",
          "private_gencos");

  private SettingDifferences() {}

  static List<String> notes(JsonNode summary, Scenario scenario) {
    JsonNode recorded = summary.path(SettingsSummary.KEY);
    if (!recorded.isObject()) {
      return List.of();
    }
    JsonNode own =
        SettingsSummary.of(Opening.of(scenario.withPrivateCellsShown()).opened(), scenario.grid());
    List<String> notes = new ArrayList<>();
    recorded
        .properties()
        .forEach(
            setting -> {
              String key = setting.getKey();
              if (!IMMATERIAL.contains(key)
                  && !(own.has(key)
                      && SettingsSummary.text(own.path(key))
                          .equals(SettingsSummary.text(setting.getValue())))) {
                notes.add(
                    "The result was run with "
                        + key
                        + "="
                        + shown(setting.getValue())
                        + ", but is checked with "
                        + (own.has(key) ? shown(own.path(key)) : "the table's own value")
                        + ". To check it as it was run, give verify the same --set.");
              }
            });
    own.propertyStream()
        .filter(setting -> setting.getKey().contains(".") && !recorded.has(setting.getKey()))
        .forEach(
            cell ->
                notes.add(
                    "It is checked with "
                        + cell.getKey()
                        + "="
                        + shown(cell.getValue())
                        + ", which the result does not record."));
    return notes.stream().map(Findings::printable).toList();
  }

  private static String shown(JsonNode value) {
    return value.isArray()
        ? Words.some(value.valueStream().map(JsonNode::asText).toList())
        : SettingsSummary.text(value);
  }
}
