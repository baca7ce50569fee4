package org.spuc.optimisation.solver;

/** The bounds and kind of one variable. */
final class Column {
  final boolean integer;
  double lower;
  double upper;

  Column(boolean integer, double lower, double upper) {
    this.integer = integer;
    this.lower = lower;
    this.upper = upper;
  }
}
