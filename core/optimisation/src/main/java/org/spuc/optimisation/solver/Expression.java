package org.spuc.optimisation.solver;

import java.util.Arrays;

/** A constant plus a weighted sum of variables. Immutable; {@link Sum} builds long ones. */
public final class Expression {
  public static final Expression ZERO = constant(0);

  final int[] variables;
  final double[] coefficients;
  final double constant;

  Expression(int[] variables, double[] coefficients, double constant) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  public static Expression constant(double value) {
    return new Expression(new int[0], new double[0], value);
  }

  public boolean isConstant() {
    return variables.length == 0;
  }

  public double constantPart() {
    return constant;
  }

  public int size() {
    return variables.length;
  }

  public Expression plus(double value) {
    return new Expression(variables, coefficients, constant + value);
  }

  public Expression plus(Expression other) {
    return plus(1, other);
  }

  public Expression plus(double factor, Expression other) {
    return new Sum().add(this).add(factor, other).build();
  }

  public Expression minus(Expression other) {
    return plus(-1, other);
  }

  public Expression times(double factor) {
    return new Sum().add(factor, this).build();
  }

  boolean sameTermsAs(Expression other) {
    return Arrays.equals(variables, other.variables)
        && Arrays.equals(coefficients, other.coefficients);
  }

  /** The index of the variable that this expression is. */
  int variable() {
    if (variables.length != 1 || coefficients[0] != 1 || constant != 0) {
      throw new IllegalArgumentException("not a single variable");
    }
    return variables[0];
  }
}
