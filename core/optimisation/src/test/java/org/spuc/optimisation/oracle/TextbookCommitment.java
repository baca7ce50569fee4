package org.spuc.optimisation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.spuc.optimisation.oracle.ThermalMarket.Plant;

/**
 * Unit commitment as the textbook's MILP, with a binary each for running, starting and stopping. It
 * is given straight to SCIP, so it shares no code with the product.
 */
public final class TextbookCommitment {
  /** The share of the cost within which an optimum is proven. */
  public static final double PROOF_GAP = 1e-4;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final MPSolver solver = MPSolver.createSolver("SCIP");
  private final List<MPConstraint> balances = new ArrayList<>();
  private final List<MPConstraint> exports = new ArrayList<>();

  private TextbookCommitment(ThermalMarket market) {
    for (int t = 0; t < ThermalMarket.HOURS; t++) {
      double westMw = market.westLoadMw().get(t);
      double totalMw = westMw + market.eastLoadMw().get(t);
      balances.add(solver.makeConstraint(totalMw, totalMw));
      exports.add(solver.makeConstraint(westMw - market.tieMw(), westMw + market.tieMw()));
    }
  }

  /** The least cost of serving all the load. */
  public static double optimum(ThermalMarket market) {
    return leastCost(market, List.of());
  }

  /** The same with each plant held to a commitment, if any are given. */
  public static double leastCost(ThermalMarket market, List<List<Boolean>> on) {
    Loader.loadNativeLibraries();
    TextbookCommitment milp = new TextbookCommitment(market);
    try {
      for (int i = 0; i < market.plants().size(); i++) {
        MPVariable[] running = milp.add(market.plants().get(i));
        for (int t = 0; !on.isEmpty() && t < running.length; t++) {
          double held = on.get(i).get(t) ? 1 : 0;
          milp.solver.makeConstraint(held, held).setCoefficient(running[t], 1);
        }
      }
      MPSolverParameters parameters = new MPSolverParameters();
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, PROOF_GAP);
      assertThat(milp.solver.solve(parameters)).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
      return milp.solver.objective().value();
    } finally {
      milp.solver.delete();
    }
  }

  /** Adds a plant that has been in its first state for long, and returns whether it runs. */
  private MPVariable[] add(Plant plant) {
    int hours = ThermalMarket.HOURS;
    MPVariable[] on = solver.makeBoolVarArray(hours);
    MPVariable[] start = solver.makeBoolVarArray(hours);
    MPVariable[] stop = solver.makeBoolVarArray(hours);
    MPVariable[] mw = solver.makeNumVarArray(hours, 0, plant.maxMw());
    for (int t = 0; t < hours; t++) {
      solver.objective().setCoefficient(on[t], plant.noLoadCost());
      solver.objective().setCoefficient(start[t], plant.startupCost());
      solver.objective().setCoefficient(mw[t], plant.costPerMwh());
      balances.get(t).setCoefficient(mw[t], 1);
      exports.get(t).setCoefficient(mw[t], plant.west() ? 1 : 0);

      row(0, NONE).plus(1, mw[t]).plus(-plant.minMw(), on[t]);
      row(-NONE, 0).plus(1, mw[t]).plus(-plant.maxMw(), on[t]);

      double before = t == 0 && plant.initiallyOn() ? 1 : 0;
      Row switched = row(before, before).plus(1, on[t]).plus(-1, start[t]).plus(1, stop[t]);
      if (t > 0) {
        switched.plus(-1, on[t - 1]);
        // A start or a stop may be from any output.
        row(-NONE, 0)
            .plus(1, mw[t])
            .plus(-1, mw[t - 1])
            .plus(-plant.rampMw(), on[t])
            .plus(plant.rampMw() - plant.maxMw(), start[t])
            .plus(plant.minMw(), stop[t]);
        row(-NONE, 0)
            .plus(1, mw[t - 1])
            .plus(-1, mw[t])
            .plus(-plant.rampMw(), on[t - 1])
            .plus(plant.rampMw() - plant.maxMw(), stop[t])
            .plus(plant.minMw(), start[t]);
      }

      Row up = row(-NONE, 0).plus(-1, on[t]);
      Row down = row(-NONE, 1).plus(1, on[t]);
      for (int s = Math.max(0, t - plant.minimumH() + 1); s <= t; s++) {
        up.plus(1, start[s]);
        down.plus(1, stop[s]);
      }
    }
    return on;
  }

  private Row row(double atLeast, double atMost) {
    return new Row(solver.makeConstraint(atLeast, atMost));
  }

  private record Row(MPConstraint constraint) {
    Row plus(double coefficient, MPVariable variable) {
      constraint.setCoefficient(variable, coefficient);
      return this;
    }
  }
}
