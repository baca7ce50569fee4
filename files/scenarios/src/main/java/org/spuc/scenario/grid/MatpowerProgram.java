package org.spuc.scenario.grid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spuc.scenario.grid.MatlabCursor.NotFollowed;
import org.spuc.scenario.grid.MatpowerText.Statement;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/**
 * Finds the matrices that a MATPOWER {@code .m} file would return, without running it. It follows
 * arithmetic, named columns and an "if" on known numbers, and refuses any other statement that
 * could change the case's data.
 */
final class MatpowerProgram {
  private static final Pattern FUNCTION = Pattern.compile("function[\\s\\[]++(\\w++)[\\s\\]]*+=");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+");
  private static final Pattern TARGET = Pattern.compile("([A-Za-z]\\w*+)(\\.[A-Za-z]\\w*+)?");
  private static final Pattern TARGETS =
      Pattern.compile("\\[([^\\]]*+)\\]\\s*+=\\s*+(\\w*+)(?:\\(\\))?(.*)", Pattern.DOTALL);
  private static final Pattern OUTPUT = Pattern.compile("[^\\s,]++");

  private static final Pattern LABEL = Pattern.compile("'([^']*+)'");

  /** These run other code, which could do anything. */
  private static final Pattern RUNS_CODE =
      Pattern.compile("(eval|evalc|evalin|feval|assignin|run|source|system|unix|dos)\\s*+\\(");

  /** These only print, or tidy the screen. */
  private static final Pattern HARMLESS =
      Pattern.compile("disp|fprintf|warning|clc|close|format|tic|toc|case|otherwise|catch|break");

  /** A function has variables of its own, so only these reach those of its caller. */
  private static final Pattern CHANGES_VARIABLES = Pattern.compile("load|clear|clearvars");

  /** What happens to the statements of the present branch of a block. */
  private enum Branch {
    FOLLOWED,
    /** Skipped, but a later branch may be followed. */
    NOT_YET,
    /** Skipped, as all later branches are. */
    PASSED,
    /** Perhaps run, or run many times. */
    UNDECIDED
  }

  /** The opener is the statement that left the branch as it is. */
  private record Block(Statement opener, Branch branch) {}

  private final String file;
  private final Findings findings;
  private final Map<String, Optional<Matrix>> values = new HashMap<>();
  private final Deque<Block> blocks = new ArrayDeque<>();
  private List<String> fuels = List.of();
  private String struct = "mpc";
  private boolean begun;
  private boolean returned;
  private long computedCells;
  private long keptCells;

  private MatpowerProgram(String file, Findings findings) {
    this.file = file;
    this.findings = findings;
  }

  static MatpowerCase read(String file, String text, Findings findings) {
    MatpowerProgram program = new MatpowerProgram(file, findings);
    MatpowerText.split(file, text, program::follow);
    if (!program.returned && !program.blocks.isEmpty()) {
      Statement opener = program.blocks.element().opener();
      throw program.fault(opener.line(), opener.quoted() + " has no end");
    }
    Map<String, Matrix> matrices = new HashMap<>();
    for (String field : MatpowerCase.FIELDS) {
      program
          .values
          .getOrDefault(program.struct + "." + field, Optional.empty())
          .ifPresent(matrix -> matrices.put(field, matrix));
    }
    return new MatpowerCase(file, matrices, program.fuels);
  }

  private void follow(Statement statement) {
    if (returned) {
      return;
    }
    Matcher word = WORD.matcher(statement.text());
    String keyword = word.lookingAt() ? word.group() : "";
    switch (keyword) {
      case "function" -> function(statement);
      case "if" -> open(statement, skipping() ? Branch.PASSED : branch(statement));
      case "for", "parfor", "while", "switch", "try" ->
          open(statement, skipping() ? Branch.PASSED : Branch.UNDECIDED);
      case "elseif", "else" -> otherwise(statement, keyword);
      case "end", "endif", "endfor", "endwhile", "endswitch", "endfunction" ->
          returned = blocks.poll() == null;
      default -> {
        if (!skipping()) {
          act(statement, keyword);
        }
      }
    }
    if (List.of("else", "try", "catch", "otherwise").contains(keyword)) {
      String rest = statement.text().substring(keyword.length()).strip();
      if (equalsSign(rest) >= 0 || (keyword.equals("else") && !rest.isEmpty())) {
        follow(new Statement(statement.line(), rest));
      }
    }
  }

