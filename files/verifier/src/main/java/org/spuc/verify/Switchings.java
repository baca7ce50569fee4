package org.spuc.verify;

import java.util.List;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;

/** The verifier's own reckoning of what starts and stops cost, whether in truth or as bid. */
final class Switchings {
  private Switchings() {}

  static double start(SwitchingCosts costs, int hoursOff) {
    List<StartupCost> steps = costs.startup();
    int step = steps.size() - 1;
    while (step > 0 && steps.get(step).hoursOff() > hoursOff) {
      step--;
    }
    return steps.get(step).cost();
  }

  static double total(SwitchingCosts costs, int initialH, List<Boolean> on) {
    double total = 0;
    boolean running = initialH > 0;
    int stoppedAt = initialH;
    for (int t = 0; t < on.size(); t++) {
      if (on.get(t) && !running) {
        total += start(costs, t - stoppedAt);
      } else if (!on.get(t) && running) {
        total += costs.shutdown();
        stoppedAt = t;
      }
      running = on.get(t);
    }
    return total;
  }
}
