package org.spuc.scenario.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * Reads the matrices of a MATPOWER {@code .m} file. The file is a program, and only its plain
 * assignments are understood; one that goes on to change a matrix is refused, since the matrix
 * alone would be wrong.
 */
final class MatpowerText {
  private static final Pattern FUNCTION =
      Pattern.compile("function\\s+(\\w+)\\s*=.*", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{0,40})?|\\.\\d{1,40})([eEdD][+-]?\\d{1,3})?");
  private static final Pattern CELL = Pattern.compile("[^\\s,;]+|[;\\n]");

  /**
   * Replaces a line end that follows MATLAB's "..." continuation, so that errors can still name the
   * right line.
   */
  private static final char JOINED = '\f';

  private record Statement(int line, String text) {}

  private final String file;
  private final Map<String, Matrix> matrices = new HashMap<>();
  private String struct = "mpc";
  private long cells;

  private MatpowerText(String file) {
    this.file = file;
  }

  static MatpowerCase parse(String file, String text) {
    MatpowerText parser = new MatpowerText(file);
    parser.split(withoutComments(text), parser::interpret);
    return new MatpowerCase(file, parser.matrices);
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
    return code.toString();
  }

  private static int endOfCode(String line) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      quoted ^= line.charAt(i) == '\'';
      if (!quoted
          && (line.charAt(i) == '%' || line.charAt(i) == '#' || line.startsWith("...", i))) {
        return i;
      }
    }
    return line.length();
  }

  /** A statement ends at a semicolon, comma or line end outside brackets and quotes. */
  private void split(String code, Consumer<Statement> each) {
    int depth = 0;
    int line = 1;
    int start = 0;
    int startLine = 1;
    boolean quoted = false;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      line += c == '\n' || c == JOINED ? 1 : 0;
      quoted = c != '\n' && (quoted ^ (c == '\''));
      depth += quoted ? 0 : "[{(".indexOf(c) >= 0 ? 1 : "]})".indexOf(c) >= 0 ? -1 : 0;
      if (depth <= 0 && !quoted && ";,\n".indexOf(c) >= 0) {
        each.accept(new Statement(startLine, code.substring(start, i).strip()));
        start = i + 1;
        startLine = line;
      }
    }
    if (depth > 0) {
      throw fault(startLine, "a bracket opened here is never closed");
    }
  }

  private void interpret(Statement statement) {
    String text = statement.text();
    if (text.startsWith("function")) {
      Matcher function = FUNCTION.matcher(text);
      if (!function.matches()) {
        throw fault(
            statement.line(),
            "this is not MATPOWER's case format 2, which returns one struct; save it again with"
                + " savecase");
      }
      struct = function.group(1);
    } else if (text.startsWith(struct)
        && text.length() > struct.length()
        && !Character.isJavaIdentifierPart(text.charAt(struct.length()))) {
      assign(statement);
    }
  }

  private void assign(Statement statement) {
    String text = statement.text();
    int equals = text.indexOf('=');
    String target = text.substring(struct.length(), Math.max(struct.length(), equals)).strip();
    String field = target.replaceFirst("(?s)^\\.(\\w*).*", "$1");
    String value = text.substring(equals + 1).strip();
    if (equals < 0 || (target.startsWith(".") && !MatpowerCase.FIELDS.contains(field))) {
      return;
    }
    boolean bracketed = value.startsWith("[") && value.endsWith("]");
    if (!target.equals("." + field)
        || matrices.containsKey(field)
        || !(bracketed || NUMBER.matcher(value).matches())) {
      throw fault(
          statement.line(),
          "the statement "
              + Findings.quote(text.replaceAll("\\s+", " "))
              + " computes or changes the case's data, which spuc cannot follow; load the case in"
              + " MATPOWER and save it with savecase");
    }
    matrices.put(
        field,
        matrix(statement.line(), bracketed ? value.substring(1, value.length() - 1) : value));
  }

  private Matrix matrix(int firstLine, String body) {
    List<Matrix.Line> rows = new ArrayList<>();
    List<Double> row = new ArrayList<>();
    int line = firstLine;
    int end = 0;
    for (Matcher cell = CELL.matcher(body + "\n"); cell.find(); end = cell.end()) {
      line += (int) body.substring(end, cell.start()).chars().filter(c -> c == JOINED).count();
      if (!cell.group().equals(";") && !cell.group().equals("\n")) {
        if (++cells > Limits.CELLS) {
          Limits.require(file, "or more cells", cells, Limits.CELLS);
        }
        row.add(number(line, cell.group()));
      } else if (!row.isEmpty()) {
        rows.add(new Matrix.Line("line " + line, Series.generate(row.size(), row::get)));
        row.clear();
      }
      line += cell.group().equals("\n") ? 1 : 0;
    }
    return new Matrix(rows);
  }

  private double number(int line, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> {
        if (!NUMBER.matcher(text).matches()) {
          throw fault(line, Findings.quote(text) + " is not a plain number");
        }
        yield Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
      }
    };
  }

  private BadInputException fault(int line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
