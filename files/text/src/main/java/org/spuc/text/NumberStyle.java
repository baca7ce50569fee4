package org.spuc.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spuc.model.Numbers;

/**
 * How one file writes its numbers. 1,234 and 1.234 each have two readings, so the file's other
 * numbers must show which mark is its decimal one; if they do not, the number is refused.
 */
public final class NumberStyle {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern TWO_READINGS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,'’\\p{Z}])\\d{3}(?:\\1\\d{3}){0,4}(?:(?!\\1)([.,])\\d+)?");
  private static final int LONGEST = 60;

  private final boolean pointByDefault;
  private boolean showsPoint;
  private boolean showsComma;

  /** A text that is not a number; the message says why. */
  public static final class NotANumber extends Exception {
    private NotANumber(String cause) {
      super(
          cause,
          /* cause= */ null,
          /* enableSuppression= */ false,
          /* writableStackTrace= */ false);
    }
  }

  /**
   * Starts the style of a file with this delimiter. Semicolons suggest a locale that uses decimal
   * commas.
   */
  public NumberStyle(char delimiter) {
    pointByDefault = delimiter != ';';
  }

  /** Notes which decimal mark one of the file's numbers shows, if it shows one. */
  void observe(String cell) {
    if (showsPoint && isDigitsAndPoint(cell)) {
      return;
    }
    String text = clean(cell);
    if ((text.indexOf('.') < 0 && text.indexOf(',') < 0)
        || text.length() > LONGEST
        || TWO_READINGS.matcher(text).matches()) {
      return;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (PLAIN.matcher(text).matches()) {
      showsPoint |= text.contains(".");
      showsComma |= text.contains(",");
    } else if (grouped.matches()) {
      showsPoint |= ".".equals(grouped.group(2)) || grouped.group(1).equals(",");
      showsComma |= ",".equals(grouped.group(2)) || grouped.group(1).equals(".");
    }
  }

  public double parse(String cell) throws NotANumber {
    return parse(cell, Limits.MAGNITUDE);
  }

  double parse(String cell, double most) throws NotANumber {
    String text = clean(cell);
    if (text.length() > LONGEST) {
      throw new NotANumber("is too long for a number");
    }
    double value = Double.parseDouble(readsAsWritten(text) ? text : withDecimalPoint(text)) + 0.0;

    if (Math.abs(value) > most) {
      throw new NotANumber(
          "is too large; the most is " + Numbers.text(most) + ", and an empty cell means no limit");
    }
    return value;
  }

  /** Whether a text is a plain number whose point, if it has one, can only be a decimal point. */
  private boolean readsAsWritten(String text) {
    return isDigitsAndPoint(text)
        && ((!showsComma && (showsPoint || pointByDefault)) || text.indexOf('.') < 0);
  }

  /** Whether a text is digits with at most one point, perhaps after a minus sign. */
  private static boolean isDigitsAndPoint(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '.') {
        points++;
      } else if (next >= '0' && next <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && points <= 1;
  }

  /**
   * Rewrites a number with no marks between its thousands, and with a point as its decimal mark.
   */
  private String withDecimalPoint(String text) throws NotANumber {
    Matcher twoReadings = TWO_READINGS.matcher(text);
    Matcher grouped = GROUPED.matcher(text);
    if (twoReadings.matches()) {
      String mark = twoReadings.group(1);
      boolean point = mark.equals(".");
      boolean decimal =
          showsPoint != showsComma ? point == showsPoint : point && !showsComma && pointByDefault;
      if (showsPoint == showsComma && !decimal) {
        throw new NotANumber(
            "could be "
                + text.replace(mark, "")
                + " or a decimal fraction; write "
                + text.replace(mark, "")
                + " or "
                + text
                + "0");
      }
      return text.replace(mark, decimal ? "." : "");
    }
    if (grouped.matches()) {
      return text.replace(grouped.group(1), "").replace(',', '.');
    }
    if (!PLAIN.matcher(text).matches()) {
      throw new NotANumber("is not a number");
    }
    return text.replace(',', '.');
  }

  private static String clean(String cell) {
    String text = cell.replace('\u2212', '-');
    return text.startsWith("$")
        ? text.substring(1)
        : text.startsWith("-$") ? "-" + text.substring(2) : text;
  }
}
