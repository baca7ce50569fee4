package org.spuc.optimisation.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.GridBuilder;

class PaceTest {
  @Test
  void eachPaceFindsTheMeritOrderAndItsPrice() {
    GridBuilder bus = GridBuilder.oneBus().load("1", 150);
    PowerSystem system = new PowerSystem(bus.grid(), bus.demand());
    GridRows grid = GridRows.of(system, WarmStart.cold(system));
    List<Slot> slots =
        List.of(new Slot(0, 0, Band.upTo(100, 10)), new Slot(0, 0, Band.upTo(100, 30)));

    for (InteriorPoint.Pace pace : InteriorPoint.Pace.values()) {
      InteriorPoint.Result result =
          InteriorPoint.solve(new DispatchProblem(grid, slots, List.of(), List.of(), 3e7), pace)
              .orElseThrow();

      assertThat(result.rowSumsMw().get(0)).isCloseTo(150, within(1e-5));
      assertThat(result.multipliers().get(0)).isCloseTo(30, within(1e-5));
    }
  }
}
