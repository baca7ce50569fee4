package org.spuc.scenario;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spuc.text.Cells;
import org.spuc.text.Table;

/**
 * The rows of a table, grouped by a key. A year's table has about a million, so only their indexes
 * are held, and a group's rows are made when it is read.
 */
final class RowGroups<K> {
  private final Optional<Table> table;
  private final Map<K, int[]> indexes = new LinkedHashMap<>();

  /** Groups the rows that have a key. A table that is absent has none. */
  RowGroups(Optional<Table> table, Function<Cells, Optional<K>> key) {
    this.table = table;
    Map<K, IntStream.Builder> growing = new LinkedHashMap<>();
    for (int i = 0; i < table.map(Table::size).orElse(0); i++) {
      Optional<K> own = key.apply(table.orElseThrow().row(i));
      if (own.isPresent()) {
        growing.computeIfAbsent(own.get(), each -> IntStream.builder()).add(i);
      }
    }
    growing.forEach((each, found) -> indexes.put(each, found.build().toArray()));
  }

  /** The keys, in the order in which the table first gives them. */
  Set<K> keys() {
    return indexes.keySet();
  }

  List<Cells> of(K key) {
    int[] own = indexes.get(key);
    return own == null ? List.of() : Arrays.stream(own).mapToObj(table.orElseThrow()::row).toList();
  }
}
