package org.spuc.optimisation.solver;

import java.util.Arrays;
import org.spuc.model.Numbers;

/** Accumulates an {@link Expression}. */
public final class Sum {
  private int[] variables = new int[4];
  private double[] coefficients = new double[4];
  private int size;
  private double constant;

  public Sum add(double value) {
    constant += value;
    return this;
  }

  public Sum add(Expression expression) {
    return add(1, expression);
  }

  public Sum add(double factor, Expression expression) {
    if (factor == 0) {
      return this;
    }
    int needed = size + expression.size();
    if (needed > variables.length) {
      variables = Arrays.copyOf(variables, 2 * needed);
      coefficients = Arrays.copyOf(coefficients, 2 * needed);
    }
    for (int i = 0; i < expression.size(); i++) {
      variables[size] = expression.variables[i];
      coefficients[size++] = factor * expression.coefficients[i];
    }
    constant += factor * expression.constant;
    return this;
  }

  /** The sum, with its terms merged, rounded and in the order of the variables. */
  public Expression build() {
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) variables[i] << 32 | i;
    }
    Arrays.sort(order);
    int[] merged = new int[size];
    double[] weights = new double[size];
    int count = 0;
    int next = 0;
    while (next < size) {
      int variable = (int) (order[next] >> 32);
      double weight = 0;
      while (next < size && (int) (order[next] >> 32) == variable) {
        weight += coefficients[(int) order[next++]];
      }
      weight = Numbers.roundCoefficient(weight);
      if (weight != 0) {
        merged[count] = variable;
        weights[count++] = weight;
      }
    }
    return new Expression(Arrays.copyOf(merged, count), Arrays.copyOf(weights, count), constant);
  }
}
