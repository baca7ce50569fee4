package org.spuc.model;

import java.util.List;

/**
 * What starts and stops cost.
 *
 * @param startup one or more steps, with rising hours and costs that never fall; the first also
 *     covers any shorter time off
 */
public record SwitchingCosts(List<StartupCost> startup, double shutdown) {
  public SwitchingCosts {
    startup = List.copyOf(startup);
  }

  public static SwitchingCosts flat(double startup, double shutdown) {
    return new SwitchingCosts(List.of(new StartupCost(1, startup)), shutdown);
  }

  public SwitchingCosts plusForEachStart(double dollars) {
    return new SwitchingCosts(
        startup.stream()
            .map(step -> new StartupCost(step.hoursOff(), step.cost() + dollars))
            .toList(),
        shutdown);
  }

  public double startAfter(int hoursOff) {
    double cost = startup.get(0).cost();
    for (StartupCost step : startup) {
      if (step.hoursOff() <= hoursOff) {
        cost = step.cost();
      }
    }
    return cost;
  }

  /** What a commitment pays for starts and stops in each hour. */
  public double[] byHour(int initialH, List<Boolean> on) {
    double[] costs = new double[on.size()];
    int hoursOff = Math.max(0, -initialH);
    for (int t = 0; t < costs.length; t++) {
      if (on.get(t)) {
        costs[t] = hoursOff > 0 ? startAfter(hoursOff) : 0;
        hoursOff = 0;
      } else {
        costs[t] = hoursOff == 0 ? shutdown : 0;
        hoursOff++;
      }
    }
    return costs;
  }
}
