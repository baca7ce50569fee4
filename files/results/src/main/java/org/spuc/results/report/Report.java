package org.spuc.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Settlement;
import org.spuc.results.run.Timings;
import org.spuc.text.Resources;

/**
 * Builds {@code report.html}, a single file that holds its data, its scripts and Apache ECharts.
 */
public final class Report {
  public static final String NAME = "report.html";

  private static final List<String> SCRIPTS =
      List.of(
          "page.js",
          "money.js",
          "layout.js",
          "security.js",
          "grid.js",
          "gencos.js",
          "dispatch.js",
          "flexibility.js",
          "messages.js");

  private Report() {}

  /**
   * Returns the page for a run. The summary's timings are left out, so that a replay gives the same
   * bytes.
   */
  public static String html(RunRecord record, Settlement settlement, JsonNode summary) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "summary",
        summary
            .propertyStream()
            .filter(field -> !Set.of("seconds", "files").contains(field.getKey()))
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    Map.Entry::getValue,
                    (first, second) -> first,
                    LinkedHashMap::new)));
    data.put("highestPrice", HighestPrice.explain(record, settlement.prices()));
    data.put("rounds", RunView.rounds(record));
    data.put("outcome", GridView.of(record, settlement));
    data.put("gencos", GencoView.all(record, settlement));
    data.put("stores", StoreView.all(record));
    data.put("reserves", ReserveView.all(record));
    data.put("messages", RunView.messages(record));
    data.put("stages", Timings.of(record));
    // Escaping "<" keeps a name such as "</script>" from ending the element that holds the data.
    String json = new ObjectMapper().valueToTree(data).toString().replace("<", "\\u003c");
    String scripts =
        Stream.concat(Stream.of(text("echarts.txt").strip()), SCRIPTS.stream())
            .map(name -> "<script>\n" + text(name) + "\n</script>\n")
            .collect(Collectors.joining());
    return text("page.html")
        .replace("/*style*/", text("page.css"))
        .replace(
            "</body>",
            "<script id=\"data\" type=\"application/json\">"
                + json
                + "</script>\n"
                + scripts
                + "</body>");
  }

  private static String text(String name) {
    return Resources.text(Report.class, name);
  }

  /** Rounds hourly values to a number of decimals, which keeps the page small. */
  static List<BigDecimal> rounded(int hours, int decimals, IntToDoubleFunction value) {
    return IntStream.range(0, hours)
        .mapToObj(
            t ->
                BigDecimal.valueOf(value.applyAsDouble(t))
                    .setScale(decimals, RoundingMode.HALF_EVEN))
        .toList();
  }
}
