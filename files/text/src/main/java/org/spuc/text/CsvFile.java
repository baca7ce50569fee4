package org.spuc.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * Builds a CSV file that a spreadsheet opens safely: text that it would run as a formula gets a
 * leading apostrophe, which {@link Table} takes off again.
 */
public final class CsvFile {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r]");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^#");

  private final StringBuilder text = new StringBuilder();
  private int lines;

  public CsvFile(String... header) {
    row((Object[]) header);
  }

  /**
   * Adds a row. A Double is written with at most six decimals. Null and infinity become an empty
   * cell.
   */
  public void row(@Nullable Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      text.append(i == 0 ? "" : ",").append(cell(cells[i]));
    }
    text.append('\n');
    lines++;
  }

  /** Whether it has more than its header. */
  public boolean hasRows() {
    return lines > 1;
  }

  /**
   * Returns a cell that keeps all the digits of a number, for values that six decimals would
   * distort.
   */
  public static @Nullable BigDecimal exact(double value) {
    return Double.isInfinite(value) ? null : BigDecimal.valueOf(value).stripTrailingZeros();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isInfinite() ? "" : Numbers.text(number);
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (value instanceof String words) {
      String safe =
          FORMULA.matcher(words).lookingAt() && !PLAIN_NUMBER.matcher(words).matches()
              ? "'" + words
              : words;
      return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
    return value == null
        ? ""
        : value instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : value.toString();
  }

  static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
