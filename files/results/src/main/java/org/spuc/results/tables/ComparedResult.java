package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;
import org.spuc.results.log.LogFile;
import org.spuc.results.log.LogReader;
import org.spuc.results.run.LogDays;
import org.spuc.results.run.RunRecord;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/** A result folder as a comparison sees it: the days that count, and their summary. */
public final class ComparedResult {
  private final JsonNode summary;
  private final SavedCommitment on;
  private final int dayOfStudy;

  private ComparedResult(JsonNode summary, SavedCommitment on, int dayOfStudy) {
    this.summary = summary;
    this.on = on;
    this.dayOfStudy = dayOfStudy;
  }

  /** A study that is set against a what-if is cut to the day whose bids that cleared. */
  public static List<ComparedResult> both(Path first, Path second) {
    JsonNode a = SummaryFile.read(first);
    JsonNode b = SummaryFile.read(second);
    return List.of(read(first, a, b), read(second, b, a));
  }

  private static ComparedResult read(Path folder, JsonNode summary, JsonNode other) {
    Path schedule = folder.resolve(ResultTable.SCHEDULE.fileName());
    int days = summary.path("days").asInt(1);
    if (days <= 1) {
      return new ComparedResult(summary, SavedCommitment.ofDay(schedule), 0);
    }
    SavedCommitment on = SavedCommitment.ofStudy(schedule);
    int hours = summary.path("hours").asInt();
    int day = other.path(Summary.WHAT_IF_DAY).asInt();
    if (day >= 1 && day <= days && summary.path("kind").asText().equals("run")) {
      DayResult result = replayed(folder.resolve(LogFile.NAME), day);
      return new ComparedResult(
          Summary.of("run", result, new Accounts(result)),
          on.window((day - 1) * hours, hours),
          day);
    }
    return new ComparedResult(summary, on.without(StudySummary.warmUpDays(summary) * hours), 0);
  }

  private static DayResult replayed(Path log, int day) {
    try (LogReader reader = LogReader.open(log)) {
      LogDays days = new LogDays(reader, () -> {});
      for (int earlier = 1; earlier < day; earlier++) {
        days.next();
      }
      return new RunRecord(days.next()).result();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonNode summary() {
    return summary;
  }

  SavedCommitment on() {
    return on;
  }

  private int warmUpDays() {
    return dayOfStudy > 0 ? 0 : StudySummary.warmUpDays(summary);
  }

  int days() {
    return summary.path("days").asInt(1) - warmUpDays();
  }

  int hours() {
    return days() * summary.path("hours").asInt();
  }

  /** Releases that did not name their design had only one. */
  String design() {
    return summary.path(DesignName.KEY).asText(DesignName.DEFAULT);
  }

  Optional<String> note(String side) {
    if (dayOfStudy > 0) {
      return Optional.of(
          side + " is day " + dayOfStudy + " of its study, whose bids the what-if cleared.");
    }
    return warmUpDays() == 0
        ? Optional.empty()
        : Optional.of(side + " leaves out " + Words.count(warmUpDays(), "day") + " of warm-up.");
  }

  boolean isLeastCost() {
    return summary.path("objective").asText().equals("cost");
  }

  boolean isSecure() {
    return !summary.path("status").asText().equals("insecure");
  }

  double unservedMwh() {
    return summary.path("shed_mwh").asDouble() + summary.path("adjusted_load_mwh").asDouble();
  }

  @Nullable Double price(String key) {
    return total(summary.path("nodal_price").path(key));
  }

  @Nullable Double total(String key) {
    return total(summary.path(key));
  }

  /** A number, or the sum of an object's; null if it, or any part of it, is unknown. */
  static @Nullable Double total(JsonNode value) {
    if (value.isNumber()) {
      return value.asDouble();
    }
    return value.isObject() && value.valueStream().allMatch(JsonNode::isNumber)
        ? Double.valueOf(value.valueStream().mapToDouble(JsonNode::asDouble).sum())
        : null;
  }
}
