package org.spuc.genco.plan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Operation;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.prices.UnitSchedule;

/** One unit's plans when nothing ties it to the others. They are exact, and need no solver. */
final class LoneUnit {
  /** The rounding by which a target may lie outside a range that is said to offer it. */
  private static final double ROUNDING_MW = Numbers.TOLERANCE_MW / 10;

  private final Unit unit;
  private final OperatingLimits limits;
  private final List<Forecast> forecasts;
  private final Company company;

  LoneUnit(Company company, Unit unit) {
    this.company = company;
    this.unit = unit;
    limits = unit.limits();
    forecasts = company.forecastsAt(unit.bus());
  }

  /** Whether it sells reserve outside a market. That narrows its range, so a solver plans it. */
  boolean needsSolver() {
    return company.reserveSale() == ReserveSale.OUTSIDE && sellsReserve();
  }

  /** Whether it expects to earn something in a reserve market. */
  boolean sellsToMarket() {
    return company.reserveSale() == ReserveSale.MARKET && sellsReserve();
  }

  private boolean sellsReserve() {
    return (unit.spinningMaxMw() > 0 && forecasts.stream().anyMatch(hour -> hour.spinning() > 0))
        || (unit.nonSpinningMaxMw() > 0
            && forecasts.stream().anyMatch(hour -> hour.nonSpinning() > 0));
  }

  /** The plan that earns most, for a unit that needs no solver. */
  Plan.UnitPlan best() {
    UnitSchedule best = priceTaker().best(t -> forecasts.get(t).energy());
    List<Operation> hours = operations(best.on(), best.outputMw());
    return new Plan.UnitPlan(hours, Series.generate(hours.size(), t -> hours.get(t).preferredMw()));
  }

  /**
   * For each unit, the plan that earns most with its target's commitment, and which delivers the
   * target's outputs. It is empty if the unit needs a solver or cannot follow the target, or if the
   * ranges of that plan do not reach the outputs.
   *
   * @param targets in the order of the company's units
   */
  static List<Optional<Plan.UnitPlan>> offering(Company company, List<UnitTarget> targets) {
    return IntStream.range(0, targets.size())
        .mapToObj(i -> new LoneUnit(company, company.units().get(i)).offering(targets.get(i)))
        .toList();
  }

  private Optional<Plan.UnitPlan> offering(UnitTarget target) {
    if (needsSolver() || !canFollow(target)) {
      return Optional.empty();
    }
    if (!target.on().contains(true)) {
      return offering(target, operations(target.on(), target.outputMw()));
    }
    return priceTaker()
        .bestWith(target.on(), t -> forecasts.get(t).energy())
        .flatMap(schedule -> offering(target, operations(schedule.on(), schedule.outputMw())));
  }

  private Optional<Plan.UnitPlan> offering(UnitTarget target, List<Operation> hours) {
    double[] deliverableMw = new double[hours.size()];
    for (int t = 0; t < hours.size(); t++) {
      double preferredMw = hours.get(t).preferredMw();
      double mw = target.outputMw().get(t);
      if (hours.get(t).on()) {
        deliverableMw[t] =
            Numbers.round(
                Numbers.clamp(mw, limits.lowMw(t, preferredMw), limits.highMw(t, preferredMw, 0)));
      }
      if (Math.abs(deliverableMw[t] - mw) > ROUNDING_MW) {
        return Optional.empty();
      }
    }
    return Optional.of(new Plan.UnitPlan(hours, Series.of(deliverableMw)));
  }

  /** Whether a target's commitment and outputs keep all the unit's own rules. */
  boolean canFollow(UnitTarget target) {
    boolean wasOn = limits.initiallyOn();
    int hoursInState = Math.abs(limits.initialH());
    for (int t = 0; t < forecasts.size(); t++) {
      boolean on = target.on().get(t);
      if ((on ? limits.forcedOff(t) : limits.forcedOn(t))
          || (on != wasOn && hoursInState < (wasOn ? limits.minUpH() : limits.minDownH()))
          || !(excessMw(target, t, wasOn) <= Numbers.TOLERANCE_MW)) {
        return false;
      }
      hoursInState = on == wasOn ? hoursInState + 1 : 1;
      wasOn = on;
    }
    return true;
  }

  /** How far the output at index {@code t} passes a limit, or a ramp from the hour before. */
  private double excessMw(UnitTarget target, int t, boolean wasOn) {
    double mw = target.outputMw().get(t);
    if (!target.on().get(t)) {
      double stopExcessMw = t > 0 ? target.outputMw().get(t - 1) - limits.shutdownLimitMw() : 0;
      return Math.max(Math.abs(mw), stopExcessMw);
    }
    double beforeMw =
        t > 0 ? target.outputMw().get(t - 1) : Objects.requireNonNullElse(limits.initialMw(), mw);
    double lowMw = Math.max(limits.at(t).minMw(), wasOn ? beforeMw - limits.rampDownMw() : 0);
    double highMw =
        Math.min(
            limits.at(t).maxMw(), wasOn ? beforeMw + limits.rampUpMw() : limits.startupLimitMw());
    return Math.max(lowMw - mw, mw - highMw);
  }

  private PriceTaker priceTaker() {
    SwitchingCosts reluctant =
        new SwitchingCosts(
            unit.switching().startup(), unit.switching().shutdown() + CompanyProgram.INERTIA);
    List<BidCurve> curves =
        sellsToMarket()
            ? IntStream.range(0, forecasts.size())
                .mapToObj(t -> ReserveChoice.atForecast(company, unit, t).netCurve())
                .toList()
            : PricedUnit.atCost(unit).curves();
    return new PriceTaker(PricedUnit.of(unit.id(), unit.bus(), limits, reluctant, curves));
  }

  private List<Operation> operations(List<Boolean> on, Series outputsMw) {
    return IntStream.range(0, forecasts.size())
        .mapToObj(t -> operation(t, on.get(t), outputsMw.get(t)))
        .toList();
  }

  /** The hour with its best reserves, rounded without leaving the unit's limits. */
  private Operation operation(int t, boolean on, double outputMw) {
    Availability hour = limits.at(t);
    double mw = on ? Numbers.clamp(Numbers.round(outputMw), hour.minMw(), hour.maxMw()) : 0;
    if (company.reserveSale() == ReserveSale.OUTSIDE) {
      return new Operation(on, mw, 0, 0);
    }
    ReserveChoice reserves = ReserveChoice.atForecast(company, unit, t);
    Operation best = on ? reserves.running(mw) : reserves.off();
    double spinningMw = Numbers.round(best.spinningMw());
    return new Operation(
        on,
        mw,
        spinningMw,
        Numbers.round(Numbers.clamp(hour.maxMw() - mw - spinningMw, 0, best.nonSpinningMw())));
  }
}
