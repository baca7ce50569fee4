package org.spuc.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The flows of one dispatch, in every state of a network. Not for several threads at once. */
public final class Flows {
  /** A flow that passes a limit. */
  public record Overload(int branch, int state, double excessMw) {}

  private final Network network;
  private final double[] intact;
  private int @Nullable [] tightestFirst;

  Flows(Network network, double[] intact) {
    this.network = network;
    this.intact = intact;
  }

  public Network network() {
    return network;
  }

  double[] intact() {
    return intact;
  }

  public double mw(int branch, int state) {
    return state == 0
        ? intact[branch]
        : intact[branch] + network.share(branch, state) * intact[network.outage(state)];
  }

  /**
   * Reports every flow in a state that passes its limit by more than the tolerance. After an outage
   * it checks the branches that take a large share of the lost flow, and of the others only those
   * with so little spare capacity that a small share could overload them. No overload is missed.
   */
  public void overloads(int state, double toleranceMw, Consumer<Overload> report) {
    if (!network.studies(state)) {
      return;
    }
    double[] limits = network.limitsMw(state);
    if (state == 0) {
      for (int branch = 0; branch < intact.length; branch++) {
        check(branch, 0, intact[branch], limits, toleranceMw, report);
      }
      return;
    }
    OutageFactors factors = network.outageFactors(state);
    double lost = intact[network.outage(state)];
    for (int i = 0; i < factors.near.length; i++) {
      int branch = factors.near[i];
      check(
          branch,
          state,
          intact[branch] + factors.nearShares[i] * lost,
          limits,
          toleranceMw,
          report);
    }
    double around = lost / factors.elsewhere;
    for (int branch : tightestFirst()) {
      if (limits[branch] - Math.abs(intact[branch]) > OutageFactors.FAR * Math.abs(lost)) {
        return;
      }
      double mw = intact[branch] + network.transferShares(branch)[state] * around;
      if (Math.abs(mw) - limits[branch] > toleranceMw && !factors.isNear(branch)) {
        check(branch, state, mw, limits, toleranceMw, report);
      }
    }
  }

  private static void check(
      int branch,
      int state,
      double mw,
      double[] limits,
      double toleranceMw,
      Consumer<Overload> report) {
    double excess = Math.abs(mw) - limits[branch];
    if (excess > toleranceMw) {
      report.accept(new Overload(branch, state, excess));
    }
  }

  /** The branches that a far outage could overload, by their room under the emergency limit. */
  private int[] tightestFirst() {
    if (tightestFirst == null) {
      double[] limits = network.limitsMw(1);
      double reach = OutageFactors.FAR * Arrays.stream(intact).map(Math::abs).max().orElse(0);
      tightestFirst =
          Arrays.stream(network.limited())
              .filter(branch -> limits[branch] - Math.abs(intact[branch]) <= reach)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(branch -> limits[branch] - Math.abs(intact[branch])))
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return tightestFirst;
  }
}
