package org.spuc.optimisation.grid;

import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;

/**
 * A quantity written as a starting value plus a move up less a move down. Both moves start at zero,
 * so an LP changes the quantity only where it has a reason to.
 */
public record Adjustable(double start, Expression up, Expression down) {
  public static Adjustable within(Program program, double start, double low, double high) {
    return new Adjustable(start, program.upTo(high - start), program.upTo(start - low));
  }

  public static Adjustable fixed(double value) {
    return new Adjustable(value, Expression.ZERO, Expression.ZERO);
  }

  public Expression value() {
    return up.minus(down).plus(start);
  }

  /** How far it has moved, when a program gains from keeping that low. */
  public Expression movement() {
    return up.plus(down);
  }

  /** Confines it to part of the range that it was made with. */
  void confine(Program program, double low, double high) {
    if (!up.isConstant()) {
      program.setBounds(up, Math.max(0, low - start), Math.max(0, high - start));
    }
    if (!down.isConstant()) {
      program.setBounds(down, Math.max(0, start - high), Math.max(0, start - low));
    }
  }
}
