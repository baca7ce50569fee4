package org.spuc.scenario.grid.raw;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line of a RAW file, split into fields. A comma or blanks end a field, two commas leave one
 * empty, either kind of quote encloses text, and a slash starts a comment.
 */
final class RawLine {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?+\\d{1,3})?");

  /** Between commas, a name with no quotes may hold blanks, and a slash that follows no blank. */
  private static final Pattern BARE_NAME =
      Pattern.compile("(?:[^,'\"/]|(?<=\\S)/){0,39}[^,'\"\\s](?=\\s*+,)");

  private final int number;
  private final String text;

  /** The start and end of each field, quotes included. Strings would take far more memory. */
  private final int[] bounds;

  private int commentAt;
  private boolean quoteLeftOpen;

  RawLine(int number, String text) {
    this.number = number;
    this.text = text;
    IntStream.Builder found = IntStream.builder();
    int at = afterBlanks(0);
    while (at < text.length() && text.charAt(at) != '/' && !text.startsWith("@!", at)) {
      int end = isQuote(text.charAt(at)) ? quotedEnd(at) : plainEnd(at);
      found.add(at).add(end);
      at = afterBlanks(end);
      if (text.startsWith(",", at)) {
        at = afterBlanks(at + 1);
      }
    }
    commentAt = at;
    bounds = found.build().toArray();
  }

  private static boolean isQuote(char character) {
    return character == '\'' || character == '"';
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || Character.isSpaceChar(character);
  }

  private int afterBlanks(int from) {
    int at = from;
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private int plainEnd(int from) {
    if (Character.isLetter(text.charAt(from)) && followsComma(from)) {
      Matcher name = BARE_NAME.matcher(text).region(from, text.length());
      if (name.lookingAt()) {
        return name.end();
      }
    }
    int at = from;
    while (at < text.length() && !isBlank(text.charAt(at)) && !endsField(at)) {
      at++;
    }
    return at;
  }

  private boolean followsComma(int field) {
    int at = field - 1;
    while (at >= 0 && isBlank(text.charAt(at))) {
      at--;
    }
    return at < 0 || text.charAt(at) == ',';
  }

  private boolean endsField(int at) {
    return at == text.length() || text.charAt(at) == ',' || text.charAt(at) == '/';
  }

  private int quotedEnd(int open) {
    char quote = text.charAt(open);
    int close = text.indexOf(quote, open + 1);
    while (close >= 0) {
      int next = text.indexOf(quote, close + 1);
      if (next == close + 1) {
        close = text.indexOf(quote, next + 1);
      } else if (next >= 0 && isApostrophe(close, next)) {
        close = next;
      } else {
        return close + 1;
      }
    }
    quoteLeftOpen = true;
    return text.length();
  }

  /** Tools write names such as O'HARE and JOHNS' MILL between single quotes, with no escape. */
  private boolean isApostrophe(int quote, int nextQuote) {
    return IntStream.range(quote, nextQuote).noneMatch(this::endsField)
        && (!isBlank(text.charAt(quote + 1)) || endsField(afterBlanks(nextQuote + 1)));
  }

  int number() {
    return number;
  }

  String text() {
    return text;
  }

  String comment() {
    return text.substring(commentAt);
  }

  boolean quoteLeftOpen() {
    return quoteLeftOpen;
  }

  int size() {
    return bounds.length / 2;
  }

  boolean quoted(int field) {
    return has(field) && isQuote(text.charAt(bounds[2 * field]));
  }

  /** Whether the field is written, so that its default does not apply. */
  boolean has(int field) {
    return field >= 0 && field < size() && bounds[2 * field] < bounds[2 * field + 1];
  }

  /** A field without its quotes but with its padding; empty if it is not written. */
  String field(int field) {
    if (!has(field)) {
      return "";
    }
    int start = bounds[2 * field];
    int end = bounds[2 * field + 1];
    return quoted(field)
        ? text.substring(start + 1, Math.max(start + 1, end - 1))
        : text.substring(start, end);
  }

  /** The field as a number, or NaN if it is none. Fortran may write D for the exponent. */
  double value(int field) {
    String digits = field(field).strip();
    return NUMBER.matcher(digits).matches()
        ? Double.parseDouble(digits.replace('D', 'E').replace('d', 'E'))
        : Double.NaN;
  }

  /** Whether this is a 0 with no data after it. Words after it are a comment with no slash. */
  boolean endsSection() {
    return !quoted(0)
        && field(0).equals("0")
        && IntStream.range(1, size()).noneMatch(at -> Math.abs(value(at)) > 0 || quoted(at));
  }

  boolean endsData() {
    return !quoted(0) && field(0).equalsIgnoreCase("Q") && !has(1);
  }
}
