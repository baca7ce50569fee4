package org.spuc.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.simulator.BadInputException;

/**
 * Reads every CSV table in spuc. It accepts files as people and spreadsheets save them, and reports
 * a warning or a fault wherever it would otherwise have to guess.
 */
public final class Table {
  /** What is meant as a number, even if spuc would refuse the way it is written. */
  private static final Pattern AMOUNT =
      Pattern.compile("[-+\\u2212$]*+[.,]?\\d[\\d.,'’\\p{Z}]*+([eE][+-]?\\d++)?(?i:[kMG]Wh?)?");

  final String file;
  final Findings findings;
  final NumberStyle numbers;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> otherColumns = new ArrayList<>();

  /** The line of each row. */
  private int[] rowLines;

  /** By line and column. An added row has a line past the file's last. */
  private final Map<Integer, Map<String, Given>> given = new HashMap<>();

  private @Nullable List<Cells> rows;
  final Lines lines;

  private Table(String file, Sheet sheet, Columns columns, Findings findings) {
    this.file = file;
    this.findings = findings;
    lines = sheet.lines();
    numbers = new NumberStyle(sheet.delimiter());
    readHeader(columns);
    int[] numeric =
        positions.entrySet().stream()
            .filter(column -> !columns.holdsText(column.getKey()))
            .mapToInt(Map.Entry::getValue)
            .toArray();
    List<String> header = lines.cells(0);
    int named =
        IntStream.range(0, header.size()).filter(i -> !header.get(i).isEmpty()).max().orElse(0) + 1;
    int[] found = new int[lines.count()];
    int count = 0;
    for (int line = 1; line < lines.count(); line++) {
      if (isRow(line, named)) {
        for (int position : numeric) {
          numbers.observe(lines.cell(line, position));
        }
        found[count++] = line;
      }
    }
    rowLines = Arrays.copyOf(found, count);
  }

  /** Whether a line is not blank, a comment, or too long for the named columns. */
  private boolean isRow(int line, int named) {
    if (lines.isBlankFrom(line, 0)) {
      return false;
    }
    if (named > 1 && lines.isBlankFrom(line, 1) && lines.cell(line, 0).startsWith("#")) {
      return false;
    }
    if (!lines.isBlankFrom(line, named)) {
      findings.fault(
          place(line),
          "it has more cells than the header has names; put quotes around a value that holds the"
              + " delimiter");
      return false;
    }
    if (lines.width(line) < named) {
      findings.warn(
          place(line),
          "it has "
              + lines.width(line)
              + " cells for "
              + named
              + " columns; the rest are read as empty");
    }
    return true;
  }

  String place(int line) {
    return file + ", row " + lines.number(line);
  }

  /**
   * Reads a file that must exist. If it cannot be read at all, the fault is recorded and the result
   * is empty.
   */
  public static Optional<Table> read(Path file, Columns columns, Findings findings) {
    return findings.attempt(
        () ->
            new Table(
                file.toString(),
                Sheet.parse(
                    file.toString(), TextFile.read(file, Limits.TABLE_BYTES, findings), columns),
                columns,
                findings));
  }

  /** A table with no rows, which stands for a file that is absent. */
  public static Table empty(Path file, Columns columns, Findings findings) {
    String header = String.join(",", columns.requiredNames()) + "\n";
    return new Table(
        file.toString(), Sheet.parse(file.toString(), header, columns), columns, findings);
  }

  /** Adds rows whose cells are empty until values are {@linkplain Cells#put put} in them. */
  public List<Cells> addRows(int count) {
    int before = size();
    rowLines = Arrays.copyOf(rowLines, before + count);
    for (int i = before; i < rowLines.length; i++) {
      rowLines[i] = lines.count() + i;
    }
    rows = null;
    return IntStream.range(before, size()).mapToObj(this::row).toList();
  }

  boolean inFile(int line) {
    return line < lines.count();
  }

  Map<String, Given> given(int line) {
    return given.isEmpty() ? Map.of() : given.getOrDefault(line, Map.of());
  }

  void put(int line, String column, Given value) {
    given.computeIfAbsent(line, key -> new LinkedHashMap<>()).put(column, value);
  }

