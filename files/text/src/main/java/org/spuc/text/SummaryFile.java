package org.spuc.text;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.simulator.BadInputException;

/** Reads and prints {@code summary.json}, which says what a result folder holds. */
public final class SummaryFile {
  public static final String NAME = "summary.json";
  public static final int FORMAT = 1;

  /** The key that marks a study which is still running or was interrupted. */
  public static final String UNFINISHED = "unfinished";

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

  private SummaryFile() {}

  /** Adds up the dollars of all GENCOs under a key such as expected_profit. */
  public static double total(JsonNode summary, String key) {
    return summary.path(key).valueStream().mapToDouble(JsonNode::asDouble).sum();
  }

  /**
   * Returns the dollars of each GENCO under a key, leaving out the GENCOs whose figure is not
   * known.
   */
  public static Map<String, Double> byGenco(JsonNode summary, String key) {
    Map<String, Double> dollars = new TreeMap<>();
    summary
        .path(key)
        .propertyStream()
        .filter(genco -> genco.getValue().isNumber())
        .forEach(genco -> dollars.put(genco.getKey(), genco.getValue().asDouble()));
    return Collections.unmodifiableMap(dollars);
  }

  /** Prints indented JSON, with the same line ends on every platform. */
  public static String text(Object json) {
    try {
      return JSON.writer(
                  new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
              .writeValueAsString(json)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The summary of a result folder, which must hold a whole result. */
  public static JsonNode read(Path folder) {
    JsonNode summary = readEvenIfUnfinished(folder);
    if (summary.path(UNFINISHED).asBoolean()) {
      throw new BadInputException(
          folder
              + ": the study in it is unfinished; "
              + (summary.path("kind").asText().equals("run")
                  ? "if it was interrupted, spuc run --resume goes on with it"
                  : "if it was interrupted, run it again"));
    }
    return summary;
  }

  static JsonNode readEvenIfUnfinished(Path folder) {
    Path file = folder.resolve(NAME);
    try {
      JsonNode json = JSON.readTree(TextFile.read(file, Limits.FILE_BYTES, new Findings()));
      if (json.path("format").asInt() != FORMAT) {
        throw new BadInputException(
            file + ", key format: this version of spuc reads results of format " + FORMAT);
      }
      return json;
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr())
              + ": not valid JSON: "
              + e.getOriginalMessage());
    }
  }
}
