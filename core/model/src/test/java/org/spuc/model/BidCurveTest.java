package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidCurveTest {
  /** 10 rising to 20 over the first 50 MW, then a step to 30. */
  private static final BidCurve CURVE =
      new BidCurve(100, Series.of(0, 50, 50), Series.of(10, 20, 30));

  @Test
  void theCostIsTheNoLoadPriceAndTheAreaUnderTheCurve() {
    assertThat(CURVE.cost(0)).isEqualTo(100);
    assertThat(CURVE.cost(25)).isEqualTo(100 + 25 * 12.5);
    assertThat(CURVE.cost(60)).isEqualTo(100 + 50 * 15 + 10 * 30);
    assertThat(BidCurve.steps(40, 5, 7).cost(50)).isEqualTo(40 * 5 + 10 * 7);
  }

  @Test
  void aStepHasAPriceOnEachSide() {
    assertThat(CURVE.priceBelow(50)).isEqualTo(20);
    assertThat(CURVE.priceAbove(50)).isEqualTo(30);
    assertThat(CURVE.priceAbove(25)).isEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource({"5,10", "15,25", "25,50", "30,50", "31,80"})
  void theBestOutputIsWhereTheCurveReachesThePrice(double price, double mw) {
    assertThat(CURVE.bestOutput(price, 10, 80)).isEqualTo(mw);
  }

  @Test
  void aChargeForMovingAddsToTheCostOnBothSides() {
    BidCurve charged = CURVE.plusMoveFrom(25, 2, 3);

    assertThat(charged.cost(15)).isCloseTo(100 + 15 * 11.5 + 10 * 2, within(1e-9));
    assertThat(charged.cost(60)).isCloseTo(1150 + 35 * 3, within(1e-9));
  }

  @Test
  void theCurveOfATrueCostAsksThatCost() {
    CostCurve stepped = new CostCurve.Piecewise(Series.of(20, 50, 80), Series.of(500, 800, 1400));

    assertThat(BidCurve.of(stepped, 80).cost(20)).isCloseTo(500, within(1e-9));
    assertThat(BidCurve.of(stepped, 80).cost(65)).isCloseTo(1100, within(1e-9));
    assertThat(BidCurve.of(new CostCurve.Quadratic(7, 10, 0.2), 200).cost(20))
        .isCloseTo(287, within(1e-9));
  }
}
