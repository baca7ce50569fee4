package org.spuc.optimisation.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.interior.DispatchProblem;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.UseCap;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/**
 * One bus with a load of 50 MW in each of two hours. Hydro costs 5 and uses 2 units of water for
 * each MWh. Gas costs 30 for its first 10 MW and 40 for the rest.
 */
class UseCapTest {
  private static final double VIOLATION = 1000;

  private static PowerSystem system(double size) {
    GridBuilder bus = GridBuilder.oneBus().load("1", 50 * size, 50 * size);
    return new PowerSystem(bus.grid(), bus.demand());
  }

  private static Resource unit(Band band) {
    Unit unit = UnitBuilder.unit("U", "1").output(0, band.highMw()).initialH(1).build(2);
    return Resource.unit(0, unit.limits(), List.of(true, true), t -> band, 0);
  }

  private static UseCap water(int firstT, int endT, double most) {
    return new UseCap(firstT, endT, new TreeMap<>(Map.of(0, 2.0)), most);
  }

  private static PricedDispatch dispatch(double size, double gasMw, UseCap... caps) {
    PowerSystem system = system(size);
    GridRows grid = GridRows.of(system, WarmStart.cold(system));
    Band gas =
        new Band.Builder(0, 0, 2).add(10 * size, 30, 0).add((gasMw - 10) * size, 40, 0).build();
    return EconomicDispatch.solve(
        grid,
        List.of(unit(Band.upTo(100 * size, 5)), unit(gas)),
        new OtherSupply(grid),
        List.of(caps),
        VIOLATION,
        BlockSolver.here(system));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 100_000})
  void aLimitThatBindsSetsThePriceInAMarketOfAnySize(double size) {
    PricedDispatch dispatch = dispatch(size, 100, water(0, 2, 120 * size));

    // 60 MWh at 5, 20 at 30 and 20 at 40. Two more units of water would save 40 - 5.
    assertThat(dispatch.cost() / size).isCloseTo(1700, within(1e-4));
    assertThat(dispatch.prices().get(1).get(0)).isCloseTo(40, within(1e-5));
    assertThat(dispatch.usePrices().get(0)).isCloseTo(17.5, within(1e-5));
    assertThat(dispatch.violationMw()).isZero();
  }

  @Test
  void eachLimitCountsItsOwnHoursAndOneWithRoomHasNoPrice() {
    PricedDispatch dispatch = dispatch(1, 100, water(0, 2, 500), water(1, 2, 90));

    assertThat(dispatch.cost()).isCloseTo(95 * 5 + 5 * 30, within(1e-4));
    assertThat(dispatch.prices().get(0).get(0)).isCloseTo(5, within(1e-5));
    assertThat(dispatch.usePrices().toArray())
        .containsExactly(new double[] {0, 12.5}, within(1e-5));
  }

  @Test
  void aLimitThatLeavesTooLittleIsAViolation() {
    // Gas gives 40 MWh and the water 30, which leaves 30 to be missed.
    assertThat(dispatch(1, 20, water(0, 2, 60)).violationMw()).isCloseTo(30, within(1e-4));
  }

  @Test
  void theSecondMethodKeepsALimitAndPricesASlope() {
    PowerSystem system = system(1);
    Band hydro = Band.upTo(100, 5);
    Band gas = new Band.Builder(0, 0, 1).add(100, 30, 50).build();
    DispatchProblem problem =
        new DispatchProblem(
            GridRows.of(system, WarmStart.cold(system)),
            List.of(
                new Slot(0, 0, hydro),
                new Slot(0, 1, hydro),
                new Slot(0, 0, gas),
                new Slot(0, 1, gas)),
            List.of(),
            List.of(new UseRow(0, 2, List.of(new UseRow.Term(0, 2, 1)), 66)),
            VIOLATION);

    // Gas gives 17 MW in each hour, at 30 + 17 / 2.
    assertThat(SimplexDispatch.solve(problem).multipliers().toArray())
        .containsExactly(new double[] {38.5, 38.5, -33.5}, within(1e-3));
  }
}
