package org.spuc.simulator.central;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.model.Company;
import org.spuc.model.Day;
import org.spuc.model.FleetState;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;

/**
 * The central planner through the days of a study. Like the market, it plans each day from the end
 * of the one before, and sees no further than the look-ahead.
 */
public final class RollingPlanner {
  /** Plans one day. */
  public interface Objective {
    Central.Result plan(Scenario day, Opening opening, double gap);
  }

  private final Scenario scenario;
  private final Objective objective;
  private final double gap;
  private final Map<String, FleetState> states = new HashMap<>();
  private int day;

  public RollingPlanner(Scenario scenario, Objective objective, double gap) {
    this.scenario = scenario;
    this.objective = objective;
    this.gap = gap;
  }

  /** Goes on after some days that left the GENCOs in these states. */
  public void resume(int finishedDays, Map<String, FleetState> byGenco) {
    day = finishedDays;
    states.putAll(byGenco);
  }

  /** Where each GENCO stands after the last day that was planned. */
  public Map<String, FleetState> states() {
    return new TreeMap<>(states);
  }

  /** Plans the next day. */
  public Central.Result next() {
    Day today = scenario.calendar().day(++day);
    List<Company> companies =
        scenario.companies().stream()
            .map(
                whole ->
                    today.company(
                        whole, states.computeIfAbsent(whole.id(), id -> FleetState.initial(whole))))
            .toList();
    Central.Result result =
        objective.plan(scenario.withCompanies(companies), Opening.of(scenario, day), gap);
    states.replaceAll(result.day()::stateAfter);
    return result;
  }
}
