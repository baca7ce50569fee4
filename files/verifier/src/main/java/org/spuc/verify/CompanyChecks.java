package org.spuc.verify;

import static org.spuc.verify.Faults.GRID_TOLERANCE_MW;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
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
                  + (hoursOffBefore(i, t) > 0 ? usage.perStart() : 0);
        }
      }
    }
    return total;
  }

  private int hoursOffBefore(int unit, int t) {
    int hours = 0;
    while (hours < t && !units.get(unit).get(t - 1 - hours).on()) {
      hours++;
    }
    return hours < t ? hours : hours + Math.max(0, -company.units().get(unit).limits().initialH());
  }

  double profit() {
    double profit = 0;
    for (int t = 0; t < company.hours(); t++) {
      Position position = company.positions().get(t);
      profit +=
          (position.contractPrice() - company.forecasts().get(t).energy()) * position.contractMw();
      for (int i = 0; i < units.size(); i++) {
        Forecast price = company.forecastsAt(company.units().get(i).bus()).get(t);
        UnitHour hour = units.get(i).get(t);
        profit +=
            price.energy() * hour.preferredMw()
                + price.spinning() * hour.spinningMw()
                + price.nonSpinning() * hour.nonSpinningMw()
                - cost(i, t);
      }
    }
    return profit;
  }

  private double cost(int index, int t) {
    Unit unit = company.units().get(index);
    UnitHour hour = units.get(index).get(t);
    CostCurve curve = unit.costs().get(t);
    double called = company.reserveCallProbability();
    int hoursOff = hoursOffBefore(index, t);
    if (!hour.on()) {
      double max = unit.limits().hours().get(t).maxMw();
      return (hoursOff == 0 ? unit.switching().shutdown() : 0)
          + (max > 0 ? called * hour.nonSpinningMw() * at(curve, max) / max : 0);
    }
    List<StartupCost> steps = unit.switching().startup();
    double start =
        hoursOff == 0
            ? 0
            : steps.stream()
                .filter(step -> step.hoursOff() <= hoursOff)
                .reduce(steps.get(0), (shorter, longer) -> longer)
                .cost();
    return start
        + (1 - called) * at(curve, hour.preferredMw())
        + called * at(curve, hour.preferredMw() + hour.spinningMw() + hour.nonSpinningMw());
  }

  private static double at(CostCurve curve, double mw) {
    if (curve instanceof CostCurve.Quadratic formula) {
      return formula.fixed() + formula.linear() * mw + formula.quadratic() * mw * mw;
    }
    Series outputs = ((CostCurve.Piecewise) curve).outputsMw();
    Series costs = ((CostCurve.Piecewise) curve).costs();
    if (outputs.size() == 1) {
      return costs.get(0);
    }
    int right =
        IntStream.range(1, outputs.size())
            .filter(i -> outputs.get(i) >= mw)
            .findFirst()
            .orElse(outputs.size() - 1);
    double share = (mw - outputs.get(right - 1)) / (outputs.get(right) - outputs.get(right - 1));
    return costs.get(right - 1) + share * (costs.get(right) - costs.get(right - 1));
  }
}
