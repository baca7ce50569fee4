package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Setting;
import org.spuc.model.SettingType;
import org.spuc.model.compatibility.UnrecordedSettings;
import org.spuc.protocol.message.RunOpened;

/**
 * The {@code settings} of a summary: each as it was run, under the key that {@code --set} takes.
 */
public final class SettingsSummary {
  public static final String KEY = "settings";

  /** A number that reads back as the same text, which an id such as 007 does not. */
  private static final Pattern NUMBER =
      Pattern.compile("0|-?[1-9]\\d*|-?(0|[1-9]\\d*)\\.\\d*[1-9]");

  private SettingsSummary() {}

  public static ObjectNode of(RunOpened opened, Grid grid) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", opened.name())
            .put("hours", opened.settledHours())
            .put("days", opened.days())
            .put("look_ahead_h", opened.lookAheadH())
            .put("seed", opened.seed());
    if (grid.outages().isEmpty()) {
      json.put("contingencies", "none");
    } else if (grid.outages().size() == grid.branches().size()) {
      json.put("contingencies", "all");
    } else {
      grid.outages().forEach(json.putArray("contingencies")::add);
    }
    opened.gencos().forEach(json.putArray("gencos")::add);
    opened.privateGencos().forEach(json.putArray("private_gencos")::add);
    MarketRules rules = opened.rules();
    for (Setting<?> setting : MarketSettings.all()) {
      if (!UnrecordedSettings.of(opened.version()).contains(setting)) {
        // A later release may have run with a value that this one cannot interpret.
        String text = rules.stated(setting.key()).orElseGet(() -> rules.text(setting));
        json.set(setting.key(), value(setting.type(), text));
      }
    }
    rules.others().stream()
        .filter(other -> !json.has(other.key()))
        .forEach(other -> json.set(other.key(), numberOrText(other.text())));
    return json;
  }

  private static JsonNode value(SettingType<?> type, String text) {
    if (type instanceof SettingType.Flag) {
      return JsonNodeFactory.instance.booleanNode(Boolean.parseBoolean(text));
    }
    return type instanceof SettingType.Text
        ? JsonNodeFactory.instance.textNode(text)
        : numberOrText(text);
  }

  private static JsonNode numberOrText(String text) {
    return NUMBER.matcher(text).matches()
        ? DecimalNode.valueOf(new BigDecimal(text))
        : JsonNodeFactory.instance.textNode(text);
  }

  /** A value in one form, so that equal values have equal texts. */
  public static String text(JsonNode value) {
    if (value.isNumber()) {
      return value.decimalValue().stripTrailingZeros().toPlainString();
    }
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).sorted().collect(Collectors.joining(","))
        : value.asText();
  }
}
