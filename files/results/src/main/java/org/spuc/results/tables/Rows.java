package org.spuc.results.tables;

import org.jspecify.annotations.Nullable;

/** Takes the rows of a table, the header first. */
public interface Rows {
  void row(@Nullable Object... cells);
}
