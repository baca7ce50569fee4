package org.spuc.genco.outside;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LastDay;
import org.spuc.genco.strategy.LearningStrategy;

/** The lines that a strategy's program reads and writes. */
final class JsonLines {
  private static final List<String> KEYS = List.of("markup", "withholding", "state");
  private static final int QUOTED_CHARACTERS = 120;

  /**
   * Requests are plain ASCII, so that a program's locale does not matter, and the numbers in a
   * state keep their digits.
   */
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private JsonLines() {}

  static String request(LearningStrategy.Request request) throws ProgramFault {
    LastDay lastDay = request.lastDay();
    ObjectNode line = JSON.createObjectNode();
    line.put("genco", request.genco());
    line.put("day", request.day());
    // Every language's generator takes a seed of 31 bits, and JavaScript would round a long one.
    line.put("seed", request.seed() >>> 33);
    line.put("parameter", request.parameter());
    line.put("reward", lastDay == null ? null : Double.valueOf(lastDay.profit()));
    line.putPOJO("observation", request.observation());
    line.putPOJO("last_day", lastDay);
    try {
      line.set("state", JSON.readTree(request.state().isEmpty() ? "null" : request.state()));
      return JSON.writeValueAsString(line);
    } catch (JsonProcessingException e) {
      throw new ProgramFault(
          "the state of the day before is not JSON, so another strategy made it");
    }
  }

  static Decision decision(String line) throws ProgramFault {
    try {
      JsonNode answer = JSON.readTree(line);
      if (!answer.isObject()) {
        throw new ProgramFault("its answer is not a JSON object: " + quoted(line));
      }
      for (Map.Entry<String, JsonNode> entry : answer.properties()) {
        if (!KEYS.contains(entry.getKey())) {
          throw new ProgramFault(
              "its answer has the key "
                  + quoted(entry.getKey())
                  + ", which is none of "
                  + String.join(", ", KEYS));
        }
      }
      return new Decision(
          answer.hasNonNull("state") ? JSON.writeValueAsString(answer.get("state")) : "",
          forAll(answer, "markup"),
          forAll(answer, "withholding"),
          byUnit(answer, "markup"),
          byUnit(answer, "withholding"));
    } catch (JsonProcessingException | NumberFormatException e) {
      throw new ProgramFault(
          "its answer is not valid JSON: "
              + quoted(line)
              + (line.contains("NaN") || line.contains("Infinity")
                  ? "; JSON has no NaN or Infinity"
                  : "; anything but the answer belongs on standard error"));
    }
  }

  private static double forAll(JsonNode answer, String key) throws ProgramFault {
    JsonNode value = answer.path(key);
    return value.isMissingNode() || value.isObject() ? 0 : number(value, key);
  }

  private static Map<String, Double> byUnit(JsonNode answer, String key) throws ProgramFault {
    Map<String, Double> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> unit : answer.path(key).properties()) {
      values.put(unit.getKey(), number(unit.getValue(), key + " of " + quoted(unit.getKey())));
    }
    return values;
  }

  private static double number(JsonNode value, String name) throws ProgramFault {
    if (!value.isNumber()) {
      throw new ProgramFault("the " + name + " is not a number: " + shortened(value.toString()));
    }
    return value.doubleValue();
  }

  private static String quoted(String text) {
    return "'" + shortened(text) + "'";
  }

  private static String shortened(String text) {
    return text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
  }
}
