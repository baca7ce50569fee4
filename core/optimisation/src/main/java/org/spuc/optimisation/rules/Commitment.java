package org.spuc.optimisation.rules;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.OperatingLimits;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;

/**
 * When one unit runs, starts and stops, as 0-1 expressions for each hour. An hour with no choice is
 * a constant, so the same rules serve a MILP and an LP with the commitment fixed.
 */
public final class Commitment {
  private final OperatingLimits limits;
  private final List<Expression> on;
  private final List<Expression> starts = new ArrayList<>();
  private final List<Expression> stops = new ArrayList<>();

  private Commitment(Program program, OperatingLimits limits, List<Expression> on) {
    this.limits = limits;
    this.on = on;
    for (int t = 0; t < on.size(); t++) {
      Expression before = on(t - 1);
      Expression start;
      if (before.isConstant()) {
        start = on(t).times(1 - before.constantPart());
      } else if (on(t).isConstant()) {
        start = before.times(-1).plus(1).times(on(t).constantPart());
      } else {
        // The minimum times make it 0 or 1 whenever the commitment is.
        start = program.variable(0, 1);
        program.atMost(on(t).minus(before), start);
      }
      starts.add(start);
      stops.add(start.minus(on(t)).plus(before));
    }
  }

  /** A commitment to be chosen, within must-run, availability and the minimum times. */
  public static Commitment free(Program program, OperatingLimits limits) {
    List<Expression> on = new ArrayList<>();
    for (int t = 0; t < limits.hours().size(); t++) {
      boolean forced = limits.forcedOn(t) || limits.forcedOff(t);
      on.add(forced ? Expression.constant(limits.forcedOn(t) ? 1 : 0) : program.binary());
      if (limits.forcedOff(t)) {
        program.require(on.get(t), 0, 0);
      }
    }
    Commitment commitment = new Commitment(program, limits, on);
    MinimumTimes.add(program, commitment);
    return commitment;
  }

  /** A commitment already chosen. */
  public static Commitment fixed(Program program, OperatingLimits limits, List<Boolean> on) {
    return new Commitment(
        program, limits, on.stream().map(running -> Expression.constant(running ? 1 : 0)).toList());
  }

  public OperatingLimits limits() {
    return limits;
  }

  public int hours() {
    return on.size();
  }

  /** Whether it runs at index {@code t}; -1 is the initial state. */
  public Expression on(int t) {
    return t < 0 ? Expression.constant(limits.initiallyOn() ? 1 : 0) : on.get(t);
  }

  /** Whether it is certain to be off at {@code t}. */
  public boolean off(int t) {
    return on(t).isConstant() && on(t).constantPart() == 0;
  }

  /** Whether {@code t} is its first hour on. */
  public Expression start(int t) {
    return starts.get(t);
  }

  /** Whether {@code t} is its first hour off. No stop follows the horizon. */
  public Expression stop(int t) {
    return t < hours() ? stops.get(t) : Expression.ZERO;
  }

  public List<Boolean> read(Solution solution) {
    return on.stream().map(running -> solution.value(running) > 0.5).toList();
  }

  /** Tells a search of a commitment that is thought to be feasible. */
  public void suggest(MipSearch search, List<Boolean> feasible) {
    for (int t = 0; t < hours(); t++) {
      search.suggest(on(t), feasible.get(t));
    }
  }
}
