package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.tables.StudySummary;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/** What a study's summary says of its days, for a person. */
final class StudyLines {
  private static final int RANGES_SHOWN = 8;

  private StudyLines() {}

  /** Its length, and the days that did not end secure. There are no lines for a single market. */
  static List<String> of(JsonNode summary) {
    if (!summary.has("days_by_status")) {
      return List.of();
    }
    int lookAheadH = summary.path("look_ahead_h").asInt();
    List<String> lines = new ArrayList<>();
    lines.add(
        "  "
            + Words.count(summary.path("days").asInt(), "day")
            + " of "
            + Words.count(summary.path("hours").asInt(), "hour")
            + (lookAheadH == 0
                ? ""
                : ", with " + Words.count(lookAheadH, "hour") + " of look-ahead")
            + "; days.csv gives each");
    int warmUpDays = StudySummary.warmUpDays(summary);
    if (warmUpDays > 0) {
      lines.add("  the totals leave out " + Words.count(warmUpDays, "day") + " of warm-up");
    }
    for (JsonNode change : summary.path("release_changes")) {
      lines.add(
          "  the release changed to spuc "
              + Findings.printable(change.path("spuc_version").asText())
              + " from day "
              + change.path("day").asInt());
    }
    for (Outcome.Status status : Outcome.Status.values()) {
      String word = status.name().toLowerCase(Locale.ROOT);
      NavigableSet<Integer> days =
          summary
              .path("days_by_status")
              .path(word)
              .valueStream()
              .map(JsonNode::asInt)
              .collect(Collectors.toCollection(TreeSet::new));
      if (!days.isEmpty()) {
        lines.add(
            "  "
                + word.replace('_', ' ')
                + " on "
                + (days.size() == 1 ? "day " : Words.count(days.size(), "day") + ": ")
                + Words.some(List.of(Words.hours(days, ",").split(",", -1)), RANGES_SHOWN));
      }
    }
    if (summary.path("violations").asInt() > 0) {
      lines.add(
          "  violations.csv lists " + Words.count(summary.path("violations").asInt(), "violation"));
    }
    return lines;
  }
}
