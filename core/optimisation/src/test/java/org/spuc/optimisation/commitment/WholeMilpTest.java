package org.spuc.optimisation.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;
import org.spuc.testing.GridBuilder;

class WholeMilpTest {
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 1e-3, /* mostMilps= */ 0, Effort.Aim.QUICK, /* scarcityWeight= */ 0);

  /**
   * Only a store that wasted energy could take the 2 MW by which Base's minimum passes the load.
   */
  private static Candidate mended(double flexMw) {
    GridBuilder market = GridBuilder.oneBus().load("1", 48).reserve(1, 10, 0);
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    Series none = Series.of(0);
    ReserveOffer reserve = new ReserveOffer(20, 0, none, none);
    StoreLimits full = new StoreLimits(50, 50, 100, 0, 100, 100, 0.8, 0.8);
    CommitmentProblem problem =
        new CommitmentProblem(
            system,
            WarmStart.cold(system),
            Stream.of(
                    unit("Base", "1").output(50, 100).costPerMwh(10),
                    unit("Flex", "1").output(10, flexMw).costPerMwh(90))
                .map(each -> PricedUnit.atCost(each.build(1)).withReserve(reserve))
                .toList(),
            List.of(),
            new Penalties(10_000),
            List.of(new StoreBid("S", "1", full, none, none, none)));
    Candidate start = Candidate.unshed(problem, List.of(List.of(false), List.of(false)));
    return WholeMilp.mend(
            problem, new LeastCostCommitment.Result(start, 0, problem.warmStart()), AIM)
        .best();
  }

  @Test
  void itFindsTheScheduleThatNeedsNoWaste() {
    Candidate best = mended(60);

    assertThat(best.infeasible()).isFalse();
    assertThat(best.cost()).isCloseTo(48 * 90, within(0.01));
  }

  @Test
  void itServesTheLoadWhereTheReserveCannotBeHeld() {
    Candidate best = mended(52);

    assertThat(best.servesLoad()).isTrue();
    assertThat(best.shortageMwh()).isCloseTo(6, within(1e-4));
  }
}
