package org.spuc.optimisation.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * Solves a MILP whose rows are added as they are violated. It tries these steps in order, and stops
 * as soon as the gap is small enough:
 *
 * <ol>
 *   <li>the linear relaxation, which gathers the rows and is often integral;
 *   <li>a dive, which rounds the relaxation, and any solution that the caller suggested;
 *   <li>SCIP on just the binaries on which the relaxation and the best solution disagree;
 *   <li>SCIP on the whole problem.
 * </ol>
 */
public final class MipSearch {
  /** With no more columns than this, SCIP takes as long to start as to solve the whole. */
  private static final int SMALL = 1500;

  /** The work allowed for improving a solution near the relaxation. */
  private static final int NEIGHBOURHOOD_NODES = 20;

  /** The effort with which SCIP looks for a first solution, where the dive found none. */
  private static final Effort ANY_SOLUTION = new Effort(Effort.Aim.GOOD, 0.05, 1e-4, 2000);

  private final Program program;
  private final LazyRows lazy;
  private final Effort effort;
  private final NavigableMap<Integer, Integer> suggestion = new TreeMap<>();

  private final List<BitSet> parts = new ArrayList<>();
  private @Nullable Solution best;
  private double relaxedBound;
  private Consumer<Solution> watcher = solution -> {};

  public MipSearch(Program program, LazyRows lazy, Effort effort) {
    this.program = program;
    this.lazy = lazy;
    this.effort = effort;
  }

  /** Notes a binary's value in a solution that is thought to be feasible. */
  public void suggest(Expression binary, boolean value) {
    if (!binary.isConstant()) {
      suggestion.put(binary.variable(), value ? 1 : 0);
    }
  }

  /**
   * Notes a group of binaries, such as those of a few hours. Before a search for a proven gap turns
   * to the whole problem, it re-solves each group with the others held.
   */
  public void addPart(Stream<Expression> binaries) {
    BitSet part = new BitSet();
    binaries.filter(binary -> !binary.isConstant()).forEach(binary -> part.set(binary.variable()));
    parts.add(part);
  }

  /**
   * The best solution found for the program's present objective; empty if none was. A second call
   * starts from the first's answer, which must still be feasible, as it is under {@link
   * Priorities}.
   */
  public Optional<Solution> solve() {
    best = best == null ? null : best.valuedAt(program.objective);
    Solution relaxed = program.solveLp(lazy).orElse(null);
    if (relaxed == null) {
      return Optional.ofNullable(best);
    }
    double bound = relaxed.objective();
    relaxedBound = bound;
    Dive.from(relaxed, program, lazy).ifPresent(this::offer);
    if (!closeTo(bound) && !suggestion.isEmpty()) {
      trySuggestion();
    }
    boolean small = program.columns.size() <= SMALL && effort.aim() != Effort.Aim.QUICK;
    if (best == null && !small && effort.aim() != Effort.Aim.PROVEN) {
      branchAndBound(ANY_SOLUTION);
    }
    if (best != null && !small && effort.aim() != Effort.Aim.QUICK && !closeTo(bound)) {
      searchNear(relaxed, best);
    }
    if (!small && effort.aim() == Effort.Aim.PROVEN) {
      searchParts(bound);
    }
    if ((small || effort.aim() == Effort.Aim.PROVEN) && !closeTo(bound)) {

      bound =
          Math.max(
              bound,
              branchAndBound(
                  best == null
                      ? new Effort(
                          effort.aim(),
                          effort.relativeGap(),
                          effort.absoluteGap(),
                          Math.max(effort.nodes(), ANY_SOLUTION.nodes()))
                      : effort));
    }
    return best == null ? Optional.empty() : Optional.of(best.withBound(bound));
  }

  /** Has each better solution passed on as it is found, with the bound of the relaxation. */
  public void watch(Consumer<Solution> improved) {
    watcher = improved;
  }

  private boolean closeTo(double bound) {
    return best != null && effort.satisfied(best.objective(), bound);
  }

  private void offer(Solution solution) {
    if (best == null || solution.objective() < best.objective()) {
      best = solution;
      watcher.accept(solution.withBound(relaxedBound));
    }
  }

  private void trySuggestion() {
    try (Fixings fixings = new Fixings(program)) {
      suggestion.forEach(fixings::fix);
      program.solveLp(lazy).flatMap(rest -> Dive.from(rest, program, lazy)).ifPresent(this::offer);
    }
  }

  private void searchNear(Solution relaxed, Solution known) {
    improve(known, i -> !Fixings.integral((relaxed.values[i] + known.values[i]) / 2));
  }

  /** Solves each part in turn, with the rest held. */
  private void searchParts(double bound) {
    for (BitSet part : parts) {
      if (best != null && !closeTo(bound)) {
        improve(best, part::get);
      }
    }
  }

  private void improve(Solution known, IntPredicate free) {
    try (Fixings fixings = new Fixings(program).fix(known, free.negate())) {
      branchAndBound(
          new Effort(
              Effort.Aim.GOOD,
              effort.relativeGap() * (effort.aim() == Effort.Aim.PROVEN ? 0.1 : 0.5),
              effort.absoluteGap() / 2,
              NEIGHBOURHOOD_NODES));
    }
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
      // Solving the LP again with these binaries fixed also removes the errors that SCIP's looser
      // tolerances allow.
      try (Fixings fixings = new Fixings(program).fix(found.get(), i -> true)) {
        program
            .solveLp(lazy)
            .or(() -> lazy == LazyRows.NONE ? found : Optional.empty())
            .ifPresent(this::offer);
      }
      if (program.rows.size() == rowsBefore
          || (best != null && limits.satisfied(best.objective(), bound))) {
        return bound;
      }
    }
  }
}
