package org.spuc.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.results.day.Accounts;
import org.spuc.results.run.RunRecord;

/**
 * Builds the {@code report.html} of a study. It opens on charts of the days, and holds each day's
 * own view compressed, as far as there is room.
 */
public final class StudyReport {
  private static final long MOST_BYTES = 9_900_000;

  private record Overview(
      Map<String, JsonNode> summary,
      @Nullable Double realisedProfit,
      List<DayFigures> days,
      int gencoCount,
      int learnerCount,
      List<GencoSeries.Own> gencos) {}

  private StudyReport() {}

  /** Returns what the page needs of one day, to be kept until the study ends. */
  public static byte[] day(RunRecord record, Accounts accounts, JsonNode daySummary) {
    return PackedDay.pack(record, accounts, daySummary);
  }

  /**
   * Writes the page, with one day's view in memory at a time.
   *
   * @param day gives what {@link #day} returned for a day, by its number from 1; it is asked more
   *     than once for each
   */
  public static void write(Path file, JsonNode summary, int days, IntFunction<byte[]> day)
      throws IOException {
    write(file, summary, days, day, MOST_BYTES);
  }

  /** Writes a page of at most some size, unless the charts of the days alone need more. */
  static void write(Path file, JsonNode summary, int days, IntFunction<byte[]> day, long mostBytes)
      throws IOException {
    List<DayFigures> figures = new ArrayList<>();
    GencoSeries gencos = new GencoSeries();
    Detail detail = new Detail();
    for (int number = 1; number <= days; number++) {
      PackedDay packed = new PackedDay(day.apply(number));
      DayFigures.WithGencos own = packed.figures();
      figures.add(own.market());
      gencos.survey(own.gencos());
      detail.add(own.market(), packed.parts());
    }
    gencos.choose(days);
    for (int number = 1; number <= days; number++) {
      gencos.keep(number - 1, new PackedDay(day.apply(number)).figures().gencos());
    }
    String start =
        Page.STUDY.start()
            + Page.data(
                "study",
                new Overview(
                    LeadView.figures(summary),
                    LeadView.realisedProfit(summary),
                    figures,
                    gencos.gencos(),
                    gencos.learners(),
                    gencos.chosen()));
    String end = Page.STUDY.end();
    List<Set<DayPart>> kept =
        detail.within(mostBytes - start.getBytes(UTF_8).length - end.getBytes(UTF_8).length);
    try (Writer page = Files.newBufferedWriter(file)) {
      page.write(start);
      for (int number = 1; number <= days; number++) {
        page.write(element(number, new PackedDay(day.apply(number)), kept.get(number - 1)));
      }
      page.write(end);
    }
  }

  private static String element(int number, PackedDay day, Set<DayPart> kept) {
    Map<String, String> parts = new LinkedHashMap<>();
    day.parts()
        .forEach(
            (part, text) -> {
              if (kept.contains(part)) {
                parts.put(part.key(), text);
              }
            });
    return parts.isEmpty() ? "" : Page.data("parts-" + number, parts);
  }
}
