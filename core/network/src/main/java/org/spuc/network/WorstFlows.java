package org.spuc.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** For one dispatch, the outage after which each branch carries most. Ties go to the first. */
public final class WorstFlows {
  private static final double TIE_MW = 1e-9;

  private final double[] intact;
  private final Network network;
  private final int[] states;
  private final double[] mw;

  private WorstFlows(Flows flows) {
    intact = flows.intact();
    network = flows.network();
    states = new int[intact.length];
    mw = intact.clone();
  }

  /** Takes the dispatches together, so that each outage's shares are computed once. */
  public static List<WorstFlows> of(List<Flows> dispatches) {
    List<WorstFlows> all = dispatches.stream().map(WorstFlows::new).toList();
    all.stream()
        .collect(
            Collectors.groupingBy(
                worst -> worst.network.factorisation(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(WorstFlows::scan);
    return all;
  }

  private static void scan(List<WorstFlows> dispatches) {
    Network network = dispatches.get(0).network;
    // The least that an outage must add to a branch's flow to be the worst in some dispatch.
    double[] neededMw = new double[network.topology().branchCount()];
    Arrays.fill(neededMw, -1);
    for (int state = 1; state < network.stateCount(); state++) {
      if (!network.studies(state)) {
        continue;
      }
      int lost = network.outage(state);
      double mostLostMw =
          dispatches.stream().mapToDouble(worst -> Math.abs(worst.intact[lost])).max().orElse(0);
      double[] shares = network.shares(state);
      for (int branch = 0; branch < shares.length; branch++) {
        if (Math.abs(shares[branch]) * mostLostMw > neededMw[branch] + TIE_MW / 2) {
          neededMw[branch] = Double.MAX_VALUE;
          for (WorstFlows worst : dispatches) {
            worst.offer(branch, state, worst.intact[branch] + shares[branch] * worst.intact[lost]);
            neededMw[branch] =
                Math.min(
                    neededMw[branch], Math.abs(worst.mw[branch]) - Math.abs(worst.intact[branch]));
          }
        }
      }
    }
  }

  private void offer(int branch, int state, double flowMw) {
    if (states[branch] == 0 || Math.abs(flowMw) > Math.abs(mw[branch]) + TIE_MW) {
      states[branch] = state;
      mw[branch] = flowMw;
    }
  }

  /** The state; 0 if there is no outage. */
  public int state(int branch) {
    return states[branch];
  }

  /** The flow in that state. */
  public double mw(int branch) {
    return mw[branch];
  }
}
