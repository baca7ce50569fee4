package org.spuc.scenario.grid;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spuc.scenario.grid.MatpowerText.Statement;
import org.spuc.text.Findings;

/** A position in a statement of a MATPOWER file, which moves on by names, numbers and symbols. */
final class MatlabCursor {
  /** The point of "2./x" belongs to the operator. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(\\d{1,30}+(\\.(?![*/^])\\d{0,40}+)?|\\.\\d{1,40}+)([eEdD][+-]?\\d{1,3}+)?+(?![\\w])");

  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*+(\\.[A-Za-z]\\w*+)?");

  /** Something that spuc does not evaluate; the message says what. */
  static final class NotFollowed extends RuntimeException {
    final int line;

    NotFollowed(int line, String cause) {
      super(cause);
      this.line = line;
    }
  }

  private final String text;
  private final Matcher number;
  private final Matcher name;
  private int at;
  private int line;

  MatlabCursor(Statement statement) {
    text = statement.text();
    line = statement.line();
    number = NUMBER.matcher(text);
    name = NAME.matcher(text);
  }

  int line() {
    return line;
  }

  /** The next character that is not a space; 0 at the end. A line end is not a space. */
  char peek() {
    while (isSpace(at)) {
      line += text.charAt(at++) == MatpowerText.JOINED ? 1 : 0;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean isSpace(int position) {
    return position >= 0
        && position < text.length()
        && text.charAt(position) != '\n'
        && Character.isWhitespace(text.charAt(position));
  }

  boolean followsSpace() {
    peek();
    return isSpace(at - 1);
  }

  /** Whether a sign has a space before it and none after, as in the two cells of [1 -2]. */
  boolean atSignOfCell() {
    return followsSpace() && !isSpace(at + 1);
  }

  boolean take(String symbol) {
    if (peek() != symbol.charAt(0) || !text.startsWith(symbol, at)) {
      return false;
    }
    at += symbol.length();
    line += symbol.equals("\n") ? 1 : 0;
    return true;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected();
    }
  }

  void expectEnd() {
    peek();
    if (at < text.length()) {
      throw unexpected();
    }
  }

  OptionalDouble number() {
    return match(number)
        .map(
            digits ->
                OptionalDouble.of(Double.parseDouble(digits.replace('d', 'e').replace('D', 'e'))))
        .orElse(OptionalDouble.empty());
  }

  /** A variable, a function, or a field such as mpc.bus. */
  Optional<String> name() {
    return match(name);
  }

  private Optional<String> match(Matcher matcher) {
    peek();
    if (!matcher.region(at, text.length()).lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher.group());
  }

  NotFollowed unexpected() {
    peek();
    String rest = text.substring(at, Math.min(text.length(), at + 20)).split("\\s", -1)[0];
    return refusal(
        rest.isEmpty() ? "it ends too soon" : Findings.quote(rest) + " is not understood");
  }

  NotFollowed refusal(String cause) {
    return new NotFollowed(line, cause);
  }
}
