package org.spuc.benchmarks;

import static org.spuc.text.Column.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.SummaryFile;
import org.spuc.text.Table;
import org.spuc.text.Words;

/** A command's wall time from launch to exit, its peak resident memory, and its result folder. */
record Measured(double seconds, long megabytes, Path out) {
  JsonNode summary() {
    return SummaryFile.read(out);
  }

  String outcome() {
    return outcome(summary());
  }

  static String outcome(JsonNode summary) {
    return summary.path("status").asText()
        + ", "
        + Words.count(summary.path("rebids").asInt(), "rebid");
  }

  /** The mean over the hours of the load-weighted price, in $/MWh. */
  static double meanPrice(JsonNode summary) {
    return summary.path("nodal_price").path("mean").asDouble();
  }

  double stage(String name) {
    return summary().path("seconds").path(name).asDouble();
  }

  double productionCost() {
    return summary().path("production_cost").asDouble();
  }

  DoubleStream column(String table, String name) {
    return Table.rowsIfPresent(out.resolve(table), Columns.of(number(name)), new Findings())
        .stream()
        .mapToDouble(row -> row.number(name));
  }

  void requireSecure() {
    if (!summary().path("status").asText().equals("secure")) {
      throw new IllegalStateException("the result must be secure, but is " + outcome());
    }
  }
}
