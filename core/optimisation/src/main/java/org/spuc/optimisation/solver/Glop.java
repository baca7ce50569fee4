package org.spuc.optimisation.solver;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a program in a GLOP solver that keeps its basis between solves. HiGHS is not used:
 * through this interface it returns wrong duals.
 */
final class Glop implements AutoCloseable {
  /** Presolve and scaling would spoil the warm start. Added rows leave the basis dual feasible. */
  private static final String WARM =
      "use_preprocessing:false use_scaling:false use_dual_simplex:true"
          + " change_status_to_imprecise:false";

  /** A new objective leaves the basis primal feasible. */
  private static final String NEW_OBJECTIVE =
      "use_preprocessing:false use_scaling:false use_dual_simplex:false"
          + " change_status_to_imprecise:false";

  private static final String SCALED =
      "use_preprocessing:false use_scaling:true use_dual_simplex:false"
          + " change_status_to_imprecise:false";

  private static final String LOOSE =
      " primal_feasibility_tolerance:1e-6 dual_feasibility_tolerance:1e-6";

  private static final String CAREFUL =
      "use_preprocessing:true use_dual_simplex:false change_status_to_imprecise:false";

  /**
   * The pivots that a first attempt may take for each row and column. A sound solve takes under
   * one, but on a degenerate program the dual simplex can cycle for ever.
   */
  private static final int PIVOTS_PER_LINE = 2;

  private static final int SPARE_COLUMNS = 64;

  private final Program program;
  private final Scaling scaling;
  private double objectiveUnit = 1;
  private MPSolver solver;
  private final List<MPVariable> variables = new ArrayList<>();
  private final List<MPConstraint> constraints = new ArrayList<>();
  private SentBounds columnBounds = new SentBounds();
  private SentBounds rowBounds = new SentBounds();
  private @Nullable Expression objective;

  Glop(Program program) {
    NativeLibraries.load();
    this.program = program;
    scaling = new Scaling(program);
    solver = MPSolver.createSolver("GLOP");
  }

  Optional<Solution> solve() {
    boolean newObjective = objective != null && !objective.sameTermsAs(program.objective);
    return solve(List.of(newObjective ? NEW_OBJECTIVE : WARM, CAREFUL, WARM, SCALED + LOOSE));
  }

  /**
   * Tries each of the settings in turn, with more pivots. A basis that has failed once is never
   * used again.
   */
  Optional<Solution> solve(List<String> attempts) {
    MPSolver.ResultStatus status = MPSolver.ResultStatus.NOT_SOLVED;
    long pivotsPerLine = PIVOTS_PER_LINE;
    for (String settings : attempts) {
      mirror();
      long pivots = pivotsPerLine * (constraints.size() + variables.size());
      solver.setSolverSpecificParametersAsString(settings + " max_number_of_iterations:" + pivots);
      status = solver.solve();
      if (status == MPSolver.ResultStatus.OPTIMAL) {
        return Optional.of(read());
      }
      if (status == MPSolver.ResultStatus.INFEASIBLE) {
        return Optional.empty();
      }
      startAfresh();
      pivotsPerLine *= 10;
    }
    throw new SolverException("the LP solver ended with status " + status);
  }

  /** Solves a program that must have a solution, with wider and wider tolerances. */
  Solution insist() {
    for (String tolerance : List.of("1e-8", "1e-6", "1e-4")) {
      Optional<Solution> solution =
          solve(
              Stream.of(SCALED, CAREFUL, WARM)
                  .map(settings -> settings + " primal_feasibility_tolerance:" + tolerance)
                  .toList());
      if (solution.isPresent()) {
        return solution.get();
      }
      startAfresh();
    }
    throw new SolverException("the LP solver found no solution of an elastic program");
  }

  private void startAfresh() {
    solver.delete();
    solver = MPSolver.createSolver("GLOP");
    columnBounds = new SentBounds();
    rowBounds = new SentBounds();
    variables.clear();
    constraints.clear();
    objective = null;
  }

  private void mirror() {
    if (variables.size() < program.columns.size()) {
      // GLOP keeps its basis when rows are added, but not when columns are, so some are made ahead.
      int ahead = program.columns.size() + SPARE_COLUMNS + program.columns.size() / 16;
      while (variables.size() < ahead) {
        variables.add(solver.makeNumVar(0, 0, ""));
      }
    }
    for (int i = 0; i < program.columns.size(); i++) {
      Variable column = program.columns.get(i);
      if (columnBounds.change(i, column.lower, column.upper)) {
        double unit = scaling.column(i);
        variables.get(i).setBounds(column.lower / unit, column.upper / unit);
      }
    }
    for (Row row : program.rows) {
      double unit = scaling.row(row.index);
      boolean changed = rowBounds.change(row.index, row.lower, row.upper);
      if (row.index < constraints.size()) {
        if (changed) {
          constraints.get(row.index).setBounds(row.lower / unit, row.upper / unit);
        }
        continue;
      }
      MPConstraint constraint = solver.makeConstraint(row.lower / unit, row.upper / unit);
      for (int i = 0; i < row.expression.size(); i++) {
        constraint.setCoefficient(
            variables.get(row.expression.variables[i]), scaling.term(row.expression, i) / unit);
      }
      constraints.add(constraint);
    }
    if (objective == null || !objective.sameTermsAs(program.objective)) {
      objective = program.objective;
      objectiveUnit = scaling.objective();
      MPObjective target = solver.objective();
      target.clear();
      for (int i = 0; i < objective.size(); i++) {
        target.setCoefficient(
            variables.get(objective.variables[i]), scaling.term(objective, i) / objectiveUnit);
      }
    }
  }

  private Solution read() {
    MPSolutionResponse response = solver.createSolutionResponseProto();
    double[] values = new double[program.columns.size()];
    double[] reducedCosts = new double[program.columns.size()];
    double[] duals = new double[constraints.size()];
    Arrays.setAll(values, i -> response.getVariableValue(i) * scaling.column(i));
    Arrays.setAll(
        reducedCosts, i -> response.getReducedCost(i) * objectiveUnit / scaling.column(i));
    Arrays.setAll(duals, i -> response.getDualValue(i) * objectiveUnit / scaling.row(i));
    double value = solver.objective().value() * objectiveUnit + program.objective.constant;
    return new Solution(values, duals, reducedCosts, value, value);
  }

  @Override
  public void close() {
    solver.delete();
  }

  /** The bounds that the solver has, kept here because each call across to it is slow. */
  private static final class SentBounds {
    private double[] bounds = new double[0];
    private int count;

    /** Notes the bounds of a known index or of the next, and says whether they are new. */
    boolean change(int index, double lower, double upper) {
      if (index < count && bounds[2 * index] == lower && bounds[2 * index + 1] == upper) {
        return false;
      }
      count = Math.max(count, index + 1);
      bounds = bounds.length < 2 * count ? Arrays.copyOf(bounds, 4 * count) : bounds;
      bounds[2 * index] = lower;
      bounds[2 * index + 1] = upper;
      return true;
    }
  }
}
