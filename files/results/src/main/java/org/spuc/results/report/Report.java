package org.spuc.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.results.day.Accounts;
import org.spuc.results.run.RunRecord;

/** Builds the {@code report.html} of a run of one day. */
public final class Report {
  public static final String NAME = "report.html";

  private Report() {}

  /**
   * Returns the page for a run. The summary's timings are left out, so that a replay gives the same
   * bytes.
   */
  public static String html(RunRecord record, Accounts accounts, JsonNode summary) {
    Map<String, Object> data = new LinkedHashMap<>();
    for (DayPart part : DayPart.values()) {
      data.put(part.key(), part.of(record, accounts, summary));
    }
    return Page.ONE_DAY.start() + Page.data("data", data) + Page.ONE_DAY.end();
  }

  /** Rounds hourly values to a number of decimals, which keeps the page small. */
  static List<BigDecimal> rounded(int hours, int decimals, IntToDoubleFunction value) {
    return IntStream.range(0, hours)
        .mapToObj(t -> rounded(value.applyAsDouble(t), decimals))
        .toList();
  }

  /** The zeros at the end of the decimals are dropped. */
  static BigDecimal rounded(double value, int decimals) {
    long digits = Math.round(value * Math.pow(10, decimals));
    int scale = decimals;
    for (; scale > 0 && digits % 10 == 0; scale--) {
      digits /= 10;
    }
    return BigDecimal.valueOf(digits, scale);
  }
}
