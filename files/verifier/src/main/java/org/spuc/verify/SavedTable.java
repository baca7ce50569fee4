package org.spuc.verify;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Cells;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Table;
import org.spuc.text.TextFile;

/**
 * Reads a result's table row by row. A small one may have been saved again by a spreadsheet, so it
 * is read like any other input. One that is too large for that is streamed, in the form in which
 * spuc wrote it.
 */
final class SavedTable {
  /** A sum of money may be larger than any number that a scenario holds. */
  private static final Pattern LARGE_NUMBER = Pattern.compile("-?\\d{9,15}(\\.\\d+)?");

  private static final Pattern ESCAPED_FORMULA = Pattern.compile("'+[=+\\-@\\t\\r]");

  /**
   * A value that cannot be used is noted as bad input and read as zero, so that reading goes on.
   */
  interface Row {
    /** The cell's text; empty if the cell is empty or the table lacks the column. */
    String text(String column);

    double number(String column);

    boolean flag(String column);

    String place();

    void fault(String column, String cause);

    default boolean has(String column) {
      return !text(column).isEmpty();
    }

    default double numberOrZero(String column) {
      return has(column) ? number(column) : 0;
    }

    default String id(String column) {
      if (!has(column)) {
        fault(column, "a value is required");
      }
      if (text(column).chars().anyMatch(Character::isISOControl)) {
        fault(column, "holds a line break or another control character");
      }
      return text(column);
    }
  }

  /** An open table. */
  interface Rows extends AutoCloseable {
    /** Null after the last row. */
    @Nullable Row next();

    @Override
    default void close() {}
  }

  private SavedTable() {}

  static void read(Path file, Columns columns, Findings findings, Consumer<Row> reader) {
    try (Rows rows = open(file, columns, findings)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        reader.accept(row);
      }
    }
  }

  /** A table that cannot be read is noted as bad input, and has no rows. */
  static Rows open(Path file, Columns columns, Findings findings) {
    if (file.toFile().length() > Limits.CELLS && header(file).size() > 1) {
      return stream(file, columns, findings);
    }
    Iterator<Cells> rows =
        Table.read(file, columns.withOthers(Columns.Others.IGNORE), findings)
            .map(Table::rows)
            .orElse(List.of())
            .iterator();
    return () -> rows.hasNext() ? new SheetRow(rows.next()) : null;
  }

  /** The names on the first line, if it is separated by commas. */
  static List<String> header(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      String line = in.readLine();
      return line != null && line.matches("[\\w,]+") ? List.of(line.split(",", -1)) : List.of();
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  private static Rows stream(Path file, Columns columns, Findings findings) {
    Map<String, Integer> positions = new HashMap<>();
    List<String> header = header(file);
    for (int i = 0; i < header.size(); i++) {
      positions.putIfAbsent(header.get(i), i);
    }
    for (Column column : columns.required()) {
      if (!positions.containsKey(column.name())) {
        findings.fault(file + ", row 1", "column " + column.name() + " is missing");
        return () -> null;
      }
    }
    try {
      Rows rows =
          new StreamedRows(
              file,
              positions,
              CSVParser.parse(Files.newBufferedReader(file), CSVFormat.DEFAULT),
              findings);
      // The first row is the header.
      rows.next();
      return rows;
    } catch (IOException e) {
      findings.fault(file.toString(), "cannot be read: " + TextFile.describe(e));
      return () -> null;
    }
  }

  private record StreamedRows(
      Path file, Map<String, Integer> positions, CSVParser parser, Findings findings)
      implements Rows {
    @Override
    public @Nullable Row next() {
      try {
        Iterator<CSVRecord> records = parser.iterator();
        return records.hasNext()
            ? new StreamedRow(file, positions, records.next(), findings)
            : null;
      } catch (UncheckedIOException e) {
        findings.fault(
            file + ", row " + (parser.getRecordNumber() + 1),
            "a quotation mark is not closed, or the text is not UTF-8");
        return null;
      }
    }

    @Override
    public void close() {
      try {
        parser.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private record SheetRow(Cells cells) implements Row {
    @Override
    public String text(String column) {
      return cells.text(column);
    }

    @Override
    public double number(String column) {
      return LARGE_NUMBER.matcher(text(column)).matches()
          ? Double.parseDouble(text(column))
          : cells.number(column);
    }

    @Override
    public boolean flag(String column) {
      return cells.flag(column, false);
    }

    @Override
    public String place() {
      return cells.place();
    }

    @Override
    public void fault(String column, String cause) {
      cells.fault(column, cause);
    }
  }

  private record StreamedRow(
      Path file, Map<String, Integer> positions, CSVRecord record, Findings findings)
      implements Row {
    @Override
    public String text(String column) {
      int position = positions.getOrDefault(column, Integer.MAX_VALUE);
      String cell = position < record.size() ? record.get(position) : "";
      return cell.startsWith("'") && ESCAPED_FORMULA.matcher(cell).lookingAt()
          ? cell.substring(1)
          : cell;
    }

    @Override
    public double number(String column) {
      return parse(text(column), this, column);
    }

    @Override
    public boolean flag(String column) {
      if (!List.of("", "0", "1").contains(text(column))) {
        fault(column, "must be 0 or 1");
      }
      return text(column).equals("1");
    }

    @Override
    public String place() {
      return file + ", row " + record.getRecordNumber();
    }

    @Override
    public void fault(String column, String cause) {
      findings.fault(
          place() + ", column " + column,
          has(column) ? Findings.quote(text(column)) + " " + cause : "a value is required");
    }
  }

  /** Reads a cell that holds one or more numbers, separated by single spaces. */
  static double[] numbers(Row row, String column) {
    String[] words = row.text(column).split(" ", -1);
    double[] values = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      values[i] = parse(words[i], row, column);
    }
    return values;
  }

  private static double parse(String word, Row row, String column) {
    double value;
    try {
      value = Double.parseDouble(word);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (Double.isFinite(value)) {
      return value;
    }
    row.fault(column, row.has(column) ? "is not a number" : "a value is required");
    return 0;
  }
}
