package org.spuc.verify;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.spuc.model.CostCurve;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.Unit;
import org.spuc.verify.SavedResult.UnitHour;

/** The verifier's own reckoning of what a schedule truly costs its owner. */
final class TrueCosts {
  private TrueCosts() {}

  /** The cost at some output, with starts, stops and the reserve that is expected to be called. */
  static double of(
      Unit unit,
      double callProbability,
      List<UnitHour> hours,
      ToDoubleFunction<UnitHour> output,
      Function<UnitHour, HeldReserve> reserve) {
    double cost =
        Switchings.total(
            unit.switching(), unit.limits().initialH(), hours.stream().map(UnitHour::on).toList());
    for (int t = 0; t < hours.size(); t++) {
      UnitHour hour = hours.get(t);
      CostCurve curve = unit.costs().get(t);
      double maxMw = unit.limits().hours().get(t).maxMw();
      if (hour.on()) {
        double mw = output.applyAsDouble(hour);
        cost +=
            (1 - callProbability) * at(curve, mw)
                + callProbability * at(curve, mw + reserve.apply(hour).totalMw());
      } else if (maxMw > 0) {
        cost += callProbability * reserve.apply(hour).nonSpinningMw() * at(curve, maxMw) / maxMw;
      }
    }
    return cost;
  }

  static double of(Store store, List<UnitHour> hours, ToDoubleFunction<UnitHour> output) {
    return store.costPerMwh() * hours.stream().mapToDouble(output).filter(mw -> mw > 0).sum();
  }

  static double at(CostCurve curve, double mw) {
    if (curve instanceof CostCurve.Quadratic formula) {
      return formula.fixed() + formula.linear() * mw + formula.quadratic() * mw * mw;
    }
    Series outputs = ((CostCurve.Piecewise) curve).outputsMw();
    Series costs = ((CostCurve.Piecewise) curve).costs();
    if (outputs.size() == 1) {
      return costs.get(0);
    }
    int right = 1;
    while (right < outputs.size() - 1 && outputs.get(right) < mw) {
      right++;
    }
    double share = (mw - outputs.get(right - 1)) / (outputs.get(right) - outputs.get(right - 1));
    return costs.get(right - 1) + share * (costs.get(right) - costs.get(right - 1));
  }
}