  private void function(Statement statement) {
    Matcher function = FUNCTION.matcher(statement.text());
    if (begun) {
      returned = true;
    } else if (function.lookingAt()) {
      struct = function.group(1);
      begun = true;
    } else {
      throw fault(
          statement.line(),
          "this is not MATPOWER's case format 2, which returns one struct; save it again with"
              + " savecase");
    }
  }

  private boolean skipping() {
    return blocks.stream()
        .anyMatch(block -> block.branch() == Branch.NOT_YET || block.branch() == Branch.PASSED);
  }

  private Optional<Statement> undecided() {
    return blocks.stream()
        .filter(block -> block.branch() == Branch.UNDECIDED)
        .map(Block::opener)
        .findFirst();
  }

  private void open(Statement statement, Branch branch) {
    if (blocks.size() >= Limits.NESTING) {
      throw refusal(statement, statement.line(), "it is nested too deeply");
    }
    if (branch == Branch.UNDECIDED && statement.text().matches("(?s)(par)?for\\b.*")) {
      WORD.matcher(statement.text()).results().skip(1).limit(1).forEach(this::forget);
    }
    if (branch == Branch.UNDECIDED && assignsToStruct(statement.text())) {
      throw refusal(statement, statement.line(), "another statement follows it without a comma");
    }
    blocks.push(new Block(statement, branch));
  }

  private boolean assignsToStruct(String text) {
    return Pattern.compile("\\b" + struct + "\\b[^=]{0,200}+(?<![<>~])=(?!=)").matcher(text).find();
  }

  private Branch branch(Statement condition) {
    try {
      // In a loop, a condition may turn out otherwise on the next pass.
      return undecided().isPresent()
          ? Branch.UNDECIDED
          : expression(condition).condition() ? Branch.FOLLOWED : Branch.NOT_YET;
    } catch (NotFollowed e) {
      return Branch.UNDECIDED;
    }
  }

  private void otherwise(Statement statement, String keyword) {
    Block block = blocks.poll();
    if (block == null || statement.text().matches("(?s)else\\s+else.*")) {
      throw refusal(statement, statement.line(), "it follows no if");
    }
    switch (block.branch()) {
      case FOLLOWED, PASSED -> open(block.opener(), Branch.PASSED);
      case UNDECIDED -> blocks.push(block);
      case NOT_YET -> open(statement, keyword.equals("else") ? Branch.FOLLOWED : branch(statement));
    }
  }

  private void act(Statement statement, String keyword) {
    String text = statement.text();
    Matcher targets = TARGETS.matcher(text);
    Matcher target = TARGET.matcher(text);
    if (runsCode(text)) {
      throw refusal(statement, statement.line(), "it runs other code");
    } else if (text.equals("return")) {
      requireDecided(statement);
      returned = true;
    } else if (text.matches("define_constants(\\(\\))?")) {
      MatpowerColumns.all().forEach(this::define);
    } else if (targets.matches()) {
      assignSeveral(statement, targets);
    } else if (equalsSign(text) >= 0 && target.lookingAt()) {
      assign(statement, target.group(1).equals(struct) ? target.group() : target.group(1));
    } else if (!HARMLESS.matcher(keyword).matches() && !keyword.equals(struct)) {
      command(statement, keyword);
    }
  }

  /** A bare name may be that of a script, which could change anything. */
  private void command(Statement statement, String name) {
    if (name.startsWith("clear") && values.isEmpty()) {
      return;
    }
    if (CHANGES_VARIABLES.matcher(name).matches()
        || !statement.text().matches("(?s)\\w++\\s*+\\(\\s*+[^)].*")) {
      throw refusal(statement, statement.line(), "it is a command, which spuc never runs");
    }
    passOver(statement);
  }

