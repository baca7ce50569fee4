package org.spuc.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.spuc.results.log.LogReader;

/** Times studies of many days, and looks for time or memory that grows with the days. */
final class LongStudies {
  private static final LocalDate NEW_YEAR = LocalDate.of(2020, 1, 1);

  private LongStudies() {}

  /**
   * December's days are not January's. So each month is also run alone, which gives the year's
   * first and last days their like.
   */
  static void year(Bench bench) throws IOException, InterruptedException {
    int days = Bench.sized(366, 6);
    int month = Bench.sized(31, 3);
    Bench.header("Study", "Days", "Seconds", "MB", "Days not secure", "Report, MB");
    Measured first = rts(bench, "The first month", 0, month);
    Measured last = rts(bench, "The last month", days - month, month);
    Measured year = rts(bench, "The year", 0, days);

    System.out.println();
    Bench.header("Days, without the month's first", "In the year, s a day", "Alone", "Ratio");
    DayEnds inYear = DayEnds.of(year);
    compare("The first month", inYear.perDay(1, month), DayEnds.of(first).perDay(1, month));
    compare(
        "The last month", inYear.perDay(days - month + 1, days), DayEnds.of(last).perDay(1, month));
    Bench.figure(
        "The year's peak memory over the first month's",
        (double) year.megabytes() / first.megabytes(),
        2);
  }

  private static Measured rts(Bench bench, String name, int daysBefore, int days)
      throws IOException, InterruptedException {
    Path scenario =
        bench.scenario(
            "import",
            bench.data("data/rts-gmlc"),
            "--date",
            NEW_YEAR.plusDays(daysBefore),
            "--days",
            days,
            "--split",
            "zone");
    Measured run = bench.solve(1, "run", scenario);
    Bench.row(
        name,
        days,
        run.seconds(),
        run.megabytes(),
        run.summary().path("days_by_status").valueStream().mapToInt(JsonNode::size).sum(),
        Files.size(run.out().resolve("report.html")) / 1e6);
    return run;
  }

  private static void compare(String name, double inYear, double alone) {
    Bench.row(name, inYear, alone, inYear / alone);
  }

  /** The days of {@code pivotal} are all alike, so its first and last months compare directly. */
  static void pivotalDay(Bench bench) throws IOException, InterruptedException {
    int days = Bench.sized(300, 12);
    int month = Bench.sized(30, 4);
    Measured run = bench.solve(1, "run", bench.data("markets/pivotal"), "--days", days);
    DayEnds ends = DayEnds.of(run);
    Bench.header(
        "Days", "Seconds", "A day, start-up included, ms", "First month, ms", "Last month, ms");
    Bench.row(
        days,
        run.seconds(),
        1000 * run.seconds() / days,
        1000 * ends.perDay(1, 1 + month),
        1000 * ends.perDay(days - month, days));
  }

  /** When each day of a study ended, by the timestamps of its log. */
  private record DayEnds(Map<Integer, Long> timesMs) {
    static DayEnds of(Measured run) {
      Map<Integer, Long> timesMs = new HashMap<>();
      LogReader.read(
          run.out(),
          entry -> {
            if (entry.message().endsDay()) {
              timesMs.put(entry.message().day(), entry.timestampMs());
            }
          });
      return new DayEnds(timesMs);
    }

    /** The mean length in seconds of the days that follow one day, up to another. */
    double perDay(int after, int last) {
      long ms = requireNonNull(timesMs.get(last)) - requireNonNull(timesMs.get(after));
      return ms / 1000.0 / (last - after);
    }
  }
}
