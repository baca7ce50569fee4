package org.spuc.optimisation.solver;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;

/**
 * Hands a program to SCIP as one request. The incremental interface is avoided because it orders a
 * row's terms by their addresses, which differ from process to process.
 */
final class Scip {
  /** SCIP is nearly always given a good solution, so its costlier ways to find a first are off. */
  private static final String SETTINGS =
      """
      misc/catchctrlc = FALSE
      separating/maxroundsroot = 30
      separating/gomory/freq = -1
      separating/zerohalf/freq = -1
      heuristics/alns/freq = -1
      heuristics/farkasdiving/freq = -1
      heuristics/feaspump/freq = -1
      heuristics/rens/freq = -1
      propagating/probing/maxprerounds = 0
      branching/relpscost/maxreliable = 2
      limits/gap = %s
      limits/absgap = %s
      limits/totalnodes = %s
      """;

  private Scip() {}

  /** The best solution found within the effort, starting from {@code start} if there is one. */
  static Optional<Solution> solve(Program program, Effort effort, @Nullable Solution start) {
    NativeLibraries.load();
    program.slacks.forEach(Slack::tally);
    Scaling scaling = new Scaling(program);
    double dollars = scaling.objective();
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model(program, scaling, start))
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(
                    SETTINGS.formatted(
                        effort.relativeGap(), effort.absoluteGap() / dollars, effort.nodes()))
                .build());
    return switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> {
        double[] values = new double[response.getVariableValueCount()];
        Arrays.setAll(values, i -> response.getVariableValue(i) * scaling.column(i));
        yield Optional.of(
            new Solution(
                values,
                new double[0],
                new double[0],
                response.getObjectiveValue() * dollars,
                response.getBestObjectiveBound() * dollars));
      }
      // Where rounding defeats SCIP, the search keeps what the LP's dive found.
      case MPSOLVER_INFEASIBLE, MPSOLVER_NOT_SOLVED, MPSOLVER_ABNORMAL, MPSOLVER_UNBOUNDED ->
          Optional.empty();
      default ->
          throw new SolverException(
              "SCIP ended with status " + response.getStatus() + " " + response.getStatusStr());
    };
  }

  private static MPModelProto.Builder model(
      Program program, Scaling scaling, @Nullable Solution start) {
    double dollars = scaling.objective();
    MPModelProto.Builder model =
        MPModelProto.newBuilder().setObjectiveOffset(program.objective.constant / dollars);
    double[] costs = new double[program.columns.size()];
    for (int i = 0; i < program.objective.size(); i++) {
      costs[program.objective.variables[i]] = scaling.term(program.objective, i) / dollars;
    }
    for (int i = 0; i < costs.length; i++) {
      Variable column = program.columns.get(i);
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(column.lower / scaling.column(i))
              .setUpperBound(column.upper / scaling.column(i))
              .setIsInteger(column.integer)
              .setObjectiveCoefficient(costs[i]));
    }
    for (Row row : program.rows) {
      if (!row.dropped()) {
        double unit = scaling.row(row.index);
        MPConstraintProto.Builder constraint =
            MPConstraintProto.newBuilder()
                .setLowerBound(row.lower / unit)
                .setUpperBound(row.upper / unit);
        for (int i = 0; i < row.expression.size(); i++) {
          constraint
              .addVarIndex(row.expression.variables[i])
              .addCoefficient(scaling.term(row.expression, i) / unit);
        }
        model.addConstraint(constraint);
      }
    }
    if (start != null) {
      PartialVariableAssignment.Builder hint = PartialVariableAssignment.newBuilder();
      for (int i = 0; i < costs.length; i++) {
        Variable column = program.columns.get(i);
        double value = i < start.values.length ? start.values[i] : 0;
        hint.addVarIndex(i)
            .addVarValue(Numbers.clamp(value, column.lower, column.upper) / scaling.column(i));
      }
      model.setSolutionHint(hint);
    }
    return model;
  }
}
