package org.spuc.importing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.TextFile;

/**
 * A JSON object with its place in the file, for error messages. It remembers which keys were read,
 * so that the import can list those that it left out.
 */
final class JsonItem {
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(Limits.NESTING)
                          .maxTokenCount(Limits.CELLS)
                          .build())
                  .build())
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  final String name;
  private final String place;
  private final JsonNode node;
  private final Set<String> read = new HashSet<>();

  JsonItem(String place, String name, JsonNode node) {
    this.place = place;
    this.name = name;
    this.node = node;
    if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
      throw new BadInputException(place + ": expected an object");
    }
  }

  /** Reads the object that a file holds. */
  static JsonItem read(Path file, Findings findings) {
    try {
      return new JsonItem(
          file.toString(), "", JSON.readTree(TextFile.read(file, Limits.FILE_BYTES, findings)));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": not JSON that spuc reads: "
              + e.getOriginalMessage());
    }
  }

  String place() {
    return place;
  }

  BadInputException fault(String key, String cause) {
    return new BadInputException(place + ", " + Findings.quote(key) + ": " + cause);
  }

  boolean has(String key) {
    return node.hasNonNull(key);
  }

  JsonNode get(String key) {
    read.add(key);
    return node.path(key);
  }

  /** Counts a key as read if it holds this text, and so tells nothing new. */
  void skipIfEqual(String key, String text) {
    if (node.path(key).asText().equals(text)) {
      read.add(key);
    }
  }

  JsonItem child(String key) {
    return new JsonItem(place + ", " + key, key, get(key));
  }

  /** The objects under a key, in the file's order. */
  List<JsonItem> children(String key, int most) {
    JsonItem parent = child(key);
    Limits.require(parent.place, "items", parent.node.size(), most);
    return parent.node.propertyStream().map(each -> parent.child(each.getKey())).toList();
  }

  /**
   * Reads each object under a key, gathering the faults, and notes every field that was not used.
   */
  void each(String key, int most, Findings findings, Notes notes, Consumer<JsonItem> reader) {
    for (JsonItem item : children(key, most)) {
      findings.attempt(
          () -> {
            reader.accept(item);
            item.unread()
                .forEach(field -> notes.leftOut(Findings.quote(field) + " of " + key, item.name));
            return item;
          });
    }
  }

  /** The keys that have a value and have not been read. */
  List<String> unread() {
    return node.propertyStream()
        .filter(each -> !read.contains(each.getKey()) && !each.getValue().isNull())
        .map(Map.Entry::getKey)
        .toList();
  }

  String text(String key) {
    if (!has(key) || !get(key).isValueNode()) {
      throw fault(key, "a text is required");
    }
    return get(key).asText();
  }

  double number(String key) {
    return number(key, get(key));
  }

  double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  private double number(String key, JsonNode value) {
    if (!value.isNumber() || !(Math.abs(value.asDouble()) <= Limits.MAGNITUDE)) {
      throw fault(
          key,
          value.isMissingNode()
              ? "a number is required"
              : Findings.quote(value.toString()) + " is not a number that spuc can use");
    }
    return value.asDouble();
  }

  int whole(String key, int fallback) {
    return whole(key, number(key, fallback));
  }

  int whole(String key, double value) {
    if (value != Math.rint(value)) {
      throw fault(key, Numbers.text(value) + " is not a whole number");
    }
    return (int) value;
  }

  /** Returns the items of a list, or none if the key is absent. */
  List<JsonNode> list(String key) {
    if (has(key) && !get(key).isArray()) {
      throw fault(key, "a list is required");
    }
    return get(key).valueStream().toList();
  }

  /** The objects of a list. */
  List<JsonItem> objects(String key) {
    return list(key).stream().map(each -> new JsonItem(place + ", " + key, key, each)).toList();
  }

  double[] numbers(String key) {
    return list(key).stream().mapToDouble(value -> number(key, value)).toArray();
  }

  /** Returns a value for each hour. The file may give one value for all hours or a list. */
  private List<JsonNode> hourly(String key, JsonNode value, int hours) {
    if (value.isArray() && value.size() != hours) {
      throw fault(key, "it has " + value.size() + " values for " + hours + " hours");
    }
    return value.isArray() ? value.valueStream().toList() : Collections.nCopies(hours, value);
  }

  /** Returns true, false or null for each hour. */
  List<JsonNode> flags(String key, int hours) {
    List<JsonNode> flags = hourly(key, get(key), hours);
    if (!flags.stream()
        .allMatch(flag -> flag.isBoolean() || flag.isNull() || flag.isMissingNode())) {
      throw fault(key, "expected true, false or null");
    }
    return flags;
  }

  Series series(String key, JsonNode value, int hours) {
    return Series.of(
        hourly(key, value, hours).stream().mapToDouble(each -> number(key, each)).toArray());
  }

  Series series(String key, int hours) {
    return series(key, get(key), hours);
  }

  Series series(String key, double fallback, int hours) {
    return has(key) ? series(key, hours) : Series.generate(hours, t -> fallback);
  }

  /** Returns a value for each hour, none of which may be negative. */
  Series amounts(String key, int hours) {
    Series amounts = series(key, hours);
    if (amounts.stream().anyMatch(amount -> amount < 0)) {
      throw fault(key, "it must not be negative");
    }
    return amounts;
  }
}
