package org.spuc.optimisation.prices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.assertj.core.data.Offset;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.optimisation.oracle.AwkwardMarket;
import org.spuc.optimisation.oracle.Commitments;
import org.spuc.optimisation.oracle.TextbookLp;
import org.spuc.testing.Dice;

/** One unit's best schedule, against a linear program for each commitment that it can follow. */
class PriceTakerTest {
  private static final double STEP_MW = 10;
  private static final Offset<Double> CENT = within(0.01);

  @Property(tries = 300, seed = "1")
  void itFindsTheBestOfAllSchedulesOrSaysThatThereIsNone(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int hours = dice.between(1, 7);
    Unit unit = AwkwardMarket.randomUnit(dice, "U", "1", hours, STEP_MW);
    double[] prices = dice.series(hours, -30, 80);
    PriceTaker taker = new PriceTaker(PricedUnit.atCost(unit));
    double least = NO_LIMIT;
    for (List<Boolean> on : Commitments.all(unit)) {
      double netCost =
          Commitments.startsAndStops(unit, on) + TextbookLp.leastNetCost(unit, on, prices);
      assertThat(taker.bestWith(on, t -> prices[t]).orElseThrow().netCost())
          .isCloseTo(netCost, CENT);
      least = Math.min(least, netCost);
    }

    Statistics.label("feasible")
        .collect(least < NO_LIMIT)
        .coverage(
            cases -> {
              cases.check(true).count(count -> count >= 50);
              cases.check(false).count(count -> count >= 3);
            });
    if (least == NO_LIMIT) {
      assertThatThrownBy(() -> taker.best(t -> prices[t]))
          .hasMessageContaining("unit U has no schedule");
      return;
    }
    UnitSchedule best = taker.best(t -> prices[t]);
    assertThat(best.netCost()).isCloseTo(least, CENT);
    assertKeepsItsRules(unit, best, prices);
    assertThat(taker.unrampedNetCost(t -> prices[t])).isLessThan(least + CENT.value);
    assertThat(Commitments.allowed(unit, taker.goodCommitment(t -> prices[t]))).isTrue();
  }

  @Property(tries = 20, seed = "2")
  void overAWeekItKeepsItsRulesAndBeatsAnotherSchedule(@ForAll long seed) {
    Dice dice = new Dice(seed);
    AwkwardMarket market = AwkwardMarket.of(dice, 1, 168);
    Unit unit = market.units().get(0);
    List<Boolean> other = market.on().get(0);
    double[] prices = dice.series(168, -30, 80);

    UnitSchedule best = new PriceTaker(PricedUnit.atCost(unit)).best(t -> prices[t]);

    assertKeepsItsRules(unit, best, prices);
    double otherCost =
        Commitments.startsAndStops(unit, other) + TextbookLp.leastNetCost(unit, other, prices);
    assertThat(best.netCost()).isLessThan(otherCost + CENT.value * Math.max(1, market.stepMw()));
  }

  private static void assertKeepsItsRules(Unit unit, UnitSchedule schedule, double[] prices) {
    List<Boolean> on = schedule.on();
    Series mw = schedule.outputMw();
    assertThat(Commitments.allowed(unit, on)).isTrue();
    assertThat(Commitments.excessMw(unit, on, mw::get)).isLessThan(1e-6);
    assertThat(schedule.netCost())
        .isCloseTo(
            Commitments.startsAndStops(unit, on)
                + Commitments.runningCost(unit, on, mw::get)
                - Series.generate(prices.length, t -> prices[t] * mw.get(t)).sum(),
            CENT);
  }
}
