package org.spuc.scenario.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.scenario.grid.MatpowerText.Statement;
import org.spuc.text.Findings;
import org.spuc.text.Limits;

/** Evaluates the arithmetic in one statement of a MATPOWER file, by recursive descent. */
final class MatlabExpression {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "sqrt", StrictMath::sqrt,
          "abs", StrictMath::abs,
          "sin", StrictMath::sin,
          "cos", StrictMath::cos,
          "tan", StrictMath::tan,
          "asin", StrictMath::asin,
          "acos", StrictMath::acos,
          "atan", StrictMath::atan);
  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "pi", Math.PI,
          "Inf", Double.POSITIVE_INFINITY,
          "inf", Double.POSITIVE_INFINITY,
          "INF", Double.POSITIVE_INFINITY,
          "NaN", Double.NaN,
          "nan", Double.NaN,
          "NAN", Double.NaN,
          "true", 1.0,
          "false", 0.0);

  /** Where an expression stands. Between square brackets, a space may end it. */
  private enum Within {
    BRACKETS,
    OTHER
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Subscripts(int[] rows, int[] columns) {}

  private final MatlabCursor cursor;
  private final Map<String, Optional<Matrix>> values;
  private final LongConsumer spend;
  private int depth;

  /**
   * Starts at the beginning of a statement.
   *
   * @param values the variables and fields so far; empty for one whose value is not known
   * @param spend is told of the cells that are about to be made, and throws if they are too many
   */
  MatlabExpression(Statement statement, Map<String, Optional<Matrix>> values, LongConsumer spend) {
    this.cursor = new MatlabCursor(statement);
    this.values = values;
    this.spend = spend;
  }

  /**
   * Reads "name = value" or "name(rows, columns) = value", and returns all that name then holds.
   */
  Matrix assignment() {
    String name = cursor.name().orElseThrow(cursor::unexpected);
    if (cursor.take("=")) {
      return rest();
    }
    cursor.expect("(");
    Matrix whole = valueOf(name);
    Subscripts part = subscripts(whole);
    cursor.expect("=");
    Matrix value = rest();
    if (!value.isNumber() && !value.hasShape(part.rows().length, part.columns().length)) {
      throw cursor.refusal("its two sides differ in size");
    }
    spend.accept(whole.cells());
    return whole.withPart(part.rows(), part.columns(), value);
  }

  /** Reads "if condition" or "elseif condition". */
  boolean condition() {
    cursor.expect(cursor.peek() == 'i' ? "if" : "elseif");
    return number(rest()) != 0;
  }

  private Matrix rest() {
    Matrix value = expression(0, Within.OTHER);
    cursor.expectEnd();
    return value;
  }

  /** Reads as far as the first operator whose rank is below the given one. */
  private Matrix expression(int rank, Within within) {
    if (++depth > Limits.NESTING) {
      throw cursor.refusal("it is nested too deeply");
    }
    Matrix value = signed(rank, within);
    for (var next = operator(rank, within); next.isPresent(); next = operator(rank, within)) {
      MatlabOperator operator = next.get();
      Matrix right = expression(operator.rank + 1, within);
      spend.accept(Math.max(value.cells(), right.cells()));
      value =
          operator
              .apply(value, right)
              .orElseThrow(
                  () -> cursor.refusal(operator.symbol + " is applied to matrices of these sizes"));
    }
    depth--;
    return value;
  }

  private Optional<MatlabOperator> operator(int leastRank, Within within) {
    char next = cursor.peek();
    if (MatlabOperator.INITIALS.indexOf(next) < 0
        || (within == Within.BRACKETS && (next == '+' || next == '-') && cursor.atSignOfCell())) {
      return Optional.empty();
    }
    for (MatlabOperator operator : MatlabOperator.values()) {
      if (operator.rank >= leastRank && cursor.take(operator.symbol)) {
        return Optional.of(operator);
      }
    }
    return Optional.empty();
  }

  /** A sign binds less tightly than a power, unless it begins the exponent. */
  private Matrix signed(int rank, Within within) {
    int operandRank = Math.max(rank, MatlabOperator.POWER.rank);
    if (cursor.take("-")) {
      return map(expression(operandRank, within), cell -> 0 - cell);
    }
    if (cursor.take("~")) {
      return Matrix.of(number(expression(operandRank, within)) == 0 ? 1 : 0);
    }
    return cursor.take("+") ? expression(operandRank, within) : operand(within);
  }

  private Matrix operand(Within within) {
    OptionalDouble number = cursor.number();
    if (number.isPresent()) {
      return Matrix.of(number.getAsDouble());
    }
    if (cursor.take("[")) {
      return literal();
    }
    if (cursor.take("(")) {
      return bracketed();
    }
    String name = cursor.name().orElseThrow(cursor::unexpected);
    if (!(within == Within.BRACKETS && cursor.followsSpace()) && cursor.take("(")) {
      DoubleUnaryOperator function = FUNCTIONS.get(name);
      if (function != null && !values.containsKey(name)) {
        return map(bracketed(), function);
      }
      Matrix whole = valueOf(name);
      Subscripts part = subscripts(whole);
      spend.accept((long) part.rows().length * part.columns().length);
      return whole.part(part.rows(), part.columns());
    }
    return valueOf(name);
  }

  private Matrix bracketed() {
    Matrix value = expression(0, Within.OTHER);
    cursor.expect(")");
    return value;
  }

  private Matrix map(Matrix value, DoubleUnaryOperator function) {
    spend.accept(value.cells());
    return value.map(function);
  }

  private Matrix valueOf(String name) {
    return values
        .getOrDefault(name, Optional.ofNullable(CONSTANTS.get(name)).map(Matrix::of))
        .orElseThrow(
            () -> cursor.refusal("the value of " + Findings.quote(name) + " is not known"));
  }

  private Matrix literal() {
    List<Matrix.Line> rows = new ArrayList<>();
    List<Double> row = new ArrayList<>();
    long cells = 0;
    for (boolean closed = false; !closed; ) {
      char next = cursor.peek();
      int line = cursor.line();
      closed = cursor.take("]");
      if (closed || cursor.take(";") || cursor.take("\n")) {
        if (!row.isEmpty()) {
          rows.add(new Matrix.Line("line " + line, Series.generate(row.size(), row::get)));
          row.clear();
        }
      } else if (next != ',' || !cursor.take(",")) {
        row.add(cell());
        if (++cells > Limits.MATPOWER_CELLS || rows.size() > 2 * Limits.BRANCHES) {
          throw cursor.refusal("the matrix is larger than spuc reads");
        }
      }
    }
    return new Matrix(rows);
  }

  private double cell() {
    spend.accept(1);
    Matrix value = expression(0, Within.BRACKETS);
    if (!cursor.followsSpace() && ",;\n]".indexOf(cursor.peek()) < 0) {
      throw cursor.unexpected();
    }
    if (!value.isNumber()) {
      throw cursor.refusal("it joins matrices");
    }
    return value.get(0, 0);
  }

  private Subscripts subscripts(Matrix whole) {
    spend.accept(whole.rows().size());
    int[] rows = subscript(whole.rows().size());
    cursor.expect(",");
    int[] columns = subscript(whole.width());
    cursor.expect(")");
    return new Subscripts(rows, columns);
  }

  /** Reads ":", a range such as "3:4", or numbers. */
  private int[] subscript(int size) {
    if (cursor.take(":")) {
      return IntStream.range(0, size).toArray();
    }
    Matrix first = expression(0, Within.OTHER);
    if (cursor.take(":")) {
      int last = index(number(expression(0, Within.OTHER)), size);
      return IntStream.rangeClosed(index(number(first), size), last).toArray();
    }
    spend.accept(first.cells());
    if (first.rows().size() > 1 && !first.hasShape(first.rows().size(), 1)) {
      throw cursor.refusal("a subscript is a matrix");
    }
    int[] indexes =
        first.rows().stream()
            .flatMapToDouble(row -> row.values().stream())
            .mapToInt(each -> index(each, size))
            .toArray();
    // A mask such as [true true] would otherwise pass for the first row, twice.
    if (Arrays.stream(indexes).distinct().count() < indexes.length) {
      throw cursor.refusal("a subscript repeats");
    }
    return indexes;
  }

  private int index(double subscript, int size) {
    if (subscript != Math.rint(subscript) || subscript < 1 || subscript > size) {
      throw cursor.refusal(
          "the subscript " + Numbers.text(subscript) + " is not from 1 to " + size);
    }
    return (int) subscript - 1;
  }

  private double number(Matrix value) {
    if (!value.isNumber() || Double.isNaN(value.get(0, 0))) {
      throw cursor.refusal("it needs a single number");
    }
    return value.get(0, 0);
  }
}
