package org.spuc.optimisation.solver;

import org.spuc.model.Numbers;

/** A constraint of a {@link Program}, kept in order to move its bounds or read its dual. */
public final class Row {
  /** A sum within this share of a bound is at it. */
  private static final double NEAR = 1e-6;

  final int index;
  final Expression expression;
  double lower;
  double upper;

  Row(int index, Expression expression, double lower, double upper) {
    this.index = index;
    this.expression = expression;
    setBounds(lower, upper);
  }

  public Expression expression() {
    return expression;
  }

  public void setBounds(double atLeast, double atMost) {
    lower = Numbers.roundCoefficient(atLeast - expression.constant);
    upper = Numbers.roundCoefficient(atMost - expression.constant);
  }

  /** Lifts both bounds, so that the row no longer constrains anything. */
  public void drop() {
    setBounds(-Numbers.NO_LIMIT, Numbers.NO_LIMIT);
  }

  /**
   * Whether a solution puts it at a bound. Beside large penalties, rounding can give a trace of a
   * dual to a row that is far from both.
   */
  public boolean binds(Solution solution) {
    double sum = solution.value(expression) - expression.constant;
    return Math.min(sum - lower, upper - sum) < Numbers.TOLERANCE_MW + NEAR * Math.abs(sum);
  }

  boolean dropped() {
    return lower == -Numbers.NO_LIMIT && upper == Numbers.NO_LIMIT;
  }
}
