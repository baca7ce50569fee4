package org.spuc.optimisation.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spuc.model.Bus;
import org.spuc.model.CostCurve;
import org.spuc.model.Unit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.oracle.AwkwardMarket;
import org.spuc.optimisation.oracle.TextbookLp;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/** A grid with so many sites that its limits are added on the way to the solution. */
class LargeGridTest {
  private static final int BUSES = 60;
  private static final int HOURS = 3;

  @Property(tries = 4, seed = "1")
  void aCongestedRingWithChordsHasTheCostOfTheLinearProgram(@ForAll long seed) {
    Dice dice = new Dice(seed);
    GridBuilder ring = new GridBuilder();
    IntStream.rangeClosed(1, BUSES).forEach(bus -> ring.zone(Bus.ONE_ZONE, "" + bus));
    List<Unit> units = new ArrayList<>();
    for (int bus = 1; bus <= BUSES; bus++) {
      for (int span : List.of(1, 7)) {
        String id = bus + "+" + span;
        int limitMw = dice.between(3, 12);
        ring.line(id, "" + bus, "" + ((bus + span - 1) % BUSES + 1), dice.between(1, 3) / 10.0);
        ring.limit(id, limitMw, limitMw);
      }
      ring.load("" + bus, dice.series(HOURS, 20, 40));
      units.add(
          UnitBuilder.unit("U" + bus, "" + bus)
              .output(0, 80)
              .cost(new CostCurve.Quadratic(0, dice.between(10, 60), 0))
              .ramps(20, 20)
              .initialH(1)
              .build(HOURS));
    }
    List<Boolean> on = Collections.nCopies(HOURS, true);
    PowerSystem system = new PowerSystem(ring.grid(), ring.demand());
    GridRows grid = GridRows.of(system, WarmStart.cold(system));
    List<Resource> resources =
        units.stream()
            .map(
                unit ->
                    Resource.unit(
                        system.topology().bus(unit.bus()),
                        unit.limits(),
                        on,
                        PricedUnit.atCost(unit)::band,
                        0))
            .toList();

    PricedDispatch dispatch = EconomicDispatch.solve(grid, resources, new OtherSupply(grid), 3e7);

    AwkwardMarket market =
        new AwkwardMarket(
            ring.grid(),
            ring.demand(),
            units,
            Collections.nCopies(BUSES, on),
            1,
            List.of(),
            List.of());
    assertThat(dispatch.limits()).hasSizeGreaterThan(30);
    assertThat(dispatch.cost()).isCloseTo(TextbookLp.leastCost(market, market.on()), within(0.01));
  }
}
