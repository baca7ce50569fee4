package org.spuc.importing;

import static org.spuc.text.Column.number;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Series;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.Table;

/** A daily load profile, as the factors by which each hour scales the load of a power flow case. */
final class LoadShape {
  /** A summer weekday, peaking at 1: the profile of the IEEE Reliability Test System. */
  static final Series WEEKDAY =
      Series.of(
          0.64, 0.60, 0.58, 0.56, 0.56, 0.58, 0.64, 0.76, 0.87, 0.95, 0.99, 1, 0.99, 1, 1, 0.97,
          0.96, 0.96, 0.93, 0.92, 0.92, 0.93, 0.87, 0.72);

  private LoadShape() {}

  /** Reads a table of hour and factor. The number of its rows sets the horizon. */
  static Series read(Path file, Findings findings) {
    List<Cells> rows =
        Table.read(file, Columns.of(number("hour"), number("factor")), findings)
            .map(Table::rows)
            .orElse(List.of());
    findings.throwIfFaulty();
    Limits.require(file.toString(), "hours", rows.size(), Limits.HOURS);
    if (rows.isEmpty()) {
      findings.fault(file.toString(), "no hour is listed");
    }
    double[] factors = new double[rows.size()];
    Map<Integer, Cells> seen = new HashMap<>();
    for (Cells row : rows) {
      int t = row.whole("hour", 1, 1, rows.size()) - 1;
      row.require(row.has("factor"), "factor", "a value is required");
      if (row.sound() && row.claim(seen, t, "hour")) {
        factors[t] = row.amount("factor", 0);
      }
    }
    findings.throwIfFaulty();
    return Series.of(factors);
  }
}
