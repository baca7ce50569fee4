package org.spuc.optimisation.solver;

import org.spuc.model.Numbers;

/** The values that a solver found. Only a solution of an LP has duals. */
public final class Solution {
  final double[] values;
  private final double[] duals;
  private final double[] reducedCosts;
  private final double objective;
  private final double bound;

  Solution(double[] values, double[] duals, double[] reducedCosts, double objective, double bound) {
    this.values = values;
    this.duals = duals;
    this.reducedCosts = reducedCosts;
    this.objective = objective;
    this.bound = bound;
  }

  public double objective() {
    return objective;
  }

  /** No solution has a lower objective than this. */
  public double bound() {
    return bound;
  }

  /** The value of an expression; a variable made after the solve counts as 0. */
  public double value(Expression expression) {
    double value = expression.constant;
    for (int i = 0; i < expression.size(); i++) {
      int variable = expression.variables[i];
      value += variable < values.length ? expression.coefficients[i] * values[variable] : 0;
    }
    return value;
  }

  /** How fast the objective rises with the row's active bound; 0 for a row made after the solve. */
  public double dual(Row row) {
    return row.index < duals.length ? duals[row.index] : 0;
  }

  /** How fast the objective rises with the variable's active bound. */
  public double reducedCost(Expression variable) {
    return reducedCosts[variable.variable()];
  }

  Solution valuedAt(Expression other) {
    return new Solution(values, new double[0], new double[0], value(other), -Numbers.NO_LIMIT);
  }

  Solution withBound(double other) {
    return new Solution(values, duals, reducedCosts, objective, Math.min(objective, other));
  }
}
