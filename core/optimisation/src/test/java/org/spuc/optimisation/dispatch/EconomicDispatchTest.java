package org.spuc.optimisation.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.LoadBid;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.oracle.AwkwardMarket;
import org.spuc.optimisation.oracle.Commitments;
import org.spuc.optimisation.oracle.TextbookLp;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.Dice;

/** The interior-point dispatch against GLOP, on a model with angles in place of sensitivities. */
class EconomicDispatchTest {
  private static final Penalties PENALTIES = new Penalties(10_000);

  private static PricedDispatch dispatch(AwkwardMarket market, boolean mayShed) {
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    GridRows grid = GridRows.of(system, WarmStart.cold(system));
    List<Resource> units = new ArrayList<>();
    for (Unit unit : market.units()) {
      units.add(
          Resource.unit(
              system.topology().bus(unit.bus()),
              unit.limits(),
              market.on().get(units.size()),
              PricedUnit.atCost(unit)::band,
              0));
    }
    OtherSupply others = new OtherSupply(grid).addLoadBids(LoadBid.Kind.DEC, 0);
    return EconomicDispatch.solve(
        grid, units, mayShed ? others.addShedding(PENALTIES) : others, PENALTIES.violationPerMw());
  }

  private static void assertIsTheLeastCost(AwkwardMarket market) {
    PricedDispatch dispatch = dispatch(market, /* mayShed= */ false);

    assertUnitsKeepTheirRules(market, dispatch);
    double least = TextbookLp.leastCost(market, market.on());
    if (least == NO_LIMIT) {
      assertThat(dispatch.violationMw()).isPositive();
    } else {
      assertThat(dispatch.violationMw()).isZero();
      assertThat(dispatch.cost()).isCloseTo(least, within(market.tolerance(least)));
    }
  }

  private static void assertUnitsKeepTheirRules(AwkwardMarket market, PricedDispatch dispatch) {
    for (int index = 0; index < market.units().size(); index++) {
      int i = index;
      assertThat(
              Commitments.excessMw(
                  market.units().get(i),
                  market.on().get(i),
                  t -> dispatch.hours().get(t).unitMw().get(i)))
          .isLessThan(1e-5);
    }
  }

  @Property(tries = 300, seed = "1")
  void itFindsTheLeastCostOrReportsAViolation(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = AwkwardMarket.of(dice, dice.between(0, 8), dice.between(1, 6));
    Statistics.label("feasible")
        .collect(TextbookLp.feasible(market))
        .coverage(
            cases -> {
              cases.check(true).count(count -> count >= 75);
              cases.check(false).count(count -> count >= 30);
            });

    assertIsTheLeastCost(market);
  }

  /** In these markets the prices stay near the penalty until the last few iterations. */
  @ParameterizedTest
  @ValueSource(longs = {698, 1309, 1701, 2448})
  void pricesComeDownFromThePenaltyWhereARowIsOnlyJustMet(long seed) {
    aPriceLiesBetweenTheFiniteDifferencesOfTheLeastCost(seed);
  }

  @Property(tries = 4, seed = "2")
  void itDoesSoOverAWeek(@ForAll long seed) {
    assertIsTheLeastCost(AwkwardMarket.of(new Dice(seed), 4, 168));
  }

  @Property(tries = 200, seed = "3")
  void aPriceLiesBetweenTheFiniteDifferencesOfTheLeastCost(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market =
        Dice.drawUntil(
            () -> AwkwardMarket.of(dice, dice.between(2, 8), dice.between(1, 4)),
            TextbookLp::feasible);
    double least = TextbookLp.leastCost(market, market.on());

    int bus = dice.between(0, market.grid().buses().size() - 1);
    int t = dice.between(0, market.demand().hours() - 1);

    double price = dispatch(market, /* mayShed= */ false).prices().get(t).get(bus);

    for (double moreMw : List.of(-market.stepMw() / 8, market.stepMw() / 8)) {
      AwkwardMarket changed = market.plusLoad(market.grid().buses().get(bus).id(), t, moreMw);
      assertThat(price * moreMw)
          .isLessThan(
              TextbookLp.leastCost(changed, market.on()) - least + market.tolerance(least) / 10);
    }
  }

  @Property(tries = 200, seed = "4")
  void sheddingNeverAddsToTheViolationOrTheCost(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = AwkwardMarket.of(dice, dice.between(0, 30), dice.between(1, 24));
    PricedDispatch firm = dispatch(market, /* mayShed= */ false);

    PricedDispatch shed = dispatch(market, /* mayShed= */ true);

    assertUnitsKeepTheirRules(market, shed);
    assertThat(shed.violationMw()).isLessThan(firm.violationMw() + 1e-3);
    assertThat(shed.cost()).isLessThan(firm.cost() + market.tolerance(firm.cost()));
  }
}
