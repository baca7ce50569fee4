package org.spuc.genco.outside;

import java.util.ArrayList;
import java.util.List;

/** Splits a command into words. No shell sees it, so nothing in it is expanded or redirected. */
final class CommandWords {
  private static final char UNQUOTED = ' ';

  private CommandWords() {}

  /**
   * White space parts words, except between single or double quotes. A backslash is an ordinary
   * character, so that a Windows path can be written as it is.
   */
  static List<String> of(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = UNQUOTED;
    for (int i = 0; i < command.length(); i++) {
      char next = command.charAt(i);
      if (quote == UNQUOTED && Character.isWhitespace(next)) {
        if (inWord) {
          words.add(word.toString());
          word.setLength(0);
        }
        inWord = false;
        continue;
      }
      inWord = true;
      if (quote == UNQUOTED && (next == '"' || next == '\'')) {
        quote = next;
      } else if (quote != UNQUOTED && next == quote) {
        quote = UNQUOTED;
      } else {
        word.append(next);
      }
    }
    if (quote != UNQUOTED) {
      throw new IllegalArgumentException(
          "the command has a " + quote + " that is not closed: " + command);
    }
    if (inWord) {
      words.add(word.toString());
    }
    if (words.isEmpty() || words.get(0).isEmpty()) {
      throw new IllegalArgumentException("the command names no program");
    }
    return List.copyOf(words);
  }
}
