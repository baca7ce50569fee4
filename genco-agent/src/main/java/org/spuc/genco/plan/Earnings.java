package org.spuc.genco.plan;

import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Operation;
import org.spuc.model.Position;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.model.Usage;

/** A GENCO's money on its true cost curves. */
public final class Earnings {
  private Earnings() {}

  /**
   * The profit of a plan for the units, and of the contracts, at the company's own forecast and
   * without the look-ahead.
   */
  public static double profit(Company company, Plan plan) {
    double profit = contractMargin(company, company.dayHours());
    for (int i = 0; i < company.units().size(); i++) {
      List<Operation> hours = plan.units().get(i).hours().subList(0, company.dayHours());
      Unit unit = company.units().get(i);
      profit += reserveRevenue(company, unit, hours) - costs(company, unit, hours).sum();
      for (int t = 0; t < hours.size(); t++) {
        profit += company.forecastsAt(unit.bus()).get(t).energy() * hours.get(t).preferredMw();
      }
    }
    return profit;
  }

  /**
   * What a store's schedule earns before the look-ahead at the company's own forecast, less its
   * true cost.
   */
  public static double profit(Company company, Store store, Series outputsMw) {
    List<Forecast> forecasts = company.forecastsAt(store.bus());
    Series settledMw = Series.generate(company.dayHours(), outputsMw::get);
    return -store.bidAtCost(settledMw).netCost(settledMw, t -> forecasts.get(t).energy());
  }

  /**
   * A unit's offer to a reserve market at its expected cost of being called. Reserve lies at the
   * top of the range, so a running unit takes its marginal cost at full output. No ask is negative,
   * or the ISO would buy reserve that it does not need.
   */
  public static ReserveOffer reserveAtCost(Company company, Unit unit) {
    double called =
        unit.spinningMaxMw() + unit.nonSpinningMaxMw() > 0 ? company.reserveCallProbability() : 0;
    return new ReserveOffer(
        unit.spinningMaxMw(),
        unit.nonSpinningMaxMw(),
        Series.generate(
            company.hours(),
            t -> Math.max(0, called * unit.costs().get(t).slopeBelow(unit.limits().at(t).maxMw()))),
        Series.generate(company.hours(), t -> Math.max(0, called * standbyCostPerMw(unit, t))));
  }

  public static double reserveRevenue(Company company, Unit unit, List<Operation> hours) {
    double revenue = 0;
    for (int t = 0; t < hours.size(); t++) {
      Forecast price = company.forecastsAt(unit.bus()).get(t);
      revenue +=
          price.spinning() * hours.get(t).spinningMw()
              + price.nonSpinning() * hours.get(t).nonSpinningMw();
    }
    return revenue;
  }

  /** A unit's cost in each hour: running, standing by, starting and stopping. */
  public static Series costs(Company company, Unit unit, List<Operation> hours) {
    double called = company.reserveCallProbability();
    double[] switching =
        unit.switching()
            .byHour(unit.limits().initialH(), hours.stream().map(Operation::on).toList());
    return Series.generate(
        hours.size(),
        t -> {
          Operation hour = hours.get(t);
          return switching[t]
              + (hour.on()
                  ? runningCost(unit.costs().get(t), called, hour.preferredMw(), hour.reserveMw())
                  : called * hour.nonSpinningMw() * standbyCostPerMw(unit, t));
        });
  }

  /** The fuel that a unit burns, or what it emits, over some first hours of the horizon. */
  public static double use(Unit unit, Usage usage, List<Operation> hours) {
    return use(unit, usage, hours, 0);
  }

  /** The same, for those of the hours from index {@code firstT} on. */
  static double use(Unit unit, Usage usage, List<Operation> hours, int firstT) {
    double total = 0;
    boolean before = firstT == 0 ? unit.limits().initiallyOn() : hours.get(firstT - 1).on();
    for (Operation hour : hours.subList(firstT, hours.size())) {
      total +=
          hour.on()
              ? usage.perHour()
                  + usage.perMwh() * hour.preferredMw()
                  + (before ? 0 : usage.perStart())
              : 0;
      before = hour.on();
    }
    return total;
  }

  static double runningCost(CostCurve curve, double callProbability, double mw, double reserveMw) {
    return (1 - callProbability) * curve.cost(mw) + callProbability * curve.cost(mw + reserveMw);
  }

  /** What a MW from a unit that is off costs if it is called: the average cost at full output. */
  static double standbyCostPerMw(Unit unit, int t) {
    double max = unit.limits().at(t).maxMw();
    return max > 0 ? unit.costs().get(t).cost(max) / max : 0;
  }

  /** What the contracts earn beyond the forecast price of the energy that they take. */
  static double contractMargin(Company company) {
    return contractMargin(company, company.hours());
  }

  private static double contractMargin(Company company, int hours) {
    double margin = 0;
    for (int t = 0; t < hours; t++) {
      Position position = company.positions().get(t);
      margin +=
          (position.contractPrice() - company.forecasts().get(t).energy()) * position.contractMw();
    }
    return margin;
  }
}
