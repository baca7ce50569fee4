package org.spuc.optimisation.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;
import org.spuc.testing.GridBuilder;

class TrialsTest {
  private static CommitmentProblem problem(PowerSystem system, List<Unit> units) {
    return new CommitmentProblem(
        system,
        WarmStart.cold(system),
        units.stream().map(PricedUnit::atCost).toList(),
        List.of(),
        new Penalties(10_000));
  }

  private static List<List<Boolean>> on(boolean dearFirst, boolean dearSecond) {
    return List.of(List.of(true, true), List.of(dearFirst, dearSecond));
  }

  @Test
  void aTrialKeepsTheHoursThatItDoesNotChangeAndSolvesTheOthers() {
    GridBuilder market = GridBuilder.oneBus().load("1", 40, 90);
    CommitmentProblem problem =
        problem(
            new PowerSystem(market.grid(), market.demand()),
            List.of(
                unit("Slow", "1").output(0, 100).initialH(1).ramps(30, 100).costPerMwh(10).build(2),
                unit("Dear", "1").output(5, 100).initialH(1).costPerMwh(40).build(2)));
    Trials trials = new Trials(problem.system());

    assertThat(trials.unshed(problem, on(true, true), Trials.Ramps.LEFT_OUT).cost())
        .isCloseTo(120 * 10 + 10 * 40, within(0.01));
    assertThat(trials.unshed(problem, on(false, true), Trials.Ramps.LEFT_OUT).cost())
        .isCloseTo(125 * 10 + 5 * 40, within(0.01));
    assertThat(trials.unshed(problem, on(false, true), Trials.Ramps.KEPT).cost())
        .isCloseTo(110 * 10 + 20 * 40, within(0.01));
  }

  /** Stuck must give 130 MW through a line of 100. The other 900 MW come from U0 to U8 in full. */
  @Test
  void anOverloadThatNoScheduleAvoidsIsInTheBound() {
    GridBuilder market =
        GridBuilder.triangle().line("Spur", "1", "4").limit("Spur", 100).load("3", 1030, 1030);
    List<Unit> units = new ArrayList<>();
    units.add(unit("Stuck", "4").output(130, 200).initialH(1).mustRun().costPerMwh(5).build(2));
    for (int i = 0; i < 60; i++) {
      units.add(unit("U" + i, "3").output(50, 100).costPerMwh(20 + i).build(2));
    }

    LeastCostCommitment.Result result =
        FirmReserve.solve(
            problem(new PowerSystem(market.grid(), market.demand()), units),
            new LeastCostCommitment.Aim(
                /* gap= */ 1e-3, /* mostMilps= */ 1, Effort.Aim.GOOD, /* scarcityWeight= */ 0));

    double cost = 2 * (130 * 5 + 900 * 24);
    assertThat(result.best().dispatch().violationMw()).isCloseTo(60, within(1e-3));
    assertThat(result.best().unitCost()).isCloseTo(cost, withinPercentage(0.1));
    assertThat(result.best().cost() - result.bound()).isBetween(0.0, 1e-3 * cost);
  }
}
