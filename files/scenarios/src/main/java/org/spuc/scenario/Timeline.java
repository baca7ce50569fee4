package org.spuc.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Cells;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Table;

/**
 * Which of a scenario's tables repeat daily, and how far its data go. Neither depends on the number
 * of days that are run, so a shorter study is the beginning of a longer one.
 *
 * <p>Only load.csv can cut the look-ahead short, because the ISO must know each day's horizon
 * without the GENCOs' tables.
 */
final class Timeline {
  static final String LOAD = "load.csv";
  static final String PRICES = "prices.csv";

  /** The tables with an hour that the ISO reads. */
  static final List<String> PUBLIC =
      List.of(
          LOAD,
          "load_bids.csv",
          "reserve_requirements.csv",
          BranchLimitTable.FILE,
          TransferTable.FILE);

  static final List<String> ALL =
      Stream.concat(
              PUBLIC.stream(),
              Stream.of("availability.csv", "cost_curves.csv", PRICES, "positions.csv"))
          .toList();

  final StudyCalendar calendar;
  private final Path folder;
  private final ScenarioSettings settings;
  private final Findings findings;
  private final Map<String, Integer> lastHours = new HashMap<>();
  private final List<String> repeating;
  private final Set<String> warned = new HashSet<>();

  /** Looks through those of the tables that it must, for their last hours. */
  Timeline(Path folder, ScenarioSettings settings, List<String> tables, Findings findings) {
    this.folder = folder;
    this.settings = settings;
    this.findings = findings;
    int wanted = settings.days * settings.hours + settings.lookAheadH;
    int dataHours = settings.hours;
    if (wanted == settings.hours) {
      repeating = List.of();
    } else {
      // In a GENCO's own folder, its forecasts stand in for the load.
      String leader = exists(LOAD) || !tables.contains(PRICES) ? LOAD : PRICES;
      List<String> present = tables.stream().filter(this::exists).toList();
      repeating =
          present.stream()
              .filter(table -> (table.equals(PRICES) || fitsADay(leader)) && fitsADay(table))
              .toList();
      if (!fitsADay(leader)) {
        dataHours = Math.max(settings.days * settings.hours, Math.min(wanted, lastHour(leader)));
      } else if (repeating.size() < present.size()) {
        dataHours = wanted;
      }
    }
    calendar =
        new StudyCalendar(
            settings.hours, settings.days, settings.lookAheadH, dataHours, settings.seed);
  }

  private boolean exists(String table) {
    return Files.exists(folder.resolve(table));
  }

  private boolean fitsADay(String table) {
    return lastHour(table) <= settings.hours;
  }

  /** It is 0 if no row names an hour. The table's own reader reports its faults. */
  private int lastHour(String table) {
    return lastHours.computeIfAbsent(
        table, name -> (int) Table.greatest(folder.resolve(name), "hour"));
  }

  /** The tables whose rows name hours and repeat on every day of a study. */
  List<String> repeating() {
    return repeating.stream().filter(table -> lastHour(table) > 0).toList();
  }

  Span span(String table) {
    return new Span(
        repeating.contains(table) ? settings.hours : calendar.dataHours(),
        calendar.dataHours(),
        row -> notePassedOver(table, row));
  }

  /** Someone who has not asked for a number of days may have mistaken the hours. */
  private void notePassedOver(String table, Cells row) {
    if (!settings.namesDays && warned.add(table)) {
      findings.warn(
          row.place("hour"),
          "rows past hour "
              + calendar.dataHours()
              + " are passed over; to use them, set hours or days in scenario.yaml");
    }
  }

  /** Refuses so many buses or units that a day's market, or the study's data, is too large. */
  void requireWithinLimits(String file, String what, long count, int limitOfADay) {
    Limits.require(file, what, count * calendar.day(1).plannedHours(), limitOfADay);
    Limits.require(file, what + " in the study", count * calendar.dataHours(), Limits.STUDY_VALUES);
  }
}
