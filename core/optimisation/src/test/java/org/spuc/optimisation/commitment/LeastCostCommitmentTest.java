package org.spuc.optimisation.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.spuc.model.CostCurve;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.oracle.AwkwardMarket;
import org.spuc.optimisation.oracle.Commitments;
import org.spuc.optimisation.oracle.TextbookLp;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.Effort;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** Commitment by prices, against a linear program for each of all the commitments. */
class LeastCostCommitmentTest {
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 1e-3, /* mostMilps= */ 2, Effort.Aim.GOOD, /* scarcityWeight= */ 0);

  private static LeastCostCommitment.Result solve(
      AwkwardMarket market, LeastCostCommitment.Aim aim) {
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    return LeastCostCommitment.solve(
        new CommitmentProblem(
            system,
            WarmStart.cold(system),
            market.pricedUnits(),
            List.of(),
            new Penalties(10_000),
            market.stores()),
        aim);
  }

  private static double cost(AwkwardMarket market, List<List<Boolean>> on) {
    return TextbookLp.leastCost(market, on)
        + IntStream.range(0, on.size())
            .mapToDouble(i -> Commitments.startsAndStops(market.units().get(i), on.get(i)))
            .sum();
  }

  /** The least cost over the commitments of the units that come after those chosen. */
  private static double optimum(AwkwardMarket market, List<List<Boolean>> chosen) {
    if (chosen.size() == market.units().size()) {
      return cost(market, chosen);
    }
    return Commitments.all(market.units().get(chosen.size())).stream()
        .mapToDouble(on -> optimum(market, Stream.concat(chosen.stream(), Stream.of(on)).toList()))
        .min()
        .orElseThrow();
  }

  private static void assertUnitsKeepTheirRules(AwkwardMarket market, Candidate best) {
    for (int index = 0; index < market.units().size(); index++) {
      int i = index;
      Unit unit = market.units().get(i);
      assertThat(Commitments.allowed(unit, best.on().get(i))).isTrue();
      assertThat(Commitments.excessMw(unit, best.on().get(i), t -> best.outputMw(i, t)))
          .isLessThan(1e-5);
    }
  }

  private static AwkwardMarket tiny(Dice dice) {
    return AwkwardMarket.of(dice, dice.between(0, 3), dice.between(1, 3));
  }

  /** The oracle lets a store waste energy, which a lossless one cannot. */
  private static boolean lossless(AwkwardMarket market) {
    return market.stores().stream()
        .allMatch(
            store -> store.limits().chargeEfficiency() * store.limits().dischargeEfficiency() == 1);
  }

  @Property(tries = 100, seed = "1")
  void theOptimumLiesBetweenTheBoundAndTheSchedule(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = Dice.drawUntil(() -> tiny(dice), drawn -> !drawn.hasMovableTaps());
    double optimum = optimum(market, List.of());
    Statistics.label("feasible")
        .collect(optimum < NO_LIMIT)
        .coverage(
            cases -> {
              cases.check(true).count(count -> count >= 25);
              cases.check(false).count(count -> count >= 10);
            });

    LeastCostCommitment.Result result = solve(market, AIM);

    Candidate best = result.best();
    assertUnitsKeepTheirRules(market, best);
    assertThat(best.infeasible()).isEqualTo(optimum == NO_LIMIT);
    if (optimum < NO_LIMIT) {
      double rounding = market.tolerance(optimum);
      assertThat(result.bound()).isLessThan(optimum + rounding);
      assertThat(best.cost()).isCloseTo(cost(market, best.on()), within(rounding));
      assertThat(best.cost())
          .isBetween(optimum - rounding, optimum + rounding + 1e-3 * Math.abs(optimum));
    }
  }

  @Property(tries = 100, seed = "4")
  void soItDoesWithStoresReserveAndLinks(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market =
        Dice.drawUntil(
            () -> tiny(dice).extended(dice),
            drawn ->
                !drawn.hasMovableTaps() && lossless(drawn) && optimum(drawn, List.of()) < NO_LIMIT);
    double optimum = optimum(market, List.of());

    LeastCostCommitment.Result result = solve(market, AIM);

    double rounding = market.tolerance(optimum);
    assertThat(result.bound()).isLessThan(optimum + rounding);
    assertThat(result.best().cost())
        .isBetween(optimum - rounding, optimum + rounding + 1e-3 * Math.abs(optimum));
  }

  /** A market whose six units must run, and can do so from zero output. */
  private static AwkwardMarket convex(Dice dice) {
    int hours = dice.between(2, 8);
    AwkwardMarket awkward = AwkwardMarket.of(dice, 6, hours).extended(dice);
    double stepMw = awkward.stepMw();
    List<Unit> units =
        awkward.units().stream()
            .map(
                unit ->
                    UnitBuilder.unit(unit.id(), unit.bus())
                        .output(0, 9 * stepMw)
                        .mustRun()
                        .cost(
                            new CostCurve.Quadratic(
                                0, 10 * dice.between(1, 4), dice.between(0, 2) / stepMw))
                        .build(hours))
            .toList();
    return new AwkwardMarket(
        awkward.grid(),
        awkward.demand(),
        units,
        Collections.nCopies(6, Collections.nCopies(hours, true)),
        stepMw,
        awkward.stores(),
        awkward.offers());
  }

  @Property(tries = 40, seed = "5")
  void thePricesOfAConvexMarketCloseTheGap(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = Dice.drawUntil(() -> convex(dice), TextbookLp::feasible);
    double optimum = TextbookLp.leastCost(market, market.on());
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    CommitmentProblem problem =
        new CommitmentProblem(
            system,
            WarmStart.cold(system),
            market.pricedUnits(),
            List.of(),
            new Penalties(10_000),
            market.stores());
    GridRows grid = problem.rows();

    double bound =
        new PriceSearch(
                grid, PriceTaker.of(problem.units()), problem.sites(), problem.others(grid), 1e6)
            .coolTo(PriceSearch.PRICING)
            .bound(problem.others(grid).resources())
            .withoutRamps();

    // A cent on each MWh that the units could give.
    assertThat(bound)
        .isGreaterThan(
            optimum
                - market.tolerance(optimum)
                - 0.01 * 6 * 9 * market.stepMw() * market.demand().hours());
  }

  @Property(tries = 30, seed = "2")
  void inALargerMarketTheBoundIsBelowAKnownScheduleAndNothingIsShedWithoutNeed(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = AwkwardMarket.of(dice, dice.between(5, 20), dice.between(4, 12));
    double known = cost(market, market.on());
    Statistics.label("feasible")
        .collect(known < NO_LIMIT)
        .coverage(cases -> cases.check(true).count(count -> count >= 5));

    LeastCostCommitment.Result result =
        solve(
            market,
            new LeastCostCommitment.Aim(
                /* gap= */ 1e-3, /* mostMilps= */ 0, Effort.Aim.GOOD, /* scarcityWeight= */ 0.04));

    assertUnitsKeepTheirRules(market, result.best());
    assertThat(result.bound()).isFinite().isLessThan(known + market.tolerance(known));
    assertThat(result.best().infeasible() && known < NO_LIMIT).isFalse();
  }

  @Property(tries = 4, seed = "3")
  void theAnswerDoesNotDependOnTheThreads(@ForAll long seed) {
    AwkwardMarket market = AwkwardMarket.of(new Dice(seed), 30, 8);

    assertThat(solveOn(7, market)).isEqualTo(solveOn(1, market));
  }

  /** A parallel stream runs in the pool of the thread that starts it. */
  private static LeastCostCommitment.Result solveOn(int threads, AwkwardMarket market) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return CompletableFuture.supplyAsync(() -> solve(market, AIM), pool).join();
    } finally {
      pool.shutdown();
    }
  }
}
