package org.spuc.optimisation.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spuc.model.Availability;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/**
 * The rows of one unit against a walk through its hours. Every schedule of whole MW is tried, so a
 * row that is too tight fails as surely as one that is too loose.
 */
class UnitRulesTest {
  private static final int HOURS = 4;
  private static final int MAX_MW = 3;

  /** Takes the place of an output in an hour off. */
  private static final int OFF = -1;

  private static final Effort EXACT = new Effort(Effort.Aim.PROVEN, 0, 1e-6, 20_000);

  @Property(tries = 25, seed = "1")
  void theRowsAdmitExactlyTheSchedulesThatTheUnitCanFollowAndPriceTheirSwitches(@ForAll long seed) {
    Unit unit = randomUnit(new Dice(seed));
    for (List<Integer> schedule : schedules(HOURS)) {
      try (Program program = new Program()) {
        Commitment commitment = Commitment.free(program, unit.limits());
        List<Expression> output = OutputLimits.output(program, commitment);
        program.minimise(StartsAndStops.cost(program, commitment, unit.switching()));
        for (int t = 0; t < HOURS; t++) {
          program.equal(commitment.on(t), Expression.constant(schedule.get(t) == OFF ? 0 : 1));
          program.equal(output.get(t), Expression.constant(Math.max(0, schedule.get(t))));
        }

        assertCosts(program.solveLp(), walk(unit, schedule), schedule);
      }
    }
  }

  @Property(tries = 150, seed = "2")
  void theSearchFindsTheCheapestOfAllSchedules(@ForAll long seed) {
    Dice dice = new Dice(seed);
    Unit unit = randomUnit(dice);
    double[] perMw = dice.series(HOURS, -20, 15);
    double cheapest = NO_LIMIT;
    for (List<Integer> schedule : schedules(HOURS)) {
      double energy =
          IntStream.range(0, HOURS).mapToDouble(t -> perMw[t] * Math.max(0, schedule.get(t))).sum();
      cheapest = Math.min(cheapest, walk(unit, schedule) + energy);
    }

    try (Program program = new Program()) {
      Commitment commitment = Commitment.free(program, unit.limits());
      List<Expression> output = OutputLimits.output(program, commitment);
      Sum cost = new Sum().add(StartsAndStops.cost(program, commitment, unit.switching()));
      for (int t = 0; t < HOURS; t++) {
        cost.add(perMw[t], output.get(t));
      }
      program.minimise(cost.build());

      assertCosts(new MipSearch(program, LazyRows.NONE, EXACT).solve(), cheapest, unit);
    }
  }

  private static void assertCosts(Optional<Solution> solution, double expected, Object subject) {
    assertThat(solution.isPresent())
        .as("whether %s is feasible", subject)
        .isEqualTo(expected < NO_LIMIT);
    solution.ifPresent(
        found ->
            assertThat(found.objective())
                .as("cost of %s", subject)
                .isCloseTo(expected, within(1e-5)));
  }

  private static List<List<Integer>> schedules(int hours) {
    if (hours == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> schedules = new ArrayList<>();
    for (List<Integer> start : schedules(hours - 1)) {
      for (int mw = OFF; mw <= MAX_MW; mw++) {
        schedules.add(Stream.concat(start.stream(), Stream.of(mw)).toList());
      }
    }
    return schedules;
  }

  /** What a schedule pays for starts and stops; infinite if the unit cannot follow it. */
  private static double walk(Unit unit, List<Integer> schedule) {
    OperatingLimits limits = unit.limits();
    boolean wasOn = limits.initialH() > 0;
    int hoursInState = Math.abs(limits.initialH());
    Double lastMw = limits.initialMw();
    double cost = 0;
    for (int t = 0; t < HOURS; t++) {
      int mw = schedule.get(t);
      boolean on = mw != OFF;
      Availability hour = limits.hours().get(t);
      boolean allowed = on ? mw >= hour.minMw() && mw <= hour.maxMw() : !hour.mustRun();
      if (on && wasOn) {
        allowed &=
            lastMw == null
                || (mw - lastMw <= limits.rampUpMw() && lastMw - mw <= limits.rampDownMw());
      } else if (on) {
        allowed &= hoursInState >= limits.minDownH() && mw <= limits.startupLimitMw();
        StartupCost cold = unit.switching().startup().get(1);
        cost +=
            hoursInState >= cold.hoursOff()
                ? cold.cost()
                : unit.switching().startup().get(0).cost();
      } else if (wasOn) {
        allowed &=
            hoursInState >= limits.minUpH()
                && (lastMw == null || lastMw <= limits.shutdownLimitMw());
        cost += unit.switching().shutdown();
      }
      if (!allowed) {
        return NO_LIMIT;
      }
      hoursInState = on == wasOn ? hoursInState + 1 : 1;
      wasOn = on;
      lastMw = (double) mw;
    }
    return cost;
  }

  private static Unit randomUnit(Dice dice) {
    int minMw = dice.between(0, 1);
    StartupCost hot = new StartupCost(1, dice.between(0, 20));
    StartupCost cold = new StartupCost(dice.between(2, 4), hot.cost() + dice.between(1, 30));
    UnitBuilder unit =
        unit("U", "1")
            .minimumTimes(dice.between(1, 3), dice.between(1, 3))
            .ramps(dice.limit(2, 1, 2), dice.limit(2, 1, 2))
            .startAndStopLimits(dice.limit(2, 1, 2), dice.limit(2, 1, 2))
            .switching(new SwitchingCosts(List.of(hot, cold), dice.between(0, 9)));
    for (int hour = 1; hour <= HOURS; hour++) {
      unit.inHour(
          hour,
          new Availability(
              minMw, dice.oneIn(6) ? dice.between(0, MAX_MW) : MAX_MW, dice.oneIn(12)));
    }
    int initialH = dice.between(1, 3) * (dice.oneIn(2) ? 1 : -1);
    if (initialH > 0 && dice.oneIn(2)) {
      unit.initialMw(dice.between(minMw, MAX_MW));
    }
    return unit.initialH(initialH).build(HOURS);
  }
}
