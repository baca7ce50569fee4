package org.spuc.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Settlement;

/** Builds the {@code report.html} of a study, one day at a time. */
public final class StudyReport {
  private StudyReport() {}

  /** Returns what the page needs of one day, to be kept until the study ends. */
  public static byte[] day(RunRecord record, Settlement settlement, JsonNode daySummary) {
    return (daySummary.path("status").asText() + ", $" + daySummary.path("production_cost"))
        .getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Writes the page.
   *
   * @param day gives what {@link #day} returned for a day, by its number from 1; it may be asked
   *     more than once for each
   */
  public static void write(Path file, JsonNode summary, int days, IntFunction<byte[]> day)
      throws IOException {
    try (Writer page = Files.newBufferedWriter(file)) {
      page.write("<!doctype html><title>spuc</title><ol>\n");
      for (int number = 1; number <= days; number++) {
        page.write("<li>" + new String(day.apply(number), StandardCharsets.UTF_8) + "\n");
      }
      page.write("</ol>\n");
    }
  }
}
