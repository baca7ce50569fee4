package org.spuc.optimisation.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Usage;
import org.spuc.model.UseLimit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.oracle.ThermalMarket;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.Effort;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;

/** Limits on fuel in a commitment and in its prices. */
class LimitedUseTest {
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 1e-3, /* mostMilps= */ 2, Effort.Aim.GOOD, /* scarcityWeight= */ 0);

  private static CommitmentProblem problem(
      PowerSystem system, List<PricedUnit> units, List<UseLimit> limits) {
    return new CommitmentProblem(
        system, WarmStart.cold(system), units, List.of(), new Penalties(10_000), List.of(), limits);
  }

  /** Two hours of 50 MW, from Cheap at $10 while its fuel lasts, and else from Dear at $40. */
  private static CommitmentProblem twoUnits(Usage usage, double most) {
    GridBuilder market = GridBuilder.oneBus().load("1", 50, 50);
    return problem(
        new PowerSystem(market.grid(), market.demand()),
        Stream.of(
                unit("Cheap", "1").output(0, 100).initialH(-1).costPerMwh(10),
                unit("Dear", "1").output(0, 100).initialH(-1).costPerMwh(40).startupCost(100))
            .map(each -> PricedUnit.atCost(each.build(2)))
            .toList(),
        List.of(new UseLimit("fuel", 1, 2, most, List.of(new UseLimit.Rate("Cheap", usage)))));
  }

  private static PricedDispatch hull(CommitmentProblem problem) {
    GridRows grid = problem.rows();
    return new PriceSearch(
            grid,
            PriceTaker.of(problem.units()),
            problem.sites(),
            problem.others(grid),
            problem.limits(),
            1e7)
        .clearMarket()
        .relaxed();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2, 0, 120, 2300", // 60 MWh are cheap
    "10, 2, 20, 150, 2450", // a start and two hours on leave fuel for 55 MWh
    "10, 0, 0, 15, 2600", // one hour on
    "0, 0, 20, 15, 4100" // no start
  })
  void anotherUnitIsStartedForWhatTheFuelCannotGive(
      double perHour, double perMwh, double perStart, double most, double cost) {
    LeastCostCommitment.Result result =
        FirmReserve.solve(twoUnits(new Usage(perHour, perMwh, perStart), most), AIM);

    assertThat(result.best().infeasible()).isFalse();
    assertThat(result.best().cost()).isCloseTo(cost, within(0.01));
  }

  /**
   * Dear's start adds $0.50 to each of its 200 MWh. A MWh of Cheap takes 2 of fuel and saves
   * $30.50.
   */
  @Test
  void theHullPricesTheFuelAtWhatItSaves() {
    PricedDispatch priced = hull(twoUnits(new Usage(0, 2, 0), 120));

    assertThat(priced.prices().get(0).get(0)).isCloseTo(40.5, within(0.02));
    assertThat(priced.usePrices().get(0)).isCloseTo(15.25, within(0.01));
    assertThat(priced.hours().get(0).unitMw().get(0) + priced.hours().get(1).unitMw().get(0))
        .isCloseTo(60, within(0.1));
  }

  /** More units than a MILP opens, in companies that may burn less than they would. */
  @Test
  void aLargeMarketKeepsItsLimitsNearItsBound() {
    ThermalMarket market = ThermalMarket.of(new Dice(1), 70);
    List<PricedUnit> units = market.units().stream().map(PricedUnit::atCost).toList();
    int hours = ThermalMarket.HOURS;
    Candidate free = FirmReserve.solve(problem(market.system(), units, List.of()), AIM).best();
    List<UseLimit> limits = new ArrayList<>();
    for (int genco = 0; genco < 3; genco++) {
      limits.add(
          new UseLimit(
              "fuel",
              1,
              hours,
              0.8 * use(free, genco),
              IntStream.range(8 * genco, 8 * genco + 8)
                  .mapToObj(i -> new UseLimit.Rate(units.get(i).id(), new Usage(20, 9, 0)))
                  .toList()));
    }
    CommitmentProblem problem = problem(market.system(), units, limits);

    LeastCostCommitment.Result result =
        FirmReserve.solve(
            problem,
            new LeastCostCommitment.Aim(
                /* gap= */ 0.01, /* mostMilps= */ 1, Effort.Aim.QUICK, /* scarcityWeight= */ 0));

    assertThat(result.best().infeasible()).isFalse();
    for (int genco = 0; genco < 3; genco++) {
      assertThat(use(result.best(), genco)).isLessThan(limits.get(genco).most() + 0.01);
    }
    assertThat(result.bound())
        .isGreaterThan(free.cost())
        .isGreaterThan(0.98 * result.best().cost());
    PricedDispatch priced = hull(problem);
    for (int t = 0; t < hours; t++) {
      assertThat(priced.hours().get(t).shortfallsMw().get(0))
          .isCloseTo(0, within(1e-3 * (market.westLoadMw().get(t) + market.eastLoadMw().get(t))));
    }
  }

  private static double use(Candidate schedule, int genco) {
    double use = 0;
    for (int i = 8 * genco; i < 8 * genco + 8; i++) {
      for (int t = 0; t < schedule.on().get(i).size(); t++) {
        use += schedule.on().get(i).get(t) ? 20 + 9 * schedule.outputMw(i, t) : 0;
      }
    }
    return use;
  }
}
