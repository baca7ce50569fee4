package org.spuc.optimisation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import org.junit.jupiter.api.Test;

class GlopTest {
  private static final String GIVES_UP = "use_preprocessing:false max_deterministic_time:0";

  @Test
  void aFailedSolveIsTriedAgainOnAWholeNewCopy() {
    try (Program program = new Program();
        Glop glop = new Glop(program)) {
      Expression x = program.nonNegative();
      Expression y = program.nonNegative();
      Row row = program.row(x.plus(2, y), -NO_LIMIT, 14);
      program.row(y.plus(3, x), -NO_LIMIT, 12);
      program.minimise(x.plus(y).times(-1));

      assertThatThrownBy(() -> glop.solve(List.of(GIVES_UP))).isInstanceOf(SolverException.class);
      Solution solution = glop.solve(List.of(GIVES_UP, "")).orElseThrow();

      // The rows cross at (2, 6), and 2/5 of the first with 1/5 of the second is x + y.
      assertThat(solution.objective()).isCloseTo(-8, within(1e-9));
      assertThat(solution.dual(row)).isCloseTo(-0.4, within(1e-9));
    }
  }
}
