package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        double limitMw = grid.branches(hour.t).get(i).limitMw();
        double mw = Math.abs(hour.mw[i]);
        if (mw > limitMw + tolerance) {
          found.accept(
              new Overload(
                  hour.t, grid.where(i, -1, hour.t), /* afterOutage= */ false, mw, limitMw));
        }
      }
    }
    Map<Integer, double[]> emergencyMw = new HashMap<>();
    hours.forEach(
        hour ->
            emergencyMw.put(
                hour.t,
                grid.branches(hour.t).stream().mapToDouble(Branch::emergencyLimitMw).toArray()));
    for (int lost : outages.stream().filter(network::canLose).toList()) {
      double[] factors = network.outageFactors(lost);
      for (HourFlows hour : hours) {
        double tolerance = toleranceMw.applyAsDouble(hour.t);
        double[] limitsMw = requireNonNull(emergencyMw.get(hour.t));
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
