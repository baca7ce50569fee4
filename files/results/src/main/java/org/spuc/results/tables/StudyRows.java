package org.spuc.results.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spuc.results.day.DayResult;

/** Puts one day's rows of a table into the files of a study. */
public final class StudyRows implements Rows {
  private static final String LOOK_AHEAD = "look_ahead/";
  private static final String DAILY = "daily_";

  private final ResultTable table;
  private final Function<String, Rows> files;
  private final int day;
  private final int hoursBefore;
  private final int settledHours;
  private final boolean looksAhead;
  private final Rows own;
  private @Nullable Rows ahead;
  private boolean pastHeader;
  private int hourColumn;

  /** The files are asked for by name. Only the first day writes their headers. */
  public StudyRows(ResultTable table, DayResult result, Function<String, Rows> files) {
    this.table = table;
    this.files = files;
    day = result.number();
    hoursBefore = result.hoursBefore();
    settledHours = result.settledHours();
    looksAhead = result.opened().lookAheadH() > 0;
    own = files.apply(growingName(table));
  }

  /** The name of the file that takes the table's settled rows as the days end. */
  public static String growingName(ResultTable table) {
    return (table.joining() == ResultTable.Joining.SUMMED ? DAILY : "") + table.fileName();
  }

  /** The names of the tables of the hours that were planned but not settled. */
  public static List<String> lookAheadNames(List<ResultTable> tables) {
    return tables.stream()
        .filter(table -> table.joining() == ResultTable.Joining.PLANNED_HOURS)
        .map(table -> LOOK_AHEAD + table.fileName())
        .toList();
  }

  @Override
  public void row(@Nullable Object... cells) {
    if (!pastHeader) {
      pastHeader = true;
      hourColumn = Arrays.asList(cells).indexOf("hour");
      if (day == 1) {
        header(cells);
      }
    } else if (gainsDay()) {
      own.row(after(day, cells));
    } else if (table.joining() == ResultTable.Joining.APPENDED) {
      own.row(cells);
    } else {
      int hour = (Integer) Objects.requireNonNull(cells[hourColumn]);
      cells[hourColumn] = hoursBefore + hour;
      if (hour <= settledHours) {
        own.row(cells);
      } else if (hasLookAhead()) {
        lookAhead().row(after(day, cells));
      }
    }
  }

  private void header(@Nullable Object[] cells) {
    own.row(gainsDay() ? after("day", cells) : cells);
    if (hasLookAhead()) {
      lookAhead().row(after("day", cells));
    }
  }

  private boolean gainsDay() {
    return table.joining() == ResultTable.Joining.BY_DAY
        || table.joining() == ResultTable.Joining.SUMMED;
  }

  private boolean hasLookAhead() {
    return looksAhead && table.joining() == ResultTable.Joining.PLANNED_HOURS;
  }

  private Rows lookAhead() {
    if (ahead == null) {
      ahead = files.apply(LOOK_AHEAD + table.fileName());
    }
    return ahead;
  }

  private static @Nullable Object[] after(Object first, @Nullable Object[] cells) {
    @Nullable Object[] row = new Object[cells.length + 1];
    row[0] = first;
    System.arraycopy(cells, 0, row, 1, cells.length);
    return row;
  }
}
