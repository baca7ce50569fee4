package org.spuc.genco.plan;

import java.util.function.ToDoubleFunction;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.ReserveSale;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;

/**
 * Values changes to one unit-hour at the GENCO's effective prices: its forecast less its shadow
 * prices.
 */
public final class OpportunityCosts {
  private static final int SEARCH_STEPS = 50;

  private final Unit unit;
  private final int t;
  private final CostCurve curve;
  private final Availability hour;
  private final double called;
  private final double energy;
  private final double spinning;
  private final double nonSpinning;
  private final double perHour;
  private final ReserveChoice reserves;
  private final ReserveSale sale;

  private OpportunityCosts(Company company, ShadowPrices shadow, Unit unit, int t) {
    this.unit = unit;
    this.t = t;
    curve = unit.costs().get(t);
    hour = unit.limits().at(t);
    called = company.reserveCallProbability();
    Forecast forecast = company.forecastsAt(unit.bus()).get(t);
    energy = forecast.energy() - shadow.mu().get(t) - scarcity(shadow, unit, t, Usage::perMwh);
    spinning = forecast.spinning() - shadow.spinning().get(t);
    nonSpinning = forecast.nonSpinning() - shadow.nonSpinning().get(t);
    perHour = scarcity(shadow, unit, t, Usage::perHour);
    reserves = new ReserveChoice(unit, t, called, spinning, nonSpinning);
    sale = company.reserveSale();
  }

  public static Ask of(Company company, ShadowPrices shadow, Unit unit, int t, Operation plan) {
    return unit.limits().at(t).canRun()
        ? new OpportunityCosts(company, shadow, unit, t).ask(plan)
        : new Ask(0, 0, 0, 0, 0, 0);
  }

  /**
   * What starts and stops cost, with the fuel and emissions of a start at their shadow prices. A
   * start has one price for the whole plan, so those are the prices of the day itself.
   */
  public static SwitchingCosts switching(ShadowPrices shadow, Unit unit) {
    double perStart = scarcity(shadow, unit, 0, Usage::perStart);
    return new SwitchingCosts(
        unit.switching().startup().stream()
            .map(step -> new StartupCost(step.hoursOff(), Numbers.round(step.cost() + perStart)))
            .toList(),
        unit.switching().shutdown());
  }

  private static double scarcity(
      ShadowPrices shadow, Unit unit, int t, ToDoubleFunction<Usage> rate) {
    return shadow.fuel().get(t) * rate.applyAsDouble(unit.fuel())
        + shadow.emission().get(t) * rate.applyAsDouble(unit.emission());
  }

  private Ask ask(Operation plan) {
    Operation best = best();
    Operation running = plan.on() ? plan : best;
    double mw = running.preferredMw();
    double standbyValue =
        Math.max(0, nonSpinning - called * Earnings.standbyCostPerMw(unit, t))
            * Reserves.standbyMaxMw(hour, unit.nonSpinningMaxMw());
    // A reserve market leaves the whole range on offer, so there is no reserve to release.
    double soldMw = sale == ReserveSale.OUTSIDE ? running.reserveMw() : 0;
    return new Ask(
        Numbers.round(value(best) - standbyValue),
        Numbers.round(mw),
        Numbers.round(soldMw),
        perMw(value(running) - energyValue(mw), soldMw),
        perMw(energyValue(mw) - energyValue(hour.maxMw()), hour.maxMw() - mw),
        perMw(energyValue(mw) - energyValue(hour.minMw()), mw - hour.minMw()));
  }

  private static double perMw(double loss, double mw) {
    return mw > Numbers.TOLERANCE_MW ? Numbers.round(Math.max(0, loss / mw)) : 0;
  }

  /** The value is concave in output, so a ternary search finds its top. */
  private Operation best() {
    if (unit.spinningMaxMw() == 0 && unit.nonSpinningMaxMw() == 0) {
      return new Operation(true, curve.bestOutput(energy, hour.minMw(), hour.maxMw()), 0, 0);
    }
    double low = hour.minMw();
    double high = hour.maxMw();
    for (int step = 0; step < SEARCH_STEPS; step++) {
      double third = (high - low) / 3;
      if (value(reserves.running(low + third)) < value(reserves.running(high - third))) {
        low += third;
      } else {
        high -= third;
      }
    }
    return reserves.running(low);
  }

  private double value(Operation running) {
    return energy * running.preferredMw()
        + spinning * running.spinningMw()
        + nonSpinning * running.nonSpinningMw()
        - perHour
        - Earnings.runningCost(curve, called, running.preferredMw(), running.reserveMw());
  }

  private double energyValue(double mw) {
    return value(new Operation(true, mw, 0, 0));
  }
}