  private void passOver(Statement statement) {
    findings.warn(
        file + ", line " + statement.line(),
        "the statement " + statement.quoted(),
        "is passed over, since the case's data do not depend on it");
  }

  /** Follows a statement such as "[PQ, PV, ...] = idx_bus", which assigns by position. */
  private void assignSeveral(Statement statement, Matcher targets) {
    Iterator<Integer> constants =
        MatpowerColumns.returnedBy(targets.group(3).isEmpty() ? targets.group(2) : "")
            .values()
            .iterator();
    for (MatchResult output : OUTPUT.matcher(targets.group(1)).results().toList()) {
      if (output.group().matches("(?s)" + struct + "\\b.*")) {
        throw refusal(statement, statement.line(), "it assigns several results");
      }
      WORD.matcher(output.group()).results().limit(1).forEach(this::forget);
      if (constants.hasNext()) {
        define(output.group(), constants.next());
      }
    }
  }

  private void define(String name, int value) {
    values.put(name, undecided().isPresent() ? Optional.empty() : Optional.of(Matrix.of(value)));
  }

  private void forget(MatchResult name) {
    values.put(name.group(), Optional.empty());
  }

  private void assign(Statement statement, String name) {
    begun = true;
    boolean isField = name.startsWith(struct + ".");
    boolean isData = isField && MatpowerCase.FIELDS.contains(name.substring(struct.length() + 1));
    if (name.equals(struct)) {
      throw refusal(statement, statement.line(), "it replaces the whole case");
    }
    if (name.equals(struct + ".genfuel")) {
      fuels = LABEL.matcher(statement.text()).results().map(label -> label.group(1)).toList();
    }
    if (isData) {
      requireDecided(statement);
    }
    try {
      Matrix value = expression(statement).assignment().placed("line " + statement.line());
      keep(name, value);
      boolean whole = isField || !statement.text().startsWith(name + ".");
      values.put(name, undecided().isEmpty() && whole ? Optional.of(value) : Optional.empty());
    } catch (NotFollowed e) {
      if (isData) {
        throw refusal(statement, e.line, String.valueOf(e.getMessage()));
      }
      values.put(name, Optional.empty());
      if (!isField) {
        passOver(statement);
      }
    }
  }

  private void requireDecided(Statement statement) {
    undecided()
        .ifPresent(
            opener -> {
              throw refusal(
                  opener, opener.line(), "it decides how often " + statement.quoted() + " runs");
            });
  }

  private MatlabExpression expression(Statement statement) {
    return new MatlabExpression(statement, values, this::spend);
  }

  /** Bounds the memory of all the variables together, as {@link #spend} bounds the time. */
  private void keep(String name, Matrix value) {
    keptCells +=
        value.cells() - values.getOrDefault(name, Optional.empty()).map(Matrix::cells).orElse(0L);
    Limits.require(file, "or more cells", keptCells, Limits.MATPOWER_CELLS);
    spend(value.rows().size());
  }

  private void spend(long more) {
    computedCells += more;
    Limits.require(file, "or more cells, read or computed", computedCells, Limits.COMPUTED_CELLS);
  }

  private static boolean runsCode(String text) {
    Matcher call = RUNS_CODE.matcher(text);
    for (int i = 0; i < text.length(); i = MatpowerText.next(text, i)) {
      if (Character.isLetter(text.charAt(i))
          && (i == 0 || !Character.isJavaIdentifierPart(text.charAt(i - 1)))
          && call.region(i, text.length()).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  /** The position of the first "=" outside quotes; -1 if there is none. */
  private static int equalsSign(String text) {
    for (int i = 0; i < text.length(); i = MatpowerText.next(text, i)) {
      if (text.charAt(i) == '=') {
        return i;
      }
    }
    return -1;
  }

  private BadInputException refusal(Statement statement, int line, String cause) {
    return fault(
        line,
        "the statement "
            + statement.quoted()
            + " is not one that spuc follows: "
            + cause
            + "; load the case in MATPOWER and save it with savecase");
  }

  private BadInputException fault(int line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }
}
