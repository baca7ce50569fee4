package org.spuc.text;

import java.util.Map;

/** One row of a {@link Table}. */
public final class Cells extends Fields {
  private final Table table;
  private final int line;

  Cells(Table table, int line) {
    super(table.findings, table.numbers);
    this.table = table;
    this.line = line;
  }

  @Override
  public String text(String column) {
    int position = table.position(column);
    return position < 0 ? "" : CsvFile.unescape(table.lines.cell(line, position));
  }

  @Override
  public String place(String column) {
    return place() + ", column " + column;
  }

  public String place() {
    return table.place(line);
  }

  /**
   * Returns the index, from 0, of the row's hour. If the hour is invalid, it records a fault and
   * returns -1.
   */
  public int hourIndex(int hours) {
    int t = hourIndex();
    require(
        t < hours,
        "hour",
        "is past the scenario's " + hours + " hours; set hours in scenario.yaml");
    return t < hours ? t : -1;
  }

  /** As {@link #hourIndex(int)}, for a table that may go on for any number of hours. */
  public int hourIndex() {
    double hour = number("hour");
    if (hour == Math.rint(hour) && hour >= 1) {
      return (int) hour - 1;
    }
    require(hour != 0, "hour", "is not an hour: they count from 1, so add 1 to each");
    fault("hour", "must be a whole number from 1");
    return -1;
  }

  /**
   * Puts this row in the map and returns true, unless an earlier row has the same key. It then
   * records a fault and returns false.
   */
  public <K> boolean claim(Map<K, Cells> claimed, K key, String column) {
    Cells first = claimed.putIfAbsent(key, this);
    if (first != null) {
      fault(column, "repeats row " + first.table.lines.number(first.line));
    }
    return first == null;
  }
}
