package org.spuc.importing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Availability;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.Unit;

/**
 * Clears each hour by merit order, ignoring the grid and the other hours. A unit may be partly
 * committed, so it offers along the convex hull of its cost curve and the origin. That spreads its
 * no-load cost over its output.
 */
final class MeritOrder {
  /**
   * The greatest error of the linear pieces that replace a quadratic cost, as a share of the cost
   * at full output.
   */
  private static final double ERROR = 2e-4;

  /** A block of one unit's output at one price. The unit is given by its position in the list. */
  record Step(int unit, double mw, double price) {}

  private MeritOrder() {}

  /**
   * Returns the cheapest steps that together meet a load. The last may be accepted only in part.
   */
  static List<Step> accepted(List<Unit> units, int t, double loadMw) {
    List<Step> offered =
        IntStream.range(0, units.size())
            .boxed()
            .flatMap(i -> steps(i, units.get(i), t).stream())
            .sorted(Comparator.comparingDouble(Step::price))
            .toList();
    List<Step> accepted = new ArrayList<>();
    double left = loadMw;
    for (int i = 0; i < offered.size() && left > 0; i++) {
      Step step = offered.get(i);
      accepted.add(new Step(step.unit(), Math.min(left, step.mw()), step.price()));
      left -= step.mw();
    }
    return accepted;
  }

  private static List<Step> steps(int index, Unit unit, int t) {
    Availability hour = unit.limits().at(t);
    if (unit.limits().forcedOff(t) || hour.maxMw() <= 0) {
      return List.of();
    }
    CostCurve curve = unit.costs().get(t);
    List<Double> points =
        Stream.of(
                List.of(hour.minMw()),
                curve.breakpoints(
                    hour.minMw(),
                    hour.maxMw(),
                    ERROR * Math.max(1, Math.abs(curve.cost(hour.maxMw())))),
                List.of(hour.maxMw()))
            .flatMap(List::stream)
            .distinct()
            .toList();
    boolean forced = unit.limits().forcedOn(t);
    double first =
        forced
            ? hour.minMw()
            : points.stream()
                .filter(mw -> mw > 0)
                .min(Comparator.comparingDouble(mw -> curve.cost(mw) / mw))
                .orElseThrow();
    List<Step> steps =
        new ArrayList<>(
            List.of(
                new Step(index, first, forced ? -Numbers.NO_LIMIT : curve.cost(first) / first)));
    for (int i = points.indexOf(first) + 1; i < points.size(); i++) {
      double mw = points.get(i) - points.get(i - 1);
      steps.add(
          new Step(index, mw, (curve.cost(points.get(i)) - curve.cost(points.get(i - 1))) / mw));
    }
    return steps;
  }
}
