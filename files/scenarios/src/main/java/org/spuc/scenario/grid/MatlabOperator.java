package org.spuc.scenario.grid;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** The binary operators that spuc evaluates. One whose symbol begins another's comes after it. */
enum MatlabOperator {
  OR("||", 0, (a, b) -> truth(a != 0 || b != 0)),
  AND("&&", 1, (a, b) -> truth(a != 0 && b != 0)),
  EQUAL("==", 2, (a, b) -> truth(a == b)),
  UNEQUAL("~=", 2, (a, b) -> truth(a != b)),
  AT_MOST("<=", 2, (a, b) -> truth(a <= b)),
  AT_LEAST(">=", 2, (a, b) -> truth(a >= b)),
  BELOW("<", 2, (a, b) -> truth(a < b)),
  ABOVE(">", 2, (a, b) -> truth(a > b)),
  PLUS("+", 3, (a, b) -> a + b),
  MINUS("-", 3, (a, b) -> a - b),
  TIMES("*", 4, (a, b) -> a * b),
  OVER("/", 4, (a, b) -> a / b),
  CELL_TIMES(".*", 4, (a, b) -> a * b),
  CELL_OVER("./", 4, (a, b) -> a / b),
  POWER("^", 5, StrictMath::pow),
  CELL_POWER(".^", 5, StrictMath::pow);

  /** The first characters of all the symbols. */
  static final String INITIALS = "|&=~<>+-*/.^";

  final String symbol;

  /** An operator of a higher rank binds more tightly. */
  final int rank;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final DoubleBinaryOperator function;

  MatlabOperator(String symbol, int rank, DoubleBinaryOperator function) {
    this.symbol = symbol;
    this.rank = rank;
    this.function = function;
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  /** The result; empty where MATLAB would do something other than work cell by cell. */
  Optional<Matrix> apply(Matrix left, Matrix right) {
    boolean cellByCell =
        switch (this) {
          case PLUS, MINUS, CELL_TIMES, CELL_OVER, CELL_POWER ->
              left.isNumber() || right.isNumber() || sameShape(left, right);
          case TIMES -> left.isNumber() || right.isNumber();
          case OVER -> right.isNumber();
          default -> left.isNumber() && right.isNumber();
        };
    return cellByCell ? Optional.of(left.combine(right, function)) : Optional.empty();
  }

  private static boolean sameShape(Matrix left, Matrix right) {
    int height = left.rows().size();
    return left.hasShape(height, left.width()) && right.hasShape(height, left.width());
  }
}
