package org.spuc.optimisation.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Rounds a relaxation up step by step, solving the warm LP again after each step. On a commitment
 * problem, where one more running unit seldom makes things infeasible, it finds a good solution
 * many times sooner than branch and bound does.
 */
final class Dive {
  /** The share of the fractional binaries, those nearest to 1, that one step fixes. */
  private static final double SHARE = 0.2;

  private Dive() {}

  /** An integral solution; empty if the rounding makes the program infeasible. */
  static Optional<Solution> from(Solution relaxation, Program program, LazyRows lazy) {
    try (Fixings fixings = new Fixings(program)) {
      Optional<Solution> solution = Optional.of(relaxation);
      while (solution.isPresent()) {
        double[] values = solution.get().values;
        List<Integer> fractional =
            fixings
                .open()
                .filter(i -> !Fixings.integral(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .toList();
        if (fractional.isEmpty()) {
          return solution;
        }
        solution = step(fixings, fractional, () -> program.solveLp(lazy));
      }
      return solution;
    }
  }

  /**
   * Fixes a share of the fractional binaries at 1, and tries again with fewer while that is
   * infeasible. If not even one can be 1, it fixes that one at 0.
   */
  private static Optional<Solution> step(
      Fixings fixings, List<Integer> fractional, Supplier<Optional<Solution>> lp) {
    int before = fixings.count();
    for (int count = (int) Math.ceil(SHARE * fractional.size());
        count > 0;
        count = count == 1 ? 0 : Math.max(1, count / 4)) {
      fractional.subList(0, count).forEach(i -> fixings.fix(i, 1));
      Optional<Solution> solution = lp.get();
      if (solution.isPresent()) {
        return solution;
      }
      fixings.undoTo(before);
    }
    fixings.fix(fractional.get(0), 0);
    return lp.get();
  }
}
