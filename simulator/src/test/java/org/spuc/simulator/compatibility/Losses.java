package org.spuc.simulator.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spuc.simulator.testing.Played;

/**
 * Lists what an output of today has lost against that of a release. Added keys, columns and files
 * are no loss.
 */
final class Losses {
  /** The lists of files, and of the figures that {@code compare} prints, may gain items. */
  private static final Set<String> GROWING_LISTS = Set.of(".files", ".totals");

  /** Keys that are present only if a run takes a certain course, which a later release may not. */
  private static final List<String> BY_COURSE_OF_RUN =
      List.of(
          ".broken_rules.",
          ".passed_limits.",
          ".seconds.ramp_check",
          ".seconds.relief",
          ".seconds.rebids",
          ".seconds.direction");

  private Losses() {}

  /** The values that are gone or have changed. */
  static List<String> ofValues(JsonNode was, JsonNode is) {
    return ofValues("", was, is);
  }

  private static List<String> ofValues(String path, JsonNode was, JsonNode is) {
    List<String> losses = new ArrayList<>();
    if (was.isObject() && is.isObject()) {
      for (Map.Entry<String, JsonNode> field : was.properties()) {
        losses.addAll(
            ofValues(path + "." + field.getKey(), field.getValue(), is.path(field.getKey())));
      }
    } else if (was.isArray() && is.isArray() && GROWING_LISTS.contains(path)) {
      for (JsonNode item : was) {
        if (is.valueStream().noneMatch(other -> ofValues(path + "[]", item, other).isEmpty())) {
          losses.add(path + " has lost " + item);
        }
      }
    } else if (was.isArray() && is.isArray() && was.size() == is.size()) {
      for (int i = 0; i < was.size(); i++) {
        losses.addAll(ofValues(path + "[" + i + "]", was.get(i), is.get(i)));
      }
    } else if (!same(was, is)) {
      losses.add(path + " was " + was + (is.isMissingNode() ? " and is gone" : " and is " + is));
    }
    return losses;
  }

  /** The numbers 1 and 1.0 are the same to a reader of JSON. */
  private static boolean same(JsonNode was, JsonNode is) {
    if (was.isNumber() && is.isNumber()) {
      return was.decimalValue().compareTo(is.decimalValue()) == 0;
    }
    return was.equals(is);
  }

  /** The keys that are gone or hold another type. A list's first item stands for all its items. */
  static List<String> ofKeys(JsonNode was, JsonNode is) {
    return ofKeys("", was, is);
  }

  private static List<String> ofKeys(String path, JsonNode was, JsonNode is) {
    if (is.isMissingNode()) {
      return BY_COURSE_OF_RUN.stream().anyMatch(path::startsWith)
          ? List.of()
          : List.of(path + " is gone");
    }
    if (!was.isNull() && was.getNodeType() != is.getNodeType()) {
      return List.of(path + " was " + was.getNodeType() + " and is " + is.getNodeType());
    }
    List<String> losses = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : was.properties()) {
      losses.addAll(ofKeys(path + "." + field.getKey(), field.getValue(), is.path(field.getKey())));
    }
    if (was.isArray() && !was.isEmpty()) {
      losses.addAll(ofKeys(path + "[]", was.get(0), is.path(0)));
    }
    return losses;
  }

  /** The columns that a table has lost, whether or not it has rows. */
  static List<String> ofColumns(String table, String was, String is) {
    List<String> columns = header(is);
    return header(was).stream()
        .filter(column -> !columns.contains(column))
        .map(column -> table + " has lost the column " + column)
        .toList();
  }

  /** The columns that a table has lost, and the cells whose text has changed. */
  static List<String> ofCells(String table, String was, String is) {
    List<String> losses = new ArrayList<>(ofColumns(table, was, is));
    losses.addAll(ofValues(table, rows(was), rows(is)));
    return losses;
  }

  /** What a folder of today has lost of the tables and the summary in a folder of the release. */
  static List<String> ofResult(Release release, String released, Path today) throws IOException {
    List<String> losses =
        new ArrayList<>(
            ofValues(
                withoutTimings(release.text(released + "/summary.json")),
                withoutTimings(Files.readString(today.resolve("summary.json")))));
    for (String table : release.tables(released)) {
      losses.addAll(
          ofCells(
              table, release.text(released + "/" + table), Files.readString(today.resolve(table))));
    }
    return losses;
  }

  /** Timings are the one part of a result that a replay does not promise to repeat. */
  private static JsonNode withoutTimings(String summary) throws IOException {
    return ((ObjectNode) Release.parse(summary)).without("seconds");
  }

  static List<String> header(String csv) {
    return List.of(csv.lines().findFirst().orElse("").split(",", -1));
  }

  private static JsonNode rows(String csv) {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    for (Map<String, String> row : Played.rows(csv, ',')) {
      row.forEach(rows.addObject()::put);
    }
    return rows;
  }
}
