package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.verify.SavedResult.UnitHour;

/** Checks a GENCO's preferred schedule against its company rules, and works out its profit anew. */
final class CompanyChecks {
  private final Company company;
  private final List<List<UnitHour>> units;
  private final Horizon horizon;

  /** The schedules must be in the same order as the company's units. */
  CompanyChecks(Company company, List<List<UnitHour>> units, Horizon horizon) {
    this.horizon = horizon;
    this.company = company;
    this.units = units;
  }

  /** A rule that its units could not keep in any schedule of theirs is put among the excused. */
  void checkRules(Faults faults, Faults excused) {
    String genco = "GENCO " + company.id();
    for (int t = 0; t < company.hours(); t++) {
      Position position = company.positions().get(t);
      String where = horizon.where(genco, t);
      double generation = total(t, UnitHour::preferredMw);
      double neededMw =
          Math.max(position.minGenerationMw(), position.contractMw() - position.maxPurchaseMw());
      boolean unavoidable =
          (generation < neededMw - GRID_TOLERANCE_MW
                  && ranges(t).stream().mapToDouble(OutputRange::mostMw).sum() < neededMw)
              || (generation > position.maxGenerationMw() + GRID_TOLERANCE_MW
                  && ranges(t).stream().mapToDouble(OutputRange::leastMw).sum()
                      > position.maxGenerationMw());
      Faults ofOutput = unavoidable ? excused : faults;
      ofOutput.within(
          "company_generation",
          where,
          "its generation",
          generation,
          position.minGenerationMw(),
          position.maxGenerationMw(),
          GRID_TOLERANCE_MW);
      ofOutput.atMost(
          "company_purchase",
          where,
          "its purchase",
          position.contractMw() - generation,
          position.maxPurchaseMw(),
          GRID_TOLERANCE_MW);
      faults.atMost(
          "company_reserve",
          where,
          "its spinning reserve",
          total(t, UnitHour::spinningMw),
          position.maxSpinningMw(),
          GRID_TOLERANCE_MW);
      faults.atMost(
          "company_reserve",
          where,
          "its non-spinning reserve",
          total(t, UnitHour::nonSpinningMw),
          position.maxNonSpinningMw(),
          GRID_TOLERANCE_MW);
    }
    for (int fromT = 0; fromT < horizon.planned(); fromT += horizon.settled()) {
      checkUse(new Limit("fuel", Unit::fuel, company.fuelLimit()), fromT, faults, excused);
      checkUse(
          new Limit("emission", Unit::emission, company.emissionLimit()), fromT, faults, excused);
    }
  }

  private record Limit(String name, Function<Unit, Usage> rates, double most) {}

  /** The day has the whole limit, and so has each further day of the look-ahead. */
  private void checkUse(Limit limit, int fromT, Faults faults, Faults excused) {
    int toT = Math.min(horizon.planned(), fromT + horizon.settled());
    double used = use(limit.rates(), fromT, toT);
    double tolerance = GRID_TOLERANCE_MW + 1e-7 * used;
    if (used > limit.most() + tolerance) {
      (leastUse(limit.rates(), fromT, toT) > limit.most() ? excused : faults)
          .atMost(
              limit.name() + "_limit",
              "GENCO "
                  + company.id()
                  + (fromT == 0 ? "" : ", from hour " + horizon.hour(fromT) + " (look-ahead)"),
              "its " + limit.name(),
              used,
              limit.most(),
              tolerance);
    }
  }

  private List<OutputRange> ranges(int t) {
    return company.units().stream()
        .map(unit -> OutputRange.of(new Conflicts(unit.limits()).asBid(), t))
        .toList();
  }

  /** What its units use in the hours in which they have no choice but to run. */
  private double leastUse(Function<Unit, Usage> rates, int fromT, int toT) {
    double total = 0;
    for (int t = fromT; t < toT; t++) {
      List<OutputRange> ranges = ranges(t);
      for (int i = 0; i < ranges.size(); i++) {
        Usage usage = rates.apply(company.units().get(i));
        total +=
            ranges.get(i).mustRun()
                ? usage.perHour() + usage.perMwh() * ranges.get(i).leastMw()
                : 0;
      }
    }
    return total;
  }

  private double total(int t, ToDoubleFunction<UnitHour> quantity) {
    return units.stream().mapToDouble(hours -> quantity.applyAsDouble(hours.get(t))).sum();
  }

  private double use(Function<Unit, Usage> rates, int fromT, int toT) {
    double total = 0;
    for (int i = 0; i < units.size(); i++) {
      Usage usage = rates.apply(company.units().get(i));
      for (int t = fromT; t < toT; t++) {
        UnitHour hour = units.get(i).get(t);
        if (hour.on()) {
          total +=
              usage.perHour()
                  + usage.perMwh() * hour.preferredMw()
                  + (onBefore(i, t) ? 0 : usage.perStart());
        }
      }
    }
    return total;
  }

  private boolean onBefore(int unit, int t) {
    return t == 0
        ? company.units().get(unit).limits().initialH() > 0
        : units.get(unit).get(t - 1).on();
  }

  /** That of the settled hours. The schedules must be in the same order as the company's stores. */
  double profit(List<List<UnitHour>> stores) {
    double profit = 0;
    for (int t = 0; t < horizon.settled(); t++) {
      Position position = company.positions().get(t);
      profit +=
          (position.contractPrice() - company.forecasts().get(t).energy()) * position.contractMw();
    }
    for (int i = 0; i < units.size(); i++) {
      Unit unit = company.units().get(i);
      List<UnitHour> hours = units.get(i).subList(0, horizon.settled());
      profit -=
          TrueCosts.of(
              unit,
              company.reserveCallProbability(),
              hours,
              UnitHour::preferredMw,
              UnitHour::plannedReserve);
      for (int t = 0; t < horizon.settled(); t++) {
        Forecast price = company.forecastsAt(unit.bus()).get(t);
        UnitHour hour = hours.get(t);
        profit +=
            price.energy() * hour.preferredMw()
                + price.spinning() * hour.spinningMw()
                + price.nonSpinning() * hour.nonSpinningMw();
      }
    }
    for (int i = 0; i < stores.size(); i++) {
      Store store = company.stores().get(i);
      profit -=
          TrueCosts.of(store, stores.get(i).subList(0, horizon.settled()), UnitHour::preferredMw);
      for (int t = 0; t < horizon.settled(); t++) {
        profit +=
            company.forecastsAt(store.bus()).get(t).energy() * stores.get(i).get(t).preferredMw();
      }
    }
    return profit;
  }
}
