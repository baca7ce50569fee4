package org.spuc.scenario;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Cells;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Table;

/**
 * Rewords the faults of a scenario that spuc has just written. The user has never seen its tables,
 * so a fault names the source and the unit, branch or bus in it.
 */
final class SourceFaults {
  private static final Pattern FAULT =
      Pattern.compile(
          "(?<row>(?<table>\\w+\\.(?:csv|yaml))(?:, (?:row|line) \\d+)?)(?:, column"
              + " (?<column>.*?))?(?:, .*?)??: (?:GENCO .*?, unit .*?: (?=no"
              + " schedule))?(?<cause>.*)");

  /** The first of these columns that a table has says what its rows are about. */
  private static final List<String> SUBJECTS = List.of("unit", "branch", "link", "bus", "genco");

  /** A quoted value, which stays as it is, or the name of a column. */
  private static final Pattern TERM = Pattern.compile("\"[^\"]*+\"|\\b[a-z]++(_[a-z]++)++\\b");

  private static final Map<String, String> PLAIN =
      Map.ofEntries(
          Map.entry("min_mw", "the minimum output"),
          Map.entry("max_mw", "the maximum output"),
          Map.entry("must_run", "a fixed status or a duty to run"),
          Map.entry("min_up_h", "the minimum up time"),
          Map.entry("min_down_h", "the minimum down time"),
          Map.entry("ramp_up_mw", "the ramp-up limit"),
          Map.entry("ramp_down_mw", "the ramp-down limit"),
          Map.entry("startup_limit_mw", "the start-up limit"),
          Map.entry("shutdown_limit_mw", "the shut-down limit"),
          Map.entry("startup_cost", "the start-up cost"),
          Map.entry("shutdown_cost", "the shut-down cost"),
          Map.entry("hours_off", "a start-up delay"),
          Map.entry("initial_h", "the initial status"),
          Map.entry("initial_mw", "the initial output"),
          Map.entry("limit_mw", "the flow limit"),
          Map.entry("emergency_limit_mw", "the emergency flow limit"));

  private final Path staged;
  private final String origin;

  /** By table, the subject of each row by its place. */
  private final Map<String, Map<String, String>> subjects = new HashMap<>();

  SourceFaults(Path staged, String origin) {
    this.staged = staged;
    this.origin = origin;
  }

  /** A fault that repeats in every hour is said once. */
  List<String> reworded(List<String> faults) {
    return faults.stream().map(this::reworded).distinct().toList();
  }

  private String reworded(String fault) {
    String local = local(fault);
    Matcher parts = FAULT.matcher(local);
    if (!parts.matches()) {
      return origin + ": " + local;
    }
    String table = parts.group("table");
    String subject =
        subjects.computeIfAbsent(table, this::subjects).getOrDefault(parts.group("row"), "");
    return origin
        + subject
        + field(table, parts.group("column"))
        + ": "
        + plain(parts.group("cause"));
  }

  private String local(String text) {
    return text.replace(staged + File.separator, "");
  }

  private static String field(String table, @Nullable String column) {
    if (column == null || SUBJECTS.contains(column)) {
      return "";
    }
    return switch (table) {
      case "load.csv" -> ", the load of bus " + column;
      case "cost_curves.csv" -> ", the cost curve";
      case "startup_costs.csv" -> ", " + plain(column.equals("cost") ? "startup_cost" : column);
      case "load_bids.csv" -> ", a price-sensitive load";
      case "prices.csv" -> ", the forecast price";
      default -> ", " + plain(column);
    };
  }

  private static String plain(String text) {
    return TERM.matcher(text.replaceAll("repeats row \\d+|is also .*\\.csv.*", "is used twice"))
        .replaceAll(
            term -> Matcher.quoteReplacement(PLAIN.getOrDefault(term.group(), term.group())));
  }

  private Map<String, String> subjects(String table) {
    Map<String, String> byRow = new HashMap<>();
    if (table.endsWith(".csv")) {
      Columns columns =
          Columns.of()
              .withOptional(SUBJECTS.stream().map(Column::text).toArray(Column[]::new))
              .withOthers(Columns.Others.IGNORE);
      for (Cells row : Table.rowsIfPresent(staged.resolve(table), columns, new Findings())) {
        SUBJECTS.stream()
            .filter(row::has)
            .findFirst()
            .ifPresent(
                kind ->
                    byRow.put(
                        local(row.place()),
                        Findings.printable(", " + kind + " " + row.text(kind))));
      }
    }
    return byRow;
  }
}
