package org.spuc.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads CSV text without the code under test. No cell may hold a comma or a line end. */
public final class Csv {
  private Csv() {}

  /** Returns each row as a map from the column's name to the cell. */
  public static List<Map<String, String>> rows(String csv) {
    List<List<String>> lines =
        csv.lines().map(line -> List.of(line.replace("\"", "").split(",", -1))).toList();
    List<String> header = lines.get(0);
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> cells : lines.subList(1, lines.size())) {
      assertEquals(header.size(), cells.size(), () -> "the number of cells in " + cells);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < header.size(); i++) {
        row.put(header.get(i), cells.get(i));
      }
      rows.add(row);
    }
    return rows;
  }
}
