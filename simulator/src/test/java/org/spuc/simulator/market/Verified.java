package org.spuc.simulator.market;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** The result of a command that ran in memory, and that {@code verify} has passed. */
record Verified(Folder result, String said) {
  /** Runs {@code run} or {@code central}. The settings go to {@code verify} too. */
  static Verified of(String command, Folder market, Path out, String... settings) {
    List<String> set = Stream.of(settings).map(setting -> "--set=" + setting).toList();
    String how = command.equals("run") ? "--transport=memory" : "--objective=cost";
    String said = invoke(set, command, market, how, "--out", out).exits(0).out();
    invoke(set, "verify", market, out).exits(0);
    return new Verified(new Folder(out), said);
  }

  private static Invocation invoke(List<String> set, Object... words) {
    return Invocation.of(Stream.concat(Stream.of(words), set.stream()).toArray());
  }

  JsonNode summary() {
    return SummaryFile.read(result.path());
  }

  double number(String key) {
    return summary().path(key).asDouble();
  }

  /** A column of a table, hour by hour, for one unit, bus or branch. */
  double[] column(String table, String idColumn, String id, String column) {
    return Csv.rows(result.text(table + ".csv")).stream()
        .filter(row -> id.equals(row.get(idColumn)))
        .mapToDouble(
            row ->
                row.getOrDefault(column, "").isEmpty()
                    ? Double.NaN
                    : Double.parseDouble(row.getOrDefault(column, "")))
        .toArray();
  }
}
