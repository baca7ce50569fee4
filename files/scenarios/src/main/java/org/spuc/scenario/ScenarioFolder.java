package org.spuc.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Given;
import org.spuc.text.Names;
import org.spuc.text.Table;

/** The tables of a scenario, as they stand once the cells of its {@link Overrides} are set. */
final class ScenarioFolder {
  private final Path path;
  private final List<CellChange> changes;
  private final Viewpoint view;
  private final Findings findings;

  ScenarioFolder(Path path, List<CellChange> changes, Viewpoint view, Findings findings) {
    this.path = path;
    this.changes = changes;
    this.view = view;
    this.findings = findings;
  }

  /** One that has no files, so that its tables hold only the rows that are set. */
  static ScenarioFolder ofChanges(List<CellChange> changes, Findings findings) {
    return new ScenarioFolder(Path.of(""), changes, Viewpoint.ALL, findings);
  }

  Path path() {
    return path;
  }

  Path resolve(String file) {
    return path.resolve(file);
  }

  /** The same with only the changes of one column, for a look at that column alone. */
  ScenarioFolder only(String column, Findings others) {
    return new ScenarioFolder(
        path,
        changes.stream().filter(change -> change.column().equals(column)).toList(),
        view,
        others);
  }

  /** Reads a table that must exist. The result is empty if it cannot be read at all. */
  Optional<Table> read(String file, Columns columns) {
    return read(file, columns, Map.of());
  }

  /**
   * The same for a table that need not list every id.
   *
   * @param implied the cells of the row that each id has, if it is set and the file has none for it
   */
  Optional<Table> read(String file, Columns columns, Map<String, Map<String, String>> implied) {
    return Table.read(resolve(file), columns, findings).map(table -> changed(table, file, implied));
  }

  Optional<Table> readIfPresent(String file, Columns columns) {
    return readIfPresent(file, columns, Map.of());
  }

  private Optional<Table> readIfPresent(
      String file, Columns columns, Map<String, Map<String, String>> implied) {
    return Files.exists(resolve(file))
        ? Table.readIfPresent(resolve(file), columns, findings)
            .map(table -> changed(table, file, implied))
        : withoutFile(file, columns, implied);
  }

  /** The rows that are set in a table whose file is absent; empty if nothing of it is set. */
  Optional<Table> withoutFile(
      String file, Columns columns, Map<String, Map<String, String>> implied) {
    return changesOf(file).isEmpty()
        ? Optional.empty()
        : Optional.of(changed(Table.empty(resolve(file), columns, findings), file, implied));
  }

  /**
   * A table of these rows, which come from no file, as it is set; empty if nothing of it is set.
   */
  Optional<Table> withRows(String file, Columns columns, List<Map<String, String>> rows) {
    if (changesOf(file).isEmpty()) {
      return Optional.empty();
    }
    Table table = Table.empty(resolve(file), columns, findings);
    String place = changesOf(file).get(0).value().place();
    List<Cells> added = table.addRows(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Cells row = added.get(i);
      rows.get(i).forEach((name, text) -> row.put(name, new Given(text, place)));
    }
    return Optional.of(changed(table, file, Map.of()));
  }

  List<Cells> rowsIfPresent(String file, Columns columns) {
    return rowsIfPresent(file, columns, Map.of());
  }

  List<Cells> rowsIfPresent(
      String file, Columns columns, Map<String, Map<String, String>> implied) {
    return readIfPresent(file, columns, implied).map(Table::rows).orElse(List.of());
  }

  /** Implied rows that hold nothing but their ids. */
  static Map<String, Map<String, String>> blankRows(Collection<String> ids) {
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    ids.forEach(id -> rows.put(id, Map.of()));
    return rows;
  }

  private List<CellChange> changesOf(String file) {
    return changes.stream().filter(change -> change.table().file().equals(file)).toList();
  }

  private Table changed(Table table, String file, Map<String, Map<String, String>> implied) {
    for (CellChange change : changesOf(file)) {
      column(table, change).ifPresent(column -> apply(table, change, column, implied));
    }
    return table;
  }

  private Optional<String> column(Table table, CellChange change) {
    if (change.table().columns.names().contains(change.column())) {
      return Optional.of(change.column());
    }
    Optional<String> found = Names.resolve(change.column(), Set.copyOf(table.otherColumns()));
    if (found.isEmpty()) {
      findings.fault(
          change.value().place(),
          change.table().file()
              + " has no column "
              + Findings.quote(change.column())
              + Names.nearestKnown("column", change.column(), table.otherColumns()));
    }
    return found;
  }

  private void apply(
      Table table, CellChange change, String column, Map<String, Map<String, String>> implied) {
    String idColumn = change.table().idColumn;
    Map<String, List<Cells>> rowsById =
        table.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        Names.resolve(row.text(idColumn), implied.keySet())
                            .orElse(row.text(idColumn))));
    Set<String> known = new HashSet<>(rowsById.keySet());
    known.addAll(implied.keySet());
    Set<String> ids = change.id().equals(CellChange.EVERY) ? known : meant(change.id(), known);
    if (ids.isEmpty()) {
      noteUnknown(change, known);
    }
    List<String> unlisted =
        implied.keySet().stream()
            .filter(id -> ids.contains(id) && !rowsById.containsKey(id))
            .toList();
    List<Cells> added = table.addRows(unlisted.size());
    for (int i = 0; i < added.size(); i++) {
      Cells row = added.get(i);
      String place = change.value().place();
      row.put(idColumn, new Given(unlisted.get(i), place));
      implied
          .getOrDefault(unlisted.get(i), Map.of())
          .forEach((name, text) -> row.put(name, new Given(text, place)));
      row.put(column, change.value());
    }
    ids.forEach(
        id -> rowsById.getOrDefault(id, List.of()).forEach(row -> row.put(column, change.value())));
  }

  /** A spreadsheet may have turned the id 3 into 3.0. */
  private static Set<String> meant(String id, Set<String> known) {
    return Names.resolve(id, known)
        .map(Set::of)
        .orElseGet(
            () ->
                known.stream()
                    .filter(each -> Names.withoutZeroFraction(each).equals(id))
                    .collect(Collectors.toSet()));
  }

  /** A GENCO's own folder lacks its rivals' rows, and all may be given the same options. */
  private void noteUnknown(CellChange change, Set<String> known) {
    String cause =
        change.table().file()
            + (known.isEmpty()
                ? " has no rows"
                : " has no "
                    + change.table().idColumn
                    + " "
                    + Findings.quote(change.id())
                    + Names.nearestKnown(
                        change.table().idColumn,
                        change.id(),
                        known.stream().filter(id -> !id.isEmpty()).toList()));
    if (view.seesAll()) {
      findings.fault(change.value().place(), cause);
    } else {
      findings.warn(change.value().place(), "it is passed over, because " + cause);
    }
  }
}
