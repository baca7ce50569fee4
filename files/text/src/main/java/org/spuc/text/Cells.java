package org.spuc.text;

import java.util.Map;
import java.util.stream.Collectors;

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
    Given given = table.given(line).get(column);
    if (given != null) {
      return given.text();
    }
    int position = table.position(column);
    return position < 0 || !table.inFile(line)
        ? ""
        : CsvFile.unescape(table.lines.cell(line, position));
  }

  @Override
  public String place(String column) {
    Given given = table.given(line).get(column);
    return given != null ? given.place() : place() + ", column " + column;
  }

  /** A given number has a decimal point, whatever mark the file's own numbers have. */
  @Override
  NumberStyle numbers(String column) {
    return table.given(line).containsKey(column) ? new NumberStyle(',') : super.numbers(column);
  }

  /** Puts a value in place of the file's, even in a column that the file lacks. */
  public void put(String column, Given value) {
    table.put(line, column, value);
  }

  /**
   * Where the row is. It names what was given in place of its cells, which may be a fault's cause.
   */
  public String place() {
    String own = table.inFile(line) ? table.place(line) : table.file();
    Map<String, Given> given = table.given(line);
    return given.isEmpty()
        ? own
        : given.values().stream()
            .map(Given::place)
            .distinct()
            .collect(Collectors.joining(" and ", own + " with ", ""));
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
