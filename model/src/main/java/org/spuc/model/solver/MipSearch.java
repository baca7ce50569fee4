package org.spuc.model.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * Solves a MILP with lazy rows, cheapest step first: the relaxation, which gathers the rows and is
 * often integral; then SCIP on the binaries that the relaxation leaves open; and SCIP on the whole
 * problem only while the gap is still too wide.
 */
public final class MipSearch {
  private static final double INTEGRAL = 1e-6;

  private final Program program;
  private final LazyRows lazy;
  private final Effort effort;
  private final Map<Integer, Boolean> guesses = new HashMap<>();
  private @Nullable Solution best;

  public MipSearch(Program program, LazyRows lazy, Effort effort) {
    this.program = program;
    this.lazy = lazy;
    this.effort = effort;
  }

  /** Notes a likely value of a binary. Where the relaxation disagrees, the binary is left open. */
  public void guess(Expression binary, boolean value) {
    if (!binary.isConstant()) {
      guesses.put(binary.variable(), value);
    }
  }

  /**
   * The best solution found for the program's present objective; empty if none was. A second call
   * starts from the first's answer, which must still be feasible, as it is under {@link
   * Priorities}.
   */
  public Optional<Solution> solve() {
    best = best == null ? null : best.valuedAt(program.objective);
    Optional<Solution> relaxation = program.solveLp(lazy);
    if (relaxation.isEmpty()) {
      return Optional.ofNullable(best);
    }
    double[] relaxed = relaxation.get().values;
    if (binaries().allMatch(i -> integral(relaxed[i]))) {
      best = relaxation.get();
      return relaxation;
    }
    double bound = relaxation.get().objective();
    withFixed(
        relaxed,
        i -> integral(relaxed[i]) && agreesWithGuess(i, relaxed[i]),
        () ->
            branchAndBound(
                new Effort(effort.relativeGap() / 2, effort.absoluteGap() / 2, effort.nodes())));
    if (best == null || !effort.satisfied(best.objective(), bound)) {
      bound = Math.max(bound, branchAndBound(effort));
    }
    return best == null ? Optional.empty() : Optional.of(best.withBound(bound));
  }

  /** Runs SCIP until an answer survives the lazy rows, and returns SCIP's bound. */
  private double branchAndBound(Effort limits) {
    double bound = -Numbers.NO_LIMIT;
    while (true) {
      Optional<Solution> found = Scip.solve(program, limits, best);
      if (found.isEmpty()) {
        return bound;
      }
      bound = Math.max(bound, found.get().bound());
      int rowsBefore = program.rows.size();
      Optional<Solution> completed =
          lazy == LazyRows.NONE
              ? found
              : withFixed(found.get().values, i -> true, () -> program.solveLp(lazy));
      if (completed.isPresent()
          && (best == null || completed.get().objective() < best.objective())) {
        best = completed.get();
      }
      if (program.rows.size() == rowsBefore
          || (best != null && limits.satisfied(best.objective(), bound))) {
        return bound;
      }
    }
  }

  private <T> T withFixed(double[] values, IntPredicate fix, Supplier<T> action) {
    int[] fixed =
        binaries()
            .filter(i -> program.columns.get(i).lower < program.columns.get(i).upper)
            .filter(fix)
            .toArray();
    for (int i : fixed) {
      Column column = program.columns.get(i);
      column.lower = Math.rint(values[i]);
      column.upper = column.lower;
    }
    T result = action.get();
    for (int i : fixed) {
      program.columns.get(i).lower = 0;
      program.columns.get(i).upper = 1;
    }
    return result;
  }

  private IntStream binaries() {
    return IntStream.range(0, program.columns.size()).filter(i -> program.columns.get(i).integer);
  }

  private boolean agreesWithGuess(int variable, double value) {
    return guesses.getOrDefault(variable, value > 0.5) == (value > 0.5);
  }

  private static boolean integral(double value) {
    return Math.abs(value - Math.rint(value)) <= INTEGRAL;
  }
}
