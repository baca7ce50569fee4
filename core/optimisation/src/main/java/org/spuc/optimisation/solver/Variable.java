package org.spuc.optimisation.solver;

/** The bounds and kind of one variable. */
final class Variable {
  final boolean integer;
  double lower;
  double upper;

  Variable(boolean integer, double lower, double upper) {
    this.integer = integer;
    this.lower = lower;
    this.upper = upper;
  }
}
