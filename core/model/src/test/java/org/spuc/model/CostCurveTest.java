package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostCurveTest {
  private static final CostCurve KINKED =
      new CostCurve.Piecewise(Series.of(10, 50, 100), Series.of(200, 600, 1600));

  @Test
  void aKinkHasOneSlopeBelowAndAnotherAbove() {
    assertThat(KINKED.cost(75)).isEqualTo(1100);
    assertThat(KINKED.slopeBelow(50)).isEqualTo(10);
    assertThat(KINKED.slopeAbove(50)).isEqualTo(20);
    assertThat(KINKED.bestOutput(15, 10, 100)).isEqualTo(50);
  }

  @Test
  void chordsStayWithinTheStatedErrorOfAQuadratic() {
    CostCurve curve = new CostCurve.Quadratic(89, 14.8, 0.12);
    List<Double> points = new ArrayList<>(List.of(28.0));
    points.addAll(curve.breakpoints(28, 200, 0.5));
    points.add(200.0);
    for (int i = 1; i < points.size(); i++) {
      double chordMiddle = (curve.cost(points.get(i - 1)) + curve.cost(points.get(i))) / 2;
      assertThat(chordMiddle - curve.cost((points.get(i - 1) + points.get(i)) / 2))
          .isBetween(0.0, 0.5);
    }
  }

  @Test
  void aStartIsPricedByTheHoursOffBeforeIt() {
    SwitchingCosts costs =
        new SwitchingCosts(List.of(new StartupCost(1, 100), new StartupCost(3, 400)), 7);
    assertThat(costs.byHour(-2, List.of(false, true, false, true))).containsExactly(0, 400, 7, 100);
  }
}
