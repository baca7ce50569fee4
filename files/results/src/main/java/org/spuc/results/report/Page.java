package org.spuc.results.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.text.Resources;

/** The text around a report's data: its markup, its style, its scripts and Apache ECharts. */
enum Page {
  ONE_DAY(List.of(), List.of("run.js")),
  STUDY(List.of("study.html"), List.of("study.js", "days.js")),
  COMPARISON(List.of("comparison.html"), List.of("comparison.js"));

  static final ObjectMapper JSON = new ObjectMapper();

  private static final List<String> SCRIPTS_OF_A_DAY =
      List.of(
          "page.js",
          "money.js",
          "layout.js",
          "security.js",
          "grid.js",
          "gencos.js",
          "dispatch.js",
          "redispatch.js",
          "flexibility.js",
          "messages.js");

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
  private final List<String> markup;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
  private final List<String> scripts;

  Page(List<String> markup, List<String> scripts) {
    this.markup = markup;
    this.scripts = scripts;
  }

  /** All that comes before the data. */
  String start() {
    return text("page.html")
        .replace("/*style*/", text("page.css"))
        .replace("<!--study-->", markup.stream().map(Page::text).collect(Collectors.joining()))
        .replace("<!--day-->", text("day.html"))
        .replace("</body>\n</html>\n", "");
  }

  /** All that comes after the data. */
  String end() {
    return Stream.of(List.of(text("echarts.txt").strip()), SCRIPTS_OF_A_DAY, scripts)
            .flatMap(List::stream)
            .map(name -> "<script>\n" + text(name) + "\n</script>\n")
            .collect(Collectors.joining())
        + "</body>\n</html>\n";
  }

  /** An element that holds data for the scripts. */
  static String data(String id, Object value) {
    // Escaping "<" keeps a name such as "</script>" from ending the element.
    return "<script id=\""
        + id
        + "\" type=\"application/json\">"
        + json(value).replace("<", "\\u003c")
        + "</script>\n";
  }

  static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String text(String name) {
    return Resources.text(Page.class, name);
  }
}
