package org.spuc.optimisation.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.spuc.model.Numbers;

/**
 * Minimises several objectives in strict order: each is held at its optimum while the later ones
 * are minimised.
 */
public final class Priorities {
  /** The room left to an earlier objective, so that rounding cannot make the next infeasible. */
  private static final double ROOM = 1e-7;

  private static final double RELATIVE_ROOM = 1e-10;

  private final Program program;
  private final Supplier<Optional<Solution>> solver;

  /** The solver is called once or twice for each objective, on the program as it then stands. */
  public Priorities(Program program, Supplier<Optional<Solution>> solver) {
    this.program = program;
    this.solver = solver;
  }

  /**
   * Misses the elastic constraints by as little as it can, in the order given, and then minimises
   * the objectives in theirs. It first tries to miss none, which is the usual case. Empty when the
   * hard constraints cannot be met. If rounding defeats a later step, the step before it stands.
   */
  public Optional<Solution> minimise(List<Slack> elastic, List<Expression> objectives) {
    elastic.forEach(slack -> slack.setOpen(false));
    Optional<Solution> solution = solve(objectives.get(0));
    if (solution.isEmpty() && !elastic.stream().allMatch(Slack::isEmpty)) {
      elastic.forEach(slack -> slack.setOpen(true));
      for (Slack slack : elastic) {
        if (!slack.isEmpty()) {
          solution = orElse(solve(slack.total()), solution);
          solution.ifPresent(found -> hold(slack.total(), found));
        }
      }
      if (solution.isPresent()) {
        solution = orElse(solve(objectives.get(0)), solution);
      }
    }
    for (int i = 1; i < objectives.size() && solution.isPresent(); i++) {
      hold(objectives.get(i - 1), solution.get());
      if (!objectives.get(i).isConstant()) {
        solution = orElse(solve(objectives.get(i)), solution);
      }
    }
    return solution;
  }

  private Optional<Solution> solve(Expression objective) {
    program.minimise(objective);
    return solver.get();
  }

  private void hold(Expression objective, Solution solution) {
    double value = solution.value(objective);
    program.row(objective, -Numbers.NO_LIMIT, value + ROOM + RELATIVE_ROOM * Math.abs(value));
  }

  private static Optional<Solution> orElse(Optional<Solution> first, Optional<Solution> second) {
    return first.isPresent() ? first : second;
  }
}
