package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Bidding;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** Unit U costs 100 + 10 P + 0.05 P^2, so its marginal cost rises from 10 to 30 at 200 MW. */
class BidCurvesTest {
  private static final CostCurve COST = new CostCurve.Quadratic(100, 10, 0.05);
  private static final Bidding MARKUP = new Bidding("markup", 0.5, 0);

  private final UnitBuilder unit = unit("U", "1").output(0, 200).cost(COST).startupCost(40);

  private static UnitBid bid(CompanyBuilder company) {
    return new GencoAgent(company.build()).firstAnswer().bid().units().get(0);
  }

  @Test
  void hoursOnAndOffShareOneCurveOfTwoPoints() {
    unit.inHour(3, new Availability(0, 120, false));
    UnitBid bid = bid(company("G", 21, 1, 27).owning(unit).bidding(MARKUP));

    assertThat(bid.commitment()).containsExactly(true, false, true);
    assertThat(bid.curves())
        .containsExactly(new BidCurve(150, Series.of(0, 200), Series.of(15, 45)));
    assertThat(bid.curveOfHour()).containsExactly(0, 0, 0);
  }

  @Test
  void aSpreadIsAStepThatLeavesTheCostOfThePreferredOutput() {
    BidCurve curve =
        bid(company("G", 20).owning(unit).bidding(new Bidding("marginal_cost", null, 2))).curve(0);

    assertThat(curve.outputsMw()).isEqualTo(Series.of(0, 100, 100, 200));
    assertThat(curve.prices()).isEqualTo(Series.of(8, 18, 22, 32));
    assertThat(curve.cost(100)).isEqualTo(100 + 1000 + 500);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-8, 0, 0.001, 8})
  void aMarkupRaisesTheOtherPricesAtAnyMarginalCost(double marginalCost) {
    unit.cost(new CostCurve.Quadratic(100, marginalCost, 0));
    UnitBid bid = bid(company("G", 20).owning(unit).bidding(MARKUP));

    assertThat(bid.curve(0).noLoad()).isEqualTo(150);
    assertThat(bid.switching().startAfter(1)).isEqualTo(60);
  }

  @Test
  void aStartTakesTheMeanOfTheHoursFactors() {
    // At the kink, lambda1 is (30 - 20) / 20 in the hour with the cap, and 0 in the other.
    unit.output(0, 100)
        .cost(new CostCurve.Piecewise(Series.of(0, 50, 100), Series.of(8, 508, 1508)));
    UnitBid bid = bid(company("G", 30, 30).owning(unit).maxGeneration(1, 50));

    assertThat(bid.curves()).map(BidCurve::noLoad).containsExactly(12.0, 8.0);
    assertThat(bid.switching().startAfter(1)).isEqualTo(40 * 1.25);
  }

  @Test
  void aStrategyThatIsNotLinearBendsTheCurve() {
    BidCurve curve = StrategicCurve.of(BidCurve.of(COST, 200), 110, cost -> Math.max(21, cost));

    assertThat(curve).isEqualTo(new BidCurve(0, Series.of(0, 110, 200), Series.of(21, 21, 30)));
  }

  @Test
  void answersThatFallAreLevelledToThePriceAtThePreferredOutput() {
    assertThat(StrategicCurve.of(BidCurve.of(COST, 200), 50, cost -> 100 - cost))
        .isEqualTo(BidCurve.flat(85));
  }

  @Test
  void aPriceBelowZeroMakesTheOtherPricesZeroAndNotNegative() {
    assertThat(BidPrices.factor(cost -> -5, 10, 20)).isZero();
  }

  @Property(tries = 100, seed = "5")
  void aTruthfulCurveEqualsTheCostAndPrintsExactly(@ForAll long seed) {
    Dice dice = new Dice(seed);
    double slope = dice.between(-50, 200) / 7.0;
    double kinkMw = dice.between(40, 250) / 3.0;
    double atKink = 90 + slope * (kinkMw - 10);
    double atMax = atKink + (slope + dice.between(0, 30) / 7.0) * (100 - kinkMw);
    CostCurve cost =
        dice.oneIn(2)
            ? new CostCurve.Quadratic(dice.between(0, 99) / 7.0, slope, dice.between(0, 9) / 70.0)
            : new CostCurve.Piecewise(Series.of(10, kinkMw, 100), Series.of(90, atKink, atMax));
    UnitBid bid =
        bid(
            company("G", dice.series(2, -10, 50))
                .owning(unit("U", "1").output(10, 100).cost(cost)));

    assertThat(bid.curves()).hasSize(1);
    BidCurve curve = bid.curve(0);
    for (int mw = 10; mw <= 100; mw += 5) {
      assertThat(curve.cost(mw)).isCloseTo(cost.cost(mw), within(1e-4));
    }
    assertThat(curve.prices().toArray()).isSorted();
    assertThat(DoubleStream.concat(curve.outputsMw().stream(), curve.prices().stream()))
        .allMatch(number -> Double.parseDouble(Numbers.text(number)) == number);
  }
}
