package org.spuc.optimisation.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Binaries of a program that are fixed for a while. Closing frees them all again. */
final class Fixings implements AutoCloseable {
  private static final double INTEGRAL = 1e-6;

  private final Program program;
  private final List<Variable> fixed = new ArrayList<>();

  Fixings(Program program) {
    this.program = program;
  }

  /** The binaries that are not fixed. */
  IntStream open() {
    return IntStream.range(0, program.columns.size())
        .filter(
            i ->
                program.columns.get(i).integer
                    && program.columns.get(i).lower < program.columns.get(i).upper);
  }

  static boolean integral(double value) {
    return Math.abs(value - Math.rint(value)) <= INTEGRAL;
  }

  void fix(int binary, double value) {
    Variable column = program.columns.get(binary);
    column.lower = Math.rint(value);
    column.upper = column.lower;
    fixed.add(column);
  }

  /** Fixes the chosen binaries at their values in a solution. */
  Fixings fix(Solution solution, IntPredicate chosen) {
    for (int binary : open().filter(chosen).toArray()) {
      fix(binary, solution.values[binary]);
    }
    return this;
  }

  int count() {
    return fixed.size();
  }

  /** Frees the binaries that were fixed after the first {@code count}. */
  void undoTo(int count) {
    while (fixed.size() > count) {
      Variable column = fixed.remove(fixed.size() - 1);
      column.lower = 0;
      column.upper = 1;
    }
  }

  @Override
  public void close() {
    undoTo(0);
  }
}
