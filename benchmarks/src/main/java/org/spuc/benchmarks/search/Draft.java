package org.spuc.benchmarks.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A scenario folder that is being drawn, with the chance that draws it. */
final class Draft {
  final SplittableRandom random;
  final Scale scale;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, List<Map<String, String>>> tables = new TreeMap<>();

  Draft(long seed, Scale scale) {
    random = new SplittableRandom(seed);
    this.scale = scale;
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  /** A whole number, with both bounds included. */
  int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  double mw(double unscaled) {
    return unscaled * scale.mw();
  }

  double price(double unscaled) {
    return unscaled * scale.money();
  }

  double dollars(double unscaled) {
    return unscaled * scale.dollars();
  }

  void set(String key, Object value) {
    settings.put(key, text(value));
  }

  void maybeSet(double share, String key, Object value) {
    if (chance(share)) {
      set(key, value);
    }
  }

  /** One row of a table. */
  final class Row {
    private final Map<String, String> cells = new LinkedHashMap<>();

    Row with(String column, Object value) {
      cells.put(column, text(value));
      return this;
    }

    Row maybe(double share, String column, Object value) {
      return chance(share) ? with(column, value) : this;
    }
  }

  Row row(String table) {
    Row row = new Row();
    tables.computeIfAbsent(table, name -> new ArrayList<>()).add(row.cells);
    return row;
  }

  private static String text(Object value) {
    return value instanceof Double number
        ? new BigDecimal(number, new MathContext(12)).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  void writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.write(
        folder.resolve("scenario.yaml"),
        settings.entrySet().stream().map(own -> own.getKey() + ": " + own.getValue()).toList());
    for (Map.Entry<String, List<Map<String, String>>> table : tables.entrySet()) {
      List<String> columns =
          table.getValue().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
      List<String> lines = new ArrayList<>(List.of(String.join(",", columns)));
      for (Map<String, String> row : table.getValue()) {
        lines.add(
            columns.stream()
                .map(column -> row.getOrDefault(column, ""))
                .collect(Collectors.joining(",")));
      }
      Files.write(folder.resolve(table.getKey() + ".csv"), lines);
    }
  }
}
