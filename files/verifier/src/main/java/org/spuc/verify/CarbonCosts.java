package org.spuc.verify;

import java.util.Collections;
import java.util.List;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.verify.SavedResult.UnitHour;

/** The verifier's own reckoning of what a GENCO's plan is expected to pay for its emissions. */
final class CarbonCosts {
  private CarbonCosts() {}

  /** Like a plan's other costs, this counts the reserve that is expected to be called. */
  static double ofPlans(Company company, List<List<UnitHour>> units, int hours, double price) {
    double emitted = 0;
    for (int i = 0; i < units.size(); i++) {
      Unit unit = company.units().get(i);
      Usage rates = unit.emission();
      Unit emitting =
          new Unit(
              unit.id(),
              unit.bus(),
              unit.limits(),
              Collections.nCopies(
                  hours, new CostCurve.Quadratic(rates.perHour(), rates.perMwh(), 0)),
              SwitchingCosts.flat(rates.perStart(), 0),
              0,
              0,
              Usage.NONE,
              Usage.NONE);
      emitted +=
          TrueCosts.of(
              emitting,
              company.reserveCallProbability(),
              units.get(i).subList(0, hours),
              UnitHour::preferredMw,
              UnitHour::plannedReserve);
    }
    return price * emitted;
  }
}
