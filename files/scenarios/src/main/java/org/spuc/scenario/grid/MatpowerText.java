package org.spuc.scenario.grid;

import java.util.Iterator;
import java.util.function.Consumer;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;

/** Divides the text of a MATPOWER {@code .m} file into statements, without its comments. */
final class MatpowerText {
  /**
   * Replaces a line end that follows MATLAB's "..." continuation, so that errors can still name the
   * right line.
   */
  static final char JOINED = '\f';

  record Statement(int line, String text) {
    String quoted() {
      return Findings.quote(
          text.substring(0, Math.min(text.length(), 1000)).replaceAll("\\s+", " "));
    }
  }

  private MatpowerText() {}

  /** A statement ends at a semicolon, comma or line end outside brackets and quotes. */
  static void split(String file, String text, Consumer<Statement> each) {
    String code = withoutComments(text);
    int depth = 0;
    int line = 1;
    int start = 0;
    int startLine = 1;
    for (int i = 0; i < code.length(); i = next(code, i)) {
      char c = code.charAt(i);
      line += c == '\n' || c == JOINED ? 1 : 0;
      depth += "[{(".indexOf(c) >= 0 ? 1 : "]})".indexOf(c) >= 0 ? -1 : 0;
      if (depth <= 0 && ";,\n".indexOf(c) >= 0) {
        String statement = code.substring(start, i).strip();
        if (!statement.isEmpty()) {
          each.accept(new Statement(startLine, statement));
        }
        start = i + 1;
        startLine = line;
      }
    }
    if (depth > 0) {
      throw new BadInputException(
          file + ", line " + startLine + ": a bracket opened here is never closed");
    }
  }

  private static String withoutComments(String text) {
    StringBuilder code = new StringBuilder();
    int blockDepth = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      if (line.strip().equals("%{")) {
        blockDepth++;
      }
      int end = blockDepth > 0 ? 0 : endOfCode(line);
      if (blockDepth > 0 && line.strip().equals("%}")) {
        blockDepth--;
      }
      code.append(line, 0, end).append(line.startsWith("...", end) ? JOINED : '\n');
    }
    return code.append('\n').toString();
  }

  private static int endOfCode(String line) {
    int i = 0;
    while (i < line.length() && "%#".indexOf(line.charAt(i)) < 0 && !line.startsWith("...", i)) {
      i = next(line, i);
    }
    return i;
  }

  /** The position after a character, or after the whole of the quoted text that it opens. */
  static int next(String code, int at) {
    char mark = code.charAt(at);
    if (mark != '"' && (mark != '\'' || transposes(code, at))) {
      return at + 1;
    }
    int i = at + 1;
    while (i < code.length() && code.charAt(i) != '\n') {
      if (code.charAt(i++) == mark) {
        if (i == code.length() || code.charAt(i) != mark) {
          break;
        }
        i++;
      }
    }
    return i;
  }

  private static boolean transposes(String code, int at) {
    return at > 0
        && (Character.isLetterOrDigit(code.charAt(at - 1))
            || "_.)]}'".indexOf(code.charAt(at - 1)) >= 0);
  }
}
