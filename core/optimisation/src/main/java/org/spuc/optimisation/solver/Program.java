package org.spuc.optimisation.solver;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * A linear or mixed-integer program that minimises. It may be changed and solved again, and an LP
 * then starts from its last basis. Closing it frees the solver's native memory.
 */
public final class Program implements AutoCloseable {
  /**
   * Bounds that cross by no more than this differ by rounding, which a MILP would have let pass.
   */
  private static final double CROSSING = Numbers.TOLERANCE_MW / 2;

  final List<Variable> columns = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final List<Slack> slacks = new ArrayList<>();
  Expression objective = Expression.ZERO;
  boolean contradictory;
  private @Nullable Glop glop;

  public Expression variable(double lower, double upper) {
    return add(new Variable(false, lower, upper));
  }

  public Expression nonNegative() {
    return variable(0, NO_LIMIT);
  }

  /** A variable in [0, upper], or the constant 0 when that leaves no room. */
  public Expression upTo(double upper) {
    return upper > 0 ? variable(0, upper) : Expression.ZERO;
  }

  public Expression binary() {
    return add(new Variable(true, 0, 1));
  }

  private Expression add(Variable column) {
    columns.add(column);
    return new Expression(new int[] {columns.size() - 1}, new double[] {1}, 0);
  }

  /** A new variable that is at least the absolute value of the expression. */
  public Expression absolute(Expression expression) {
    if (expression.isConstant()) {
      return Expression.constant(Math.abs(expression.constant));
    }
    Expression above = nonNegative();
    Expression below = nonNegative();
    row(expression.minus(above).plus(below), 0, 0);
    return above.plus(below);
  }

  public void setBounds(Expression variable, double lower, double upper) {
    Variable column = columns.get(variable.variable());
    column.lower = lower;
    column.upper = upper;
  }

  public Row row(Expression expression, double atLeast, double atMost) {
    Row row = new Row(rows.size(), expression, atLeast, atMost);
    rows.add(row);
    return row;
  }

  /**
   * Adds a constraint whose bounds will not change and whose dual is not needed. One on a single
   * variable becomes a bound of that variable, and one on a constant is checked at once.
   */
  public void require(Expression expression, double atLeast, double atMost) {
    if (expression.isConstant()) {
      contradictory |=
          expression.constant < atLeast - CROSSING || expression.constant > atMost + CROSSING;
    } else if (expression.size() == 1 && !columns.get(expression.variables[0]).integer) {
      Variable column = columns.get(expression.variables[0]);
      double first = (atLeast - expression.constant) / expression.coefficients[0];
      double second = (atMost - expression.constant) / expression.coefficients[0];
      column.lower = Math.max(column.lower, Math.min(first, second));
      column.upper = Math.min(column.upper, Math.max(first, second));
      contradictory |= column.lower > column.upper + CROSSING;
      column.lower = Math.min(column.lower, column.upper);
    } else {
      row(expression, atLeast, atMost);
    }
  }

  public void atMost(Expression left, Expression right) {
    require(left.minus(right), -NO_LIMIT, 0);
  }

  public void equal(Expression left, Expression right) {
    require(left.minus(right), 0, 0);
  }

  public void minimise(Expression expression) {
    objective = expression;
  }

  /** Solves the linear relaxation; empty if it is infeasible. */
  public Optional<Solution> solveLp() {
    if (contradictory) {
      return Optional.empty();
    }
    slacks.forEach(Slack::tally);
    if (glop == null) {
      glop = new Glop(this);
    }
    return glop.solve();
  }

  /** Solves the linear relaxation again and again, until {@code lazy} has nothing to add. */
  public Optional<Solution> solveLp(LazyRows lazy) {
    Optional<Solution> solution = solveLp();
    while (solution.isPresent() && lazy.addViolated(solution.get())) {
      solution = solveLp();
    }
    return solution;
  }

  /**
   * The same for a program that is known to have a solution, as an elastic one has. If the solver
   * says that it has none, that is rounding, and other methods are tried.
   */
  public Solution solveFeasibleLp(LazyRows lazy) {
    Solution solution;
    do {
      solution = solveLp().orElseGet(this::insist);
    } while (lazy.addViolated(solution));
    return solution;
  }

  private Solution insist() {
    close();
    slacks.forEach(Slack::tally);
    glop = new Glop(this);
    return glop.insist();
  }

  @Override
  public void close() {
    if (glop != null) {
      glop.close();
      glop = null;
    }
  }
}
