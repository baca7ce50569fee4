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

  /** The schedules must be in the same order as the company's units. */
  CompanyChecks(Company company, List<List<UnitHour>> units) {
    this.company = company;
    this.units = units;
  }

  void checkRules(Faults faults) {
    String genco = "GENCO " + company.id();
    for (int t = 0; t < company.hours(); t++) {
      Position position = company.positions().get(t);
      String where = genco + ", hour " + (t + 1);
      double generation = total(t, UnitHour::preferredMw);
      faults.within(
          "company_generation",
          where,
          "its generation",
          generation,
          position.minGenerationMw(),
          position.maxGenerationMw(),
          GRID_TOLERANCE_MW);
      faults.atMost(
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
    faults.atMost(
        "fuel_limit",
        genco,
        "its fuel",
        use(Unit::fuel),
        company.fuelLimit(),
        GRID_TOLERANCE_MW + 1e-7 * use(Unit::fuel));
    faults.atMost(
        "emission_limit",
        genco,
        "its emission",
        use(Unit::emission),
        company.emissionLimit(),
        GRID_TOLERANCE_MW + 1e-7 * use(Unit::emission));
  }

  private double total(int t, ToDoubleFunction<UnitHour> quantity) {
    return units.stream().mapToDouble(hours -> quantity.applyAsDouble(hours.get(t))).sum();
  }

  private double use(Function<Unit, Usage> rates) {
    double total = 0;
    for (int i = 0; i < units.size(); i++) {
      Usage usage = rates.apply(company.units().get(i));
      for (int t = 0; t < company.hours(); t++) {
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

  /** The schedules must be in the same order as the company's stores. */
  double profit(List<List<UnitHour>> stores) {
    double profit = 0;
    for (int t = 0; t < company.hours(); t++) {
      Position position = company.positions().get(t);
      profit +=
          (position.contractPrice() - company.forecasts().get(t).energy()) * position.contractMw();
    }
    for (int i = 0; i < units.size(); i++) {
      Unit unit = company.units().get(i);
      List<UnitHour> hours = units.get(i);
      profit -=
          TrueCosts.of(
              unit,
              company.reserveCallProbability(),
              hours,
              UnitHour::preferredMw,
              UnitHour::plannedReserve);
      for (int t = 0; t < company.hours(); t++) {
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
      profit -= TrueCosts.of(store, stores.get(i), UnitHour::preferredMw);
      for (int t = 0; t < company.hours(); t++) {
        profit +=
            company.forecastsAt(store.bus()).get(t).energy() * stores.get(i).get(t).preferredMw();
      }
    }
    return profit;
  }
}
