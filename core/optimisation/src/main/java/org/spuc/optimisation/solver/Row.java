package org.spuc.optimisation.solver;

import org.spuc.model.Numbers;

/** A constraint of a {@link Program}, kept in order to move its bounds or read its dual. */
public final class Row {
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

  boolean dropped() {
    return lower == -Numbers.NO_LIMIT && upper == Numbers.NO_LIMIT;
  }
}
