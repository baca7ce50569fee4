package org.spuc.scenario.grid;

import java.util.List;
import org.spuc.model.Series;

/** One of a MATPOWER case's matrices. */
record Matrix(List<Line> rows) {
  /** A row, and where it is in the file. */
  record Line(String place, Series values) {}
}
