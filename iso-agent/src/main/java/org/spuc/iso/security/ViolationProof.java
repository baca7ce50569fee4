package org.spuc.iso.security;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.network.Flows;
import org.spuc.network.Network;
import org.spuc.network.PowerSystem;
import org.spuc.network.Topology;
import org.spuc.optimisation.grid.Scope;
import org.spuc.protocol.message.Task;

/**
 * Shows without an LP that a state has no secure dispatch, from the duals of another that has none.
 * A line that the ranges cannot relieve stays so after most outages, which would otherwise cost an
 * LP each. The duals weigh some flows; if every balanced dispatch puts that sum above the same sum
 * of limits, one of them is violated.
 */
final class ViolationProof {
  private static final double MARGIN_MW = 100 * Numbers.TOLERANCE_MW;

  private final PowerSystem system;
  private final Task task;
  private final Flows loadFlows;

  /** For each island, the load that is left when every supplier is at its low. */
  private final double[] aboveLowMw;

  ViolationProof(PowerSystem system, Task task) {
    this.system = system;
    this.task = task;
    Topology topology = system.topology();
    double[] loadMw = system.loadMw(task.hour() - 1);
    loadFlows =
        system
            .network()
            .flows(
                Arrays.stream(loadMw).map(mw -> -mw).toArray(),
                system.allShifts(system.givenSettings().shiftsDeg()));
    aboveLowMw = new double[topology.islandCount()];
    for (int bus = 0; bus < loadMw.length; bus++) {
      aboveLowMw[topology.island(bus)] += loadMw[bus];
    }
    for (int i = 0; i < task.buses().size(); i++) {
      aboveLowMw[topology.island(task.buses().get(i))] -= task.lowMw().get(i);
    }
  }

  /**
   * Whether the duals prove it for a scope of one state. They never do where a control can move.
   */
  boolean holds(Map<LineState, Double> duals, Scope scope) {
    if (system.tapBranches().length + system.shiftBranches().length > 0) {
      return false;
    }
    Network network = system.network();
    int state = scope.firstState();
    double[] perMw = new double[task.buses().size()];
    double excessMw = 0;
    for (Map.Entry<LineState, Double> dual : duals.entrySet()) {
      int branch = dual.getKey().branch();
      if (scope.branches().test(branch)) {
        double weight = -dual.getValue();
        double[] sensitivities = network.sensitivities(branch, state);
        Arrays.setAll(perMw, i -> perMw[i] + weight * sensitivities[task.buses().get(i)]);
        excessMw +=
            weight * loadFlows.mw(branch, state)
                - Math.abs(weight) * network.limitMw(branch, state);
      }
    }
    return excessMw + leastWhenBalanced(perMw) > MARGIN_MW;
  }

  /** The least that the suppliers can add to the sum: a merit order in each island. */
  private double leastWhenBalanced(double[] perMw) {
    double[] leftMw = aboveLowMw.clone();
    double sum = 0;
    for (int i :
        IntStream.range(0, perMw.length)
            .boxed()
            .sorted(Comparator.comparingDouble(supplier -> perMw[supplier]))
            .toList()) {
      int island = system.topology().island(task.buses().get(i));
      double raisedMw =
          Numbers.clamp(leftMw[island], 0, task.highMw().get(i) - task.lowMw().get(i));
      leftMw[island] -= raisedMw;
      sum += perMw[i] * (task.lowMw().get(i) + raisedMw);
    }
    return sum;
  }
}
