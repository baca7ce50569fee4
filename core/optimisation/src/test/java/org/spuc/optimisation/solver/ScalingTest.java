package org.spuc.optimisation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A load of 150. One unit gives up to 100 at 10. Another gives 60 to 120 at 30 once it has paid 480
 * to start, and a third up to 200 at 50.
 */
class ScalingTest {
  @ParameterizedTest
  @CsvSource({"1e-4, 0.01", "1e-4, 100", "1, 1e-6", "1e5, 0.01", "1e5, 1000"})
  void theAnswerAndItsDualsComeBackInTheCallersUnits(double mw, double money) {
    try (Program program = new Program()) {
      Expression cheap = program.upTo(100 * mw);
      Expression block = program.nonNegative();
      Expression dear = program.upTo(200 * mw);
      Expression on = program.binary();
      program.atMost(block, on.times(120 * mw));
      program.atMost(on.times(60 * mw), block);
      Row balance = program.row(cheap.plus(block).plus(dear), 150 * mw, 150 * mw);
      program.minimise(
          cheap.times(10).plus(30, block).plus(50, dear).plus(480 * mw, on).times(money));

      // The relaxation spreads the start over 120.
      Solution relaxed = program.solveLp().orElseThrow();
      assertThat(relaxed.dual(balance) / money).isCloseTo(34, within(1e-4));
      assertThat(relaxed.reducedCost(cheap) / money).isCloseTo(-24, within(1e-4));

      Solution whole =
          Scip.solve(program, new Effort(Effort.Aim.PROVEN, 0, 0, 100), null).orElseThrow();
      assertThat(whole.value(block) / mw).isCloseTo(60, within(1e-6));
      assertThat(whole.objective() / mw / money).isCloseTo(900 + 1800 + 480, within(0.1));
    }
  }
}
