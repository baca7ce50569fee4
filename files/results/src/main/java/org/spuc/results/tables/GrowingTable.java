package org.spuc.results.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose last columns are left out for a log that has no values for them. */
final class GrowingTable {
  private final Rows csv;
  private final int width;

  GrowingTable(Rows csv, List<String> columns, List<String> added, boolean withAdded) {
    Object[] header =
        Stream.concat(columns.stream(), withAdded ? added.stream() : Stream.empty()).toArray();
    this.csv = csv;
    csv.row(header);
    width = header.length;
  }

  /** Adds a row, given with the cells of the added columns. */
  void row(@Nullable Object... cells) {
    csv.row(Arrays.copyOf(cells, width));
  }
}
