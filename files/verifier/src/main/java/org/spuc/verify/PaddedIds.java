package org.spuc.verify;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/**
 * Tables whose ids of buses and branches get back their padding. PSS/E pads a circuit id with a
 * blank, which is lost when a cell is read.
 *
 * @param padded the grid's padded ids, by their text without the padding
 */
record PaddedIds(Tables tables, Map<String, String> padded) implements Tables {
  private static final Set<String> ID_COLUMNS = Set.of("bus", "branch", "outage", "worst_outage");

  static Tables restore(Tables tables, Grid grid) {
    Map<String, String> padded =
        Stream.concat(grid.buses().stream().map(Bus::id), grid.branches().stream().map(Branch::id))
            .filter(id -> !id.equals(id.strip()))
            .collect(Collectors.toMap(String::strip, id -> id, (first, second) -> first));
    return padded.isEmpty() ? tables : new PaddedIds(tables, padded);
  }

  @Override
  public Horizon horizon() {
    return tables.horizon();
  }

  @Override
  public Findings findings() {
    return tables.findings();
  }

  @Override
  public void read(String file, Columns columns, Consumer<SavedTable.Row> reader) {
    tables.read(file, columns, row -> reader.accept(new PaddedRow(row, padded)));
  }

  @Override
  public boolean has(String file) {
    return tables.has(file);
  }

  @Override
  public boolean arePriced() {
    return tables.arePriced();
  }

  private record PaddedRow(SavedTable.Row row, Map<String, String> padded)
      implements SavedTable.Row {
    @Override
    public String text(String column) {
      String text = row.text(column);
      return ID_COLUMNS.contains(column) ? padded.getOrDefault(text, text) : text;
    }

    @Override
    public double number(String column) {
      return row.number(column);
    }

    @Override
    public boolean flag(String column) {
      return row.flag(column);
    }

    @Override
    public String place() {
      return row.place();
    }

    @Override
    public void fault(String column, String cause) {
      row.fault(column, cause);
    }
  }
}
