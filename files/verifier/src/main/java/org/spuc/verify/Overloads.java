package org.spuc.verify;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.Branch;

/** Finds the flows that pass a limit by more than their hour's tolerance. */
record Overloads(GridState grid, LoadFlow network, IntToDoubleFunction toleranceMw) {
  record Overload(int t, String where, boolean afterOutage, double mw, double limitMw) {
    void report(Faults faults, String kind, String quantity) {
      faults.atMost(kind, where, quantity, mw, limitMw, 0);
    }
  }

  void find(List<HourFlows> hours, Collection<Integer> outages, Consumer<Overload> found) {
    for (HourFlows hour : hours) {
      double tolerance = toleranceMw.applyAsDouble(hour.t);
      for (int i = 0; i < hour.mw.length; i++) {
        double limitMw = grid.branches.get(i).limitMw();
        double mw = Math.abs(hour.mw[i]);
        if (mw > limitMw + tolerance) {
          found.accept(
              new Overload(
                  hour.t, grid.where(i, -1, hour.t), /* afterOutage= */ false, mw, limitMw));
        }
      }
    }
    double[] limitsMw = grid.branches.stream().mapToDouble(Branch::emergencyLimitMw).toArray();
    for (int lost : outages) {
      double[] factors = network.outageFactors(lost);
      for (HourFlows hour : hours) {
        double tolerance = toleranceMw.applyAsDouble(hour.t);
        for (int i = 0; i < limitsMw.length; i++) {
          double mw = Math.abs(hour.after(i, lost, factors));
          if (mw > limitsMw[i] + tolerance) {
            found.accept(
                new Overload(
                    hour.t, grid.where(i, lost, hour.t), /* afterOutage= */ true, mw, limitsMw[i]));
          }
        }
      }
    }
  }
}
