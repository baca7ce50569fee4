package org.spuc.optimisation.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * The variables by which one family of elastic constraints may be missed. Their weighted total is a
 * variable of its own, so that it also counts those that lazy rows bring later.
 */
public final class Slack {
  private final Program program;
  private final List<Expression> variables = new ArrayList<>();
  private final List<Double> limits = new ArrayList<>();
  private final Expression total;
  private Expression rest;
  private @Nullable Sum untallied;
  private boolean open = true;

  public Slack(Program program) {
    this.program = program;
    total = program.variable(0, 0);
    rest = total;
    program.slacks.add(this);
  }

  public Expression add() {
    return add(1, Numbers.NO_LIMIT);
  }

  /** A new variable in [0, limit], which counts {@code weight} times in the total. */
  public Expression add(double weight, double limit) {
    Expression variable = program.variable(0, open ? limit : 0);
    variables.add(variable);
    limits.add(limit);
    untallied = (untallied == null ? new Sum() : untallied).add(weight, variable);
    return variable;
  }

  public Expression total() {
    return total;
  }

  boolean isEmpty() {
    return variables.isEmpty();
  }

  /** Lets the constraints be missed, or makes them hard. */
  public void setOpen(boolean value) {
    open = value;
    for (int i = 0; i < variables.size(); i++) {
      program.setBounds(variables.get(i), 0, open ? limits.get(i) : 0);
    }
  }

  /**
   * Adds the variables made since the last solve to the total. It does so with a new row, because
   * GLOP keeps its basis when a row is added but not when one is changed.
   */
  void tally() {
    if (untallied != null) {
      Expression next = program.variable(0, 0);
      program.setBounds(rest, 0, Numbers.NO_LIMIT);
      program.row(untallied.add(next).add(-1, rest).build(), 0, 0);
      rest = next;
      untallied = null;
    }
  }
}
