package org.spuc.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;

/**
 * Builds a CSV file that a spreadsheet opens safely: text that it would run as a formula gets a
 * leading apostrophe, which {@link Table} takes off again.
 */
public final class CsvFile {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r]");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^#");
  private static final int BUFFER_CHARS = 1 << 16;

  private final @Nullable OutputStream out;
  private final StringBuilder text = new StringBuilder();
  private int lines;

  /** Starts a table that is kept in memory. */
  public CsvFile(String... header) {
    out = null;
    row((Object[]) header);
  }

  private CsvFile(OutputStream out) {
    this.out = out;
  }

  /** Adds rows to an open file. They are all in it only after {@link #flush()}. */
  public static CsvFile onto(OutputStream out) {
    return new CsvFile(out);
  }

  /** Passes on the rows that are still buffered, if there is a file to take them. */
  public void flush() {
    if (out != null) {
      flush(out);
    }
  }

  /** A file whose rows, the header first, are written as they are added. */
  public static OutputFolder.Content streamed(Consumer<CsvFile> rows) {
    return file -> {
      try (OutputStream stream = Files.newOutputStream(file)) {
        CsvFile csv = new CsvFile(stream);
        rows.accept(csv);
        csv.flush(stream);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    };
  }

  /**
   * Adds a row. A Double is written with at most six decimals. Null and infinity become an empty
   * cell, and a {@link Series} becomes its numbers with spaces between them.
   */
  public void row(@Nullable Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      if (i > 0) {
        text.append(',');
      }
      append(cells[i]);
    }
    text.append('\n');
    lines++;
    if (out != null && text.length() >= BUFFER_CHARS) {
      flush(out);
    }
  }

  private void flush(OutputStream stream) {
    try {
      stream.write(text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.setLength(0);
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

  private void append(@Nullable Object value) {
    if (value instanceof Double number) {
      if (!number.isInfinite()) {
        Decimals.append(text, number);
      }
    } else if (value instanceof String words) {
      text.append(isPlain(words) ? words : escape(words));
    } else if (value instanceof Integer number) {
      text.append(number.intValue());
    } else if (value instanceof Boolean truth) {
      text.append(truth ? '1' : '0');
    } else if (value instanceof Series numbers) {
      append(numbers);
    } else if (value instanceof BigDecimal number) {
      text.append(number.toPlainString());
    } else if (value instanceof Enum<?> word) {
      text.append(word.name().toLowerCase(Locale.ROOT));
    } else if (value != null) {
      text.append(value);
    }
  }

  /** Several numbers are text to a spreadsheet, which takes a leading minus for a formula. */
  private void append(Series numbers) {
    int start = text.length();
    for (int i = 0; i < numbers.size(); i++) {
      if (i > 0) {
        text.append(' ');
      }
      Decimals.append(text, numbers.get(i));
    }
    if (text.length() > start && text.charAt(start) == '-') {
      text.replace(start, text.length(), escape(text.substring(start)));
    }
  }

  /** A quick test that nearly every id passes, and nothing that needs escaping does. */
  private static boolean isPlain(String words) {
    for (int i = 0; i < words.length(); i++) {
      char next = words.charAt(i);
      if (!Character.isLetterOrDigit(next) && (i == 0 || " -_.:/".indexOf(next) < 0)) {
        return false;
      }
    }
    return true;
  }

  private static String escape(String words) {
    String safe =
        FORMULA.matcher(words).lookingAt() && !PLAIN_NUMBER.matcher(words).matches()
            ? "'" + words
            : words;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
