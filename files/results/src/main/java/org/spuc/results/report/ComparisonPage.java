package org.spuc.results.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.spuc.simulator.BadInputException;

/** Writes the page that sets two results side by side. */
public final class ComparisonPage {
  /** How such a page starts, by which a later one knows that it may replace it. */
  private static final String START = "<!doctype html>\n<!-- spuc compare -->";

  private record Data(
      List<String> names, List<Map<String, JsonNode>> summaries, Record comparison) {}

  private ComparisonPage() {}

  /**
   * Returns the file that it wrote.
   *
   * @param out a file whose name ends in .html, or else a folder
   * @param comparison the differences, which the page takes as JSON
   */
  public static Path write(
      Path out, List<String> names, List<JsonNode> summaries, Record comparison)
      throws IOException {
    Path file = out.toString().endsWith(".html") ? out : out.resolve(Report.NAME);
    if (Files.exists(file) && !isComparison(file)) {
      throw new BadInputException(
          "--out: " + file + " exists, and is not a page of spuc compare; name another place");
    }
    Data data = new Data(names, summaries.stream().map(LeadView::figures).toList(), comparison);
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    Files.writeString(
        file,
        Page.COMPARISON.start().replaceFirst("<!doctype html>", START)
            + Page.data("data", data)
            + Page.COMPARISON.end());
    return file;
  }

  private static boolean isComparison(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START.length()), UTF_8).equals(START);
    }
  }
}
