package org.spuc.optimisation.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.oracle.TextbookCommitment;
import org.spuc.optimisation.oracle.ThermalMarket;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.Effort;
import org.spuc.testing.Dice;

/**
 * The heuristics against proven optima, in markets too large for the search to close the gap in
 * full. The local search is also tested alone, because a MILP would make up for its faults.
 */
class HeuristicsTest {
  /** The gap that the ISO asks of its reference schedule. */
  private static final double GAP = 5e-3;

  /** Changes of single units cannot swap one unit for another, so they alone get a wider gap. */
  private static final double LOCAL_GAP = 2e-2;

  private static final int MOST_FAILURES = 100;

  record Proven(ThermalMarket market, double optimum) {}

  static final List<Named<Proven>> MARKETS =
      IntStream.of(20, 30, 40).mapToObj(HeuristicsTest::proven).toList();

  private static Named<Proven> proven(int units) {
    ThermalMarket market = ThermalMarket.of(new Dice(units), units);
    return Named.of(units + " units", new Proven(market, TextbookCommitment.optimum(market)));
  }

  @ParameterizedTest
  @FieldSource("MARKETS")
  void theWholeSearchEndsWithinItsGapAndItsBoundHolds(Proven proven) {
    LeastCostCommitment.Result result =
        LeastCostCommitment.solve(
            problem(proven.market()),
            new LeastCostCommitment.Aim(
                GAP, /* mostMilps= */ 1, Effort.Aim.QUICK, /* scarcityWeight= */ 0));

    assertNearOptimum(proven, result.best(), GAP);
    assertThat(result.bound()).isBetween(proven.optimum() * (1 - LOCAL_GAP), proven.optimum());
  }

  @ParameterizedTest
  @FieldSource("MARKETS")
  void theLocalSearchAloneStopsTheUnitsThatAreNotNeeded(Proven proven) {
    assertNearOptimum(proven, improveFrom(proven, /* running= */ true), LOCAL_GAP);
  }

  @ParameterizedTest
  @FieldSource("MARKETS")
  void theLocalSearchAloneStartsTheUnitsThatTheLoadNeeds(Proven proven) {
    assertNearOptimum(proven, improveFrom(proven, /* running= */ false), LOCAL_GAP);
  }

  /** Starts with the base plants on, and with all the others on or all off for the whole day. */
  private static Candidate improveFrom(Proven proven, boolean running) {
    CommitmentProblem problem = problem(proven.market());
    List<PriceTaker> units = PriceTaker.of(problem.units());
    GridRows grid = problem.rows();
    double[][] relaxedPrices =
        new PriceSearch(
                grid,
                units,
                problem.sites(),
                problem.others(grid),
                problem.penalties().offeredSheddingPerMw())
            .coolTo(PriceSearch.FIXING)
            .prices();
    Candidate start =
        Candidate.unshed(
            problem,
            proven.market().plants().stream()
                .map(
                    plant ->
                        Collections.nCopies(ThermalMarket.HOURS, running || plant.initiallyOn()))
                .toList());
    assertThat(start.cost())
        .as("a poor start")
        .isGreaterThan(proven.optimum() * (1 + 2 * LOCAL_GAP));

    return new LocalSearch(
            problem,
            units,
            relaxedPrices,
            Series.EMPTY,
            /* scarcityWeight= */ 0,
            /* mostSacrifice= */ 0)
        .improve(
            problem, start, /* goodEnough= */ 0, MOST_FAILURES, Trials.Ramps.KEPT, better -> {})
        .answer();
  }

  private static CommitmentProblem problem(ThermalMarket market) {
    PowerSystem system = market.system();
    return new CommitmentProblem(
        system,
        WarmStart.cold(system),
        market.units().stream().map(PricedUnit::atCost).toList(),
        List.of(),
        new Penalties(10_000));
  }

  /** The textbook's MILP must also accept the commitment, and give it the same cost. */
  private static void assertNearOptimum(Proven proven, Candidate found, double gap) {
    assertThat(found.infeasible()).isFalse();
    assertThat(found.cost())
        .isCloseTo(
            TextbookCommitment.leastCost(proven.market(), found.on()), withinPercentage(1e-4))
        .isBetween(
            proven.optimum() * (1 - TextbookCommitment.PROOF_GAP), proven.optimum() * (1 + gap));
  }
}
