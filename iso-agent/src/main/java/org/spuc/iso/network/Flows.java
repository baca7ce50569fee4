package org.spuc.iso.network;

import java.util.Arrays;
import java.util.function.Consumer;

/** The flows of one dispatch, in every state of a network. */
public final class Flows {
  /** A flow that passes a limit. */
  public record Overload(int branch, int state, double excessMw) {}

  private final Network network;
  private final double[] intact;

  Flows(Network network, double[] intact) {
    this.network = network;
    this.intact = intact;
  }

  public Network network() {
    return network;
  }

  public double mw(int branch, int state) {
    return state == 0
        ? intact[branch]
        : intact[branch] + network.outageFactors(state)[branch] * intact[network.outage(state)];
  }

  /** Reports every flow in a state that passes its limit by more than the tolerance. */
  public void overloads(int state, double toleranceMw, Consumer<Overload> report) {
    double[] limits = network.limitsMw(state);
    double[] factors = state == 0 ? intact : network.outageFactors(state);
    double lost = state == 0 ? 0 : intact[network.outage(state)];
    for (int branch = 0; branch < intact.length; branch++) {
      double excess = Math.abs(intact[branch] + factors[branch] * lost) - limits[branch];
      if (excess > toleranceMw) {
        report.accept(new Overload(branch, state, excess));
      }
    }
  }

  /** For each branch, the outage state in which it carries most; 0 if there is no outage. */
  public int[] worstStates() {
    int[] states = new int[intact.length];
    double[] worst = new double[intact.length];
    Arrays.fill(worst, -1);
    for (int state = 1; state < network.stateCount(); state++) {
      double[] factors = network.outageFactors(state);
      double lost = intact[network.outage(state)];
      for (int branch = 0; branch < intact.length; branch++) {
        double mw = Math.abs(intact[branch] + factors[branch] * lost);
        if (mw > worst[branch] + 1e-9) {
          worst[branch] = mw;
          states[branch] = state;
        }
      }
    }
    return states;
  }
}
