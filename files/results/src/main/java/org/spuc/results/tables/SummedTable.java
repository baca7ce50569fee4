package org.spuc.results.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.results.day.Accounts;
import org.spuc.results.day.DayResult;

/**
 * Adds up a table of money over the days. A row's first two words name it, and a further one is
 * taken from the first day that gives it. An amount that is unknown on any day is unknown in the
 * sum.
 */
public final class SummedTable {
  private static final int NAMING_WORDS = 2;

  private final Map<List<String>, ArrayNode> rows = new LinkedHashMap<>();

  /** One day's table, with its header, in the form that {@link #add} takes. */
  public static ArrayNode of(ResultTable table, DayResult day, Accounts accounts) {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    table.write(
        cells -> {
          ArrayNode row = rows.addArray();
          for (Object cell : cells) {
            if (cell instanceof BigDecimal amount) {
              row.add(amount);
            } else {
              row.add((String) cell);
            }
          }
        },
        day,
        accounts);
    return rows;
  }

  public void add(JsonNode day) {
    for (JsonNode row : day) {
      List<String> name =
          row.valueStream()
              .filter(JsonNode::isTextual)
              .limit(NAMING_WORDS)
              .map(JsonNode::asText)
              .toList();
      ArrayNode sums = rows.putIfAbsent(name, (ArrayNode) row);
      for (int i = 0; sums != null && i < row.size(); i++) {
        if (!row.path(i).isTextual()) {
          sums.set(i, StudySummary.sum(sums.path(i), row.path(i)));
        } else if (sums.path(i).asText().isEmpty()) {
          sums.set(i, row.path(i));
        }
      }
    }
  }

  public void write(Rows csv) {
    for (ArrayNode row : rows.values()) {
      csv.row(
          row.valueStream()
              .map(cell -> cell.isNumber() ? cell.decimalValue() : cell.textValue())
              .toArray());
    }
  }
}
