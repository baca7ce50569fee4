package org.spuc.simulator.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text in columns: a label on the left, then values aligned on the right. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(List<String> header) {
    rows.add(header);
  }

  void row(String label, List<String> values) {
    rows.add(Stream.concat(Stream.of(label), values.stream()).toList());
  }

  List<String> lines() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        i -> {
                          String padding = " ".repeat(widths[i] - row.get(i).length());
                          return i == 0 ? row.get(i) + padding : padding + row.get(i);
                        })
                    .collect(Collectors.joining("  ")))
        .toList();
  }
}