  /** The rows of a file that need not exist. */
  public static List<Cells> rowsIfPresent(Path file, Columns columns, Findings findings) {
    return readIfPresent(file, columns, findings).map(Table::rows).orElse(List.of());
  }

  /** Reads a file that need not exist. */
  public static Optional<Table> readIfPresent(Path file, Columns columns, Findings findings) {
    Optional<Table> table = Files.exists(file) ? read(file, columns, findings) : Optional.empty();
    table
        .filter(found -> found.size() == 0)
        .ifPresent(found -> findings.warn(found.file, "it has a header but no rows"));
    return table;
  }

  /**
   * The greatest number in a column, or 0 if that is greater. It passes over every fault, even a
   * missing file.
   */
  public static double greatest(Path file, String column) {
    Columns columns = Columns.of(Column.number(column)).withOthers(Columns.Others.IGNORE);
    return readIfPresent(file, columns, Findings.ignored()).stream()
        .flatMapToDouble(
            table ->
                IntStream.range(0, table.size()).mapToDouble(i -> table.row(i).number(column, 0)))
        .reduce(0, Math::max);
  }

  /** Whether a column is empty, or most of what it holds is words and not amounts. */
  public boolean holdsRemarks(String column) {
    return holdsRemarks(position(column));
  }

  private boolean holdsRemarks(int position) {
    List<String> filled =
        IntStream.range(1, lines.count())
            .mapToObj(line -> lines.cell(line, position))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return filled.isEmpty()
        || 2 * filled.stream().filter(AMOUNT.asMatchPredicate()).count() < filled.size();
  }

  private void readHeader(Columns columns) {
    Map<String, String> byKey =
        columns.names().stream().collect(Collectors.toMap(Names::key, name -> name));
    List<String> header = lines.cells(0);
    for (int i = 0; i < header.size(); i++) {
      int position = i;
      String written = CsvFile.unescape(header.get(i));
      String ours = byKey.get(Names.key(written));
      if (written.isEmpty()) {
        if (IntStream.range(1, lines.count())
            .anyMatch(line -> !lines.cell(line, position).isEmpty())) {
          // A data frame writes its index first, with no name.
          BiConsumer<String, String> note =
              i > 0 && columns.others() == Columns.Others.NUMBERS && !holdsRemarks(i)
                  ? findings::fault
                  : findings::warn;
          note.accept(
              headerPlace(), "column " + (i + 1) + " has values but no name, and is not read");
        }
      } else if (ours != null || columns.others() == Columns.Others.NUMBERS) {
        if (positions.putIfAbsent(ours == null ? written : ours, i) != null) {
          findings.fault(headerPlace(), "column " + Findings.quote(written) + " appears twice");
        } else if (ours == null) {
          otherColumns.add(written);
        }
      } else if (columns.others() == Columns.Others.WARN) {
        findings.warn(
            headerPlace(),
            "column " + Findings.quote(written),
            "is not one of spuc's, and is not read" + Names.suggestion(written, columns.names()));
      }
    }
    List<String> missing =
        columns.requiredNames().stream()
            .filter(name -> !positions.containsKey(name))
            .map(name -> headerPlace() + ": column " + name + " is missing")
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(missing, List.of());
    }
  }

  public String headerPlace() {
    return place(0);
  }

  public String file() {
    return file;
  }

  public List<Cells> rows() {
    if (rows == null) {
      rows = IntStream.range(0, size()).mapToObj(this::row).toList();
    }
    return rows;
  }

  public int size() {
    return rowLines.length;
  }

  /**
   * A row by its index, for a table too long to hold as {@link #rows()}. Each call makes a new one,
   * which knows of no fault found in an earlier one.
   */
  public Cells row(int index) {
    return new Cells(this, rowLines[index]);
  }

  /**
   * Returns the names of the columns beyond the expected ones, such as the buses of load.csv, as
   * they are written.
   */
  public List<String> otherColumns() {
    return otherColumns;
  }

  /** The position of a column; -1 if the table lacks it. */
  int position(String column) {
    return positions.getOrDefault(column, -1);
  }
}
