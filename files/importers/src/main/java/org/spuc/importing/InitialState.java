package org.spuc.importing;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.spuc.model.MarketRules;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.CommitmentProblem;
import org.spuc.optimisation.commitment.FirmReserve;
import org.spuc.optimisation.commitment.LeastCostCommitment;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;

/**
 * Finds a state before hour 1 for a source that gives none. If every unit began running, no start
 * cost would deter a GENCO from keeping too many on, and the first day would cost far more than the
 * rest.
 */
final class InitialState {
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 1e-2, /* mostMilps= */ 0, Effort.Aim.QUICK, /* scarcityWeight= */ 0);

  private InitialState() {}

  /**
   * Takes a source whose units all run and are free to stop. Those that the first day's least-cost
   * schedule leaves off at its end are off instead, as if the day before had been alike, and are
   * free to start.
   */
  static Source fitted(Source source) {
    Set<String> stopped = offAtTheEnd(source.day(1));
    return new Source(
        source.name(),
        source.grid(),
        source.demand(),
        source.units().stream()
            .map(unit -> stopped.contains(unit.id()) ? off(unit) : unit)
            .toList(),
        source.stores(),
        source.days());
  }

  private static Set<String> offAtTheEnd(Source day) {
    PowerSystem system = new PowerSystem(day.grid(), day.demand());
    Series zeros = Series.of(new double[system.hours()]);
    List<PricedUnit> units =
        day.units().stream()
            .map(unit -> RelaxedPrices.atCost(unit, day.demand().reserveSale(), zeros))
            .toList();
    CommitmentProblem problem =
        new CommitmentProblem(
            system,
            WarmStart.cold(system),
            units,
            List.of(),
            new Penalties(MarketRules.DEFAULT.valueOfLostLoad()),
            day.stores().stream().map(store -> store.bidAtCost(zeros)).toList(),
            List.of());
    return FirmReserve.solve(problem, AIM).best().targets(units).stream()
        .filter(target -> !target.on().get(system.hours() - 1))
        .map(UnitTarget::unit)
        .collect(Collectors.toSet());
  }

  private static Unit off(Unit unit) {
    OperatingLimits limits = unit.limits();
    return unit.withLimits(limits.withInitialState(-limits.minDownH(), /* initialMw= */ null));
  }
}
