package org.spuc.iso.security;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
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
  private final Network network;
  private final int[] buses;
  private final Flows loadFlows;

  /** For each island, the load that is left when every supplier is at its low. */
  private final double[] aboveLowMw;

  ViolationProof(PowerSystem system, Task task) {
    this.system = system;
    this.task = task;
    buses = task.buses().stream().mapToInt(Integer::intValue).toArray();
    network = system.network(task.hour() - 1);
    Topology topology = network.topology();
    double[] loadMw = system.loadMw(task.hour() - 1);
    loadFlows =
        network.flows(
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
   * The proof that some duals give, for any scope of one state. It never holds where a control can
   * move.
   */
  Predicate<Scope> from(Map<LineState, Double> duals) {
    if (system.tapBranches().length + system.shiftBranches().length + system.links().size() > 0) {
      return scope -> false;
    }
    NavigableMap<Integer, Double> weights = new TreeMap<>();
    duals.forEach((line, dual) -> weights.merge(line.branch(), -dual, Double::sum));
    Weighing all = new Weighing(weights);
    return scope -> {
      if (weights.keySet().stream().allMatch(scope.branches()::test)) {
        return all.violatedIn(scope.firstState());
      }
      NavigableMap<Integer, Double> covered = new TreeMap<>(weights);
      covered.keySet().removeIf(branch -> !scope.branches().test(branch));
      return new Weighing(covered).violatedIn(scope.firstState());
    };
  }

  /**
   * A weighted sum of flows. An outage only adds a multiple of the lost branch's intact flow to it,
   * so the sum for the intact grid is found once.
   */
  private final class Weighing {
    private final NavigableMap<Integer, Double> weights;
    private final double[] intactPerMw = new double[buses.length];

    /** The suppliers by what a MW adds to the sum in the last state tried. */
    private final int[] rising;

    Weighing(NavigableMap<Integer, Double> weights) {
      this.weights = weights;
      weights.forEach(
          (branch, weight) -> network.addSensitivities(weight, branch, buses, intactPerMw));
      rising =
          IntStream.range(0, buses.length)
              .boxed()
              .sorted(Comparator.comparingDouble(supplier -> intactPerMw[supplier]))
              .mapToInt(Integer::intValue)
              .toArray();
    }

    boolean violatedIn(int state) {
      double excessMw = 0;
      double lostWeight = 0;
      for (Map.Entry<Integer, Double> entry : weights.entrySet()) {
        int branch = entry.getKey();
        double weight = entry.getValue();
        excessMw +=
            weight * loadFlows.mw(branch, state)
                - Math.abs(weight) * network.limitMw(branch, state);
        lostWeight += state == 0 ? 0 : weight * network.share(branch, state);
      }
      double[] perMw = intactPerMw.clone();
      if (state > 0) {
        network.addSensitivities(lostWeight, network.outage(state), buses, perMw);
      }
      reorder(perMw);
      return excessMw + leastWhenBalanced(perMw, rising) > MARGIN_MW;
    }

    /** Most outages hardly change the order, and an insertion sort then takes one pass. */
    private void reorder(double[] perMw) {
      for (int next = 1; next < rising.length; next++) {
        int supplier = rising[next];
        int at = next;
        for (; at > 0 && perMw[rising[at - 1]] > perMw[supplier]; at--) {
          rising[at] = rising[at - 1];
        }
        rising[at] = supplier;
      }
    }
  }

  /** The least that the suppliers can add to the sum: a merit order in each island. */
  private double leastWhenBalanced(double[] perMw, int[] rising) {
    double[] leftMw = aboveLowMw.clone();
    double sum = 0;
    for (int i : rising) {
      int island = network.topology().island(buses[i]);
      double raisedMw =
          Numbers.clamp(leftMw[island], 0, task.highMw().get(i) - task.lowMw().get(i));
      leftMw[island] -= raisedMw;
      sum += perMw[i] * (task.lowMw().get(i) + raisedMw);
    }
    return sum;
  }
}
