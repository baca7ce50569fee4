package org.spuc.importing;

import java.util.ArrayList;
import java.util.List;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;

/**
 * The repairs that UnitCommitment.jl makes to a thermal unit when it reads an instance. Without
 * them, spuc would solve another problem than the one that the file stands for.
 */
final class UcjlRepairs {
  /** UnitCommitment.jl lets a slope fall by this many dollars per MWh. */
  private static final double SLOPE_TOLERANCE = 1e-5;

  private final String unit;
  private final Notes notes;
  private boolean curveRepaired;

  UcjlRepairs(String unit, Notes notes) {
    this.unit = unit;
    this.notes = notes;
  }

  /** The costs at the points, once each piece is at least as steep as the piece before it. */
  double[] convex(double[] mw, double[] given) {
    double[] costs = given.clone();
    double least = Double.NEGATIVE_INFINITY;
    double added = 0;
    for (int i = 1; i < mw.length; i++) {
      double widthMw = mw[i] - mw[i - 1];
      if (widthMw > 0) {
        double slope = (given[i] - given[i - 1]) / widthMw;
        if (slope < least - SLOPE_TOLERANCE) {
          added += (least - slope) * widthMw;
          noteCurve(mw[i - 1], slope, least);
        } else {
          least = slope;
        }
      }
      costs[i] += added;
    }
    return costs;
  }

  /** A curve may need many repairs in each hour, so a unit's first stands for them all. */
  private void noteCurve(double fromMw, double slope, double least) {
    if (!curveRepaired) {
      note(
          "a marginal cost below that of the piece before is raised to it",
          slope,
          least,
          " $/MWh above " + Numbers.text(fromMw) + " MW");
    }
    curveRepaired = true;
  }

  double startupLimitMw(double givenMw, Series minMw) {
    double limitMw = minMw.stream().reduce(givenMw, Math::max);
    note("a start-up limit below the minimum output is raised to it", givenMw, limitMw, " MW");
    return limitMw;
  }

  /** The start-up costs with delays that rise and costs that do not fall. */
  List<StartupCost> rising(List<StartupCost> given) {
    List<StartupCost> steps = new ArrayList<>(given);
    for (int i = 1; i < steps.size(); i++) {
      StartupCost before = steps.get(i - 1);
      StartupCost step = given.get(i);
      int hoursOff = Math.max(step.hoursOff(), before.hoursOff() + 1);
      double cost = Math.max(step.cost(), before.cost());
      note(
          "a start-up delay is raised to an hour more than the one before",
          step.hoursOff(),
          hoursOff,
          " h");
      note("a start-up cost below the one before is raised to it", step.cost(), cost, " $");
      steps.set(i, new StartupCost(hoursOff, cost));
    }
    return steps;
  }

  private void note(String what, double from, double to, String measure) {
    if (from != to) {
      notes.repaired(
          "as in UnitCommitment.jl, " + what,
          unit + " from " + Numbers.text(from) + " to " + Numbers.text(to) + measure);
    }
  }
}
