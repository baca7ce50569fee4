package org.spuc.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.spuc.model.SettingText;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Given;
import org.spuc.text.Names;

/**
 * A value for one column of a table, in every row that has an id.
 *
 * @param id or {@link #EVERY}
 */
record CellChange(InputTable table, String id, String column, Given value) {
  static final String EVERY = "*";

  /** Reads a key of the form TABLE.ID.COLUMN, whose id may hold dots. */
  static CellChange parse(String key, Given value) {
    String name = key.substring(0, key.indexOf('.'));
    InputTable table =
        Names.match(name, InputTable.words())
            .map(word -> InputTable.valueOf(word.toUpperCase(Locale.ROOT)))
            .orElseThrow(
                () ->
                    refusal(
                        value,
                        "unknown table "
                            + Findings.quote(name)
                            + Names.nearestKnown("table", name, InputTable.words())));
    String rest = key.substring(name.length() + 1);
    // In load.csv it is the column, a bus, that may hold dots.
    boolean freeColumns = table.columns.others() == Columns.Others.NUMBERS;
    int dot = freeColumns ? rest.indexOf('.') : rest.lastIndexOf('.');
    if (dot < 1 || dot == rest.length() - 1) {
      throw refusal(
          value, "a cell is named as TABLE.ID.COLUMN, with * for every " + table.idColumn);
    }
    String written = rest.substring(dot + 1);
    List<String> known = table.columns.names();
    Optional<String> column = Names.match(written, known);
    if (column.isEmpty() && !freeColumns) {
      throw refusal(
          value,
          table.file()
              + " has no column "
              + Findings.quote(written)
              + Names.nearestKnown("column", written, known));
    }
    if (column.filter(List.of(table.idColumn, "hour")::contains).isPresent()) {
      throw refusal(value, "column " + written + " says which row it is, and cannot be set");
    }
    return new CellChange(table, Names.trim(rest.substring(0, dot)), column.orElse(written), value);
  }

  private static BadInputException refusal(Given value, String cause) {
    return new BadInputException(Findings.printable(value.place() + ": " + cause));
  }

  String key() {
    return table.word() + "." + id + "." + column;
  }

  SettingText recorded() {
    return new SettingText(key(), value.text());
  }
}
