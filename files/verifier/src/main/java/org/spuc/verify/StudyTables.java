package org.spuc.verify;

import static org.spuc.text.Column.number;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Words;

/**
 * A study's tables, which are read side by side, one day at a time. Each holds its days in their
 * order.
 */
final class StudyTables implements Tables, AutoCloseable {
  private static final String LOOK_AHEAD = "look_ahead/";
  private static final Set<String> SUMMED = Set.of("settlement.csv", "books.csv", UnitRow.FILE);
  private static final Set<String> BY_DAY =
      Set.of(
          "rounds.csv",
          "profits.csv",
          "days.csv",
          "genco_days.csv",
          LedgerChecks.FILE,
          UseLimitChecks.FILE,
          "day_ahead_" + UseLimitChecks.FILE,
          MitigationChecks.FILE);

  private final Path folder;
  private final StudyCalendar calendar;
  private final Faults faults;
  private final Findings findings = new Findings();
  private final Map<String, Cursor> cursors = new HashMap<>();
  private Horizon horizon;

  /** A table that is open at the first row that no day has taken yet. */
  private static final class Cursor {
    private final SavedTable.Rows rows;
    private SavedTable.@Nullable Row next;

    Cursor(SavedTable.Rows rows) {
      this.rows = rows;
      advance();
    }

    void advance() {
      next = rows.next();
    }
  }

  /** The faults are those of rows that belong to no day. */
  StudyTables(Path folder, StudyCalendar calendar, Faults faults) {
    this.folder = folder;
    this.calendar = calendar;
    this.faults = faults;
    horizon = Horizon.ofDay(calendar, 1);
  }

  /** The days must be taken in their order. */
  void turnTo(int day) {
    horizon = Horizon.ofDay(calendar, day);
  }

  @Override
  public Horizon horizon() {
    return horizon;
  }

  @Override
  public Findings findings() {
    return findings;
  }

  @Override
  public boolean has(String file) {
    return Files.exists(folder.resolve(file));
  }

  @Override
  public boolean arePriced() {
    return true;
  }

  @Override
  public void read(String file, Columns columns, Consumer<SavedTable.Row> reader) {
    if (SUMMED.contains(file) || BY_DAY.contains(file)) {
      take(
          (SUMMED.contains(file) ? "daily_" : "") + file,
          withDay(columns),
          this::statedDay,
          reader);
      return;
    }
    take(file, columns, this::dayOfHour, reader);
    if (Horizon.ofDay(calendar, 1).planned() > calendar.dayHours()) {
      take(
          LOOK_AHEAD + file,
          withDay(columns),
          this::statedDay,
          row -> {
            double t = row.number("hour") - horizon.hour(0);
            if (t >= horizon.settled() && t < horizon.planned()) {
              reader.accept(row);
            } else {
              faults.add(
                  "rows", row.place(), "its hour is not in the look-ahead of day " + horizon.day());
            }
          });
    }
  }

  private static Columns withDay(Columns columns) {
    return new Columns(
        Stream.concat(Stream.of(number("day")), columns.required().stream()).distinct().toList(),
        columns.optional(),
        columns.others());
  }

  private double statedDay(SavedTable.Row row) {
    return row.number("day");
  }

  private double dayOfHour(SavedTable.Row row) {
    return Math.ceil(row.number("hour") / calendar.dayHours());
  }

  private void take(
      String file,
      Columns columns,
      ToDoubleFunction<SavedTable.Row> dayOf,
      Consumer<SavedTable.Row> reader) {
    Cursor cursor =
        cursors.computeIfAbsent(
            file, name -> new Cursor(SavedTable.open(folder.resolve(name), columns, findings)));
    for (; cursor.next != null; cursor.advance()) {
      SavedTable.Row row = cursor.next;
      double day = dayOf.applyAsDouble(row);
      if (day < 1 || day > calendar.days() || day != Math.rint(day)) {
        faults.add(
            "rows",
            row.place(),
            "it belongs to none of the study's " + Words.count(calendar.days(), "day"));
      } else if (day < horizon.day()) {
        findings.fault(
            row.place(),
            "this row of day "
                + (int) day
                + " follows one of a later day; a study's tables must keep the days in their"
                + " order");
        return;
      } else if (day > horizon.day()) {
        return;
      } else {
        reader.accept(row);
      }
    }
  }

  @Override
  public void close() {
    cursors.values().forEach(cursor -> cursor.rows.close());
  }
}
