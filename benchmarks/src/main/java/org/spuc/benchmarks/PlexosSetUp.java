package org.spuc.benchmarks;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;

/** The changes that make an import of RTS-GMLC the problem that PLEXOS solved. */
final class PlexosSetUp {
  private final PlexosSolution plexos;

  PlexosSetUp(PlexosSolution plexos) {
    this.plexos = plexos;
  }

  /** Wind, sun and water are imported with no ramp limit. */
  static boolean isThermal(Unit unit) {
    return unit.limits().rampUpMw() < Numbers.NO_LIMIT;
  }

  /** Every start costs a cold start, and every stop the same. */
  static Scenario withColdStartsAndStops(Scenario scenario) {
    return withThermal(
        scenario,
        unit -> {
          double cold = unit.switching().startAfter(Integer.MAX_VALUE);
          return new Unit(
              unit.id(),
              unit.bus(),
              unit.limits(),
              unit.costs(),
              SwitchingCosts.flat(cold, cold),
              unit.spinningMaxMw(),
              unit.nonSpinningMaxMw(),
              unit.fuel(),
              unit.emission());
        });
  }

  static Scenario withAllOn(Scenario scenario) {
    return withThermal(
        scenario,
        unit ->
            unit.withLimits(
                unit.limits().withInitialState(unit.limits().minUpH(), /* initialMw= */ null)));
  }

  /** Each unit has been as it is in PLEXOS's first hour for just long enough to be free. */
  Scenario withInitialState(Scenario scenario) {
    return withThermal(
        scenario,
        unit -> {
          OperatingLimits limits = unit.limits();
          return unit.withLimits(
              limits.withInitialState(
                  plexos.on(unit.id(), 0) ? limits.minUpH() : -limits.minDownH(),
                  /* initialMw= */ null));
        });
  }

  /**
   * Each unit must run in the hours in which PLEXOS ran it, and cannot in the others. One that it
   * never ran is left out.
   */
  Scenario withCommitment(Scenario scenario) {
    Scenario running =
        withCompanies(
            scenario,
            company ->
                company.withUnits(
                    company.units().stream()
                        .filter(
                            unit ->
                                !isThermal(unit)
                                    || IntStream.range(0, company.hours())
                                        .anyMatch(t -> plexos.on(unit.id(), t)))
                        .toList()));
    return withThermal(
        running,
        unit -> {
          Availability usual = unit.limits().at(0);
          Availability on = new Availability(usual.minMw(), usual.maxMw(), /* mustRun= */ true);
          return unit.withLimits(
              unit.limits()
                  .withHours(
                      IntStream.range(0, scenario.calendar().hours())
                          .mapToObj(t -> plexos.on(unit.id(), t) ? on : Availability.OUT)
                          .toList()));
        });
  }

  /** Every GENCO expects PLEXOS's prices. */
  Scenario withPricesAsForecasts(Scenario scenario) {
    return withCompanies(
        scenario,
        company ->
            company.withForecastsByBus(
                bus ->
                    IntStream.range(0, company.hours())
                        .mapToObj(t -> new Forecast(plexos.price(bus, t), 0, 0))
                        .toList()));
  }

  static Scenario withCompanies(Scenario scenario, UnaryOperator<Company> change) {
    return scenario.withCompanies(scenario.companies().stream().map(change).toList());
  }

  private static Scenario withThermal(Scenario scenario, UnaryOperator<Unit> change) {
    return withCompanies(
        scenario,
        company ->
            company.withUnits(
                company.units().stream()
                    .map(unit -> isThermal(unit) ? change.apply(unit) : unit)
                    .toList()));
  }
}
