package org.spuc.optimisation.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;

class PriceSearchTest {
  private static PricedDispatch hull(GridBuilder market, List<Unit> units) {
    PowerSystem system = new PowerSystem(market.grid(), market.demand());
    GridRows grid = GridRows.of(system, WarmStart.cold(system));
    return new PriceSearch(
            grid,
            PriceTaker.of(units.stream().map(PricedUnit::atCost).toList()),
            new int[units.size()],
            new OtherSupply(grid),
            1e7)
        .clearMarket()
        .relaxed();
  }

  /** The marginal unit's start is spread over its 100 MW: 20 + 1,000 / 100. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 100})
  void theHullsPriceIsTheSameInAnyCurrency(double dollar) {
    Unit only =
        unit("A", "1")
            .output(50, 100)
            .initialH(-1)
            .costPerMwh(20 * dollar)
            .startupCost(1000 * dollar)
            .build(1);

    PricedDispatch priced = hull(GridBuilder.oneBus().load("1", 60), List.of(only));

    assertThat(priced.prices().get(0).get(0) / dollar).isCloseTo(30, within(0.01));
  }

  /** Long runs under a level load leave directions in which the dual has no curvature. */
  @Property(tries = 25, seed = "1")
  void theSearchGoesOnUntilTheBalanceHolds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int hours = 12;
    List<Unit> units = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      double maxMw = dice.between(50, 200);
      units.add(
          unit("U" + i, "1")
              .output(maxMw / 2, maxMw)
              .initialH(-9)
              .minimumTimes(dice.between(3, 8), dice.between(1, 4))
              .costPerMwh(dice.between(10, 60))
              .startupCost(dice.between(0, 600))
              .build(hours));
    }
    double[] loadMw = new double[hours];
    Arrays.setAll(loadMw, t -> t > 2 && t < 8 ? 200 : dice.between(200, 390));

    PricedDispatch priced = hull(GridBuilder.oneBus().load("1", loadMw), units);

    for (int t = 0; t < hours; t++) {
      assertThat(priced.hours().get(t).unitMw().sum())
          .isCloseTo(loadMw[t], within(0.01 + 1e-3 * loadMw[t]));
    }
  }

  @Test
  void theExactResponseIsTheSlopeOfTheExpectedOutputs() {
    PriceTaker taker =
        new PriceTaker(
            PricedUnit.atCost(
                unit("A", "1")
                    .output(40, 100)
                    .initialH(-5)
                    .minimumTimes(3, 2)
                    .startAndStopLimits(60, 50)
                    .costPerMwh(20)
                    .startupCost(300)
                    .build(6)));
    double[] prices = {18.5, 24, 21, 16, 19, 26};
    double softness = 3;
    SoftChoice choice = new SoftChoice(6);
    Response response = new Response(6, 1);
    choice.choose(taker.hours, taker.graph, prices, softness);
    choice.addExactlyTo(taker.graph, new double[6], response, softness * 100);
    Series beforeMw = choice.expected().energyMw();

    double[] direction = {1, -2, 0.5, 3, -1, 1};
    Arrays.setAll(prices, t -> prices[t] + 1e-6 * direction[t]);
    choice.choose(taker.hours, taker.graph, prices, softness);

    assertThat(response.times(direction))
        .containsExactly(
            Series.generate(6, t -> (choice.expectedMw(t) - beforeMw.get(t)) / 1e-6).toArray(),
            within(1e-3));
  }
}
