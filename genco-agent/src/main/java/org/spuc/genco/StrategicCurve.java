package org.spuc.genco;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.spuc.model.BidCurve;

/** Turns a true marginal cost curve into the one that a strategy asks. */
final class StrategicCurve {
  /** A strategy need not be linear in cost, so it is asked along each slope in so many pieces. */
  private static final int PIECES = 8;

  /** A point this near to the line through its neighbours, in dollars per MWh, adds nothing. */
  private static final double COLLINEAR = 1e-7;

  private record Point(double mw, double price) {}

  private StrategicCurve() {}

  /**
   * Returns the strategy's prices along a cost curve, with a no-load price of zero. The price just
   * above {@code preferredMw} is the strategy's own. Where the others would fall as output rises,
   * they are levelled outwards from that one.
   *
   * @param strategy gives the price for a marginal cost
   */
  static BidCurve of(BidCurve cost, double preferredMw, DoubleUnaryOperator strategy) {
    List<Point> points = new ArrayList<>();
    int anchor = 0;
    for (Point point : samples(cost, preferredMw)) {
      if (point.mw() <= preferredMw) {
        anchor = points.size();
      }
      points.add(new Point(point.mw(), strategy.applyAsDouble(point.price())));
    }
    for (int i = anchor + 1; i < points.size(); i++) {
      double price = Math.max(points.get(i).price(), points.get(i - 1).price());
      points.set(i, new Point(points.get(i).mw(), price));
    }
    for (int i = anchor - 1; i >= 0; i--) {
      double price = Math.min(points.get(i).price(), points.get(i + 1).price());
      points.set(i, new Point(points.get(i).mw(), price));
    }
    return corners(points);
  }

  /** The curve's own points, and further ones inside its slopes. */
  private static List<Point> samples(BidCurve cost, double preferredMw) {
    List<Point> points = new ArrayList<>();
    points.add(new Point(cost.outputsMw().get(0), cost.prices().get(0)));
    for (int i = 1; i < cost.size(); i++) {
      double fromMw = cost.outputsMw().get(i - 1);
      double toMw = cost.outputsMw().get(i);
      if (toMw > fromMw && cost.prices().get(i) > cost.prices().get(i - 1)) {
        NavigableSet<Double> inner = new TreeSet<>(List.of(preferredMw));
        for (int piece = 1; piece < PIECES; piece++) {
          inner.add(fromMw + (toMw - fromMw) * piece / PIECES);
        }
        for (double mw : inner.subSet(fromMw, false, toMw, false)) {
          points.add(new Point(mw, cost.priceAbove(mw)));
        }
      }
      points.add(new Point(toMw, cost.prices().get(i)));
    }
    return points;
  }

  /** The curve through the first point and those at which it bends. */
  private static BidCurve corners(List<Point> points) {
    Point kept = points.get(0);
    BidCurve.Points corners = new BidCurve.Points().add(kept.mw(), kept.price());
    for (int i = 1; i < points.size(); i++) {
      Point point = points.get(i);
      // A curve is level after its last point.
      boolean implied =
          i + 1 < points.size()
              ? liesBetween(kept, point, points.get(i + 1))
              : point.price() == kept.price();
      if (!implied) {
        corners.add(point.mw(), point.price());
        kept = point;
      }
    }
    return corners.curve(0);
  }

  private static boolean liesBetween(Point before, Point point, Point after) {
    if (after.mw() == before.mw()) {
      return true;
    }
    double share = (point.mw() - before.mw()) / (after.mw() - before.mw());
    double onLine = before.price() + share * (after.price() - before.price());
    return Math.abs(point.price() - onLine) <= COLLINEAR;
  }
}
