package org.spuc.importing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * A JSON object with its place in the file, for error messages. It remembers which keys were read,
 * so that the import can list those that it left out.
 */
final class JsonItem {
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

  JsonItem child(String key) {
    return new JsonItem(place + ", " + key, key, get(key));
  }

  /** The objects under a key, in the file's order. */
  List<JsonItem> children(String key, int most) {
    JsonItem parent = child(key);
    Limits.require(parent.place, "items", parent.node.size(), most);
    return parent.node.propertyStream().map(each -> parent.child(each.getKey())).toList();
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

  double[] numbers(String key) {
    return list(key).stream().mapToDouble(value -> number(key, value)).toArray();
  }

  /** Returns a value for each hour. The file may give one value for all hours or a list. */
  List<JsonNode> hourly(String key, JsonNode value, int hours) {
    if (value.isArray() && value.size() != hours) {
      throw fault(key, "it has " + value.size() + " values for " + hours + " hours");
    }
    return value.isArray() ? value.valueStream().toList() : Collections.nCopies(hours, value);
  }

  Series series(String key, JsonNode value, int hours) {
    return Series.of(
        hourly(key, value, hours).stream().mapToDouble(each -> number(key, each)).toArray());
  }

  Series series(String key, int hours) {
    return series(key, get(key), hours);
  }
}
