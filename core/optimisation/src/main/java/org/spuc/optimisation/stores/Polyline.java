package org.spuc.optimisation.stores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spuc.model.Numbers;

/** A function that runs straight from corner to corner. It need not be convex. */
final class Polyline {
  record Point(double x, double y) {}

  private final double[] xs;
  private final double[] ys;

  private Polyline(List<Point> corners) {
    xs = corners.stream().mapToDouble(Point::x).toArray();
    ys = corners.stream().mapToDouble(Point::y).toArray();
  }

  static Polyline zero(double from, double to) {
    return through(List.of(new Point(from, 0), new Point(to, 0)), 0);
  }

  /**
   * Joins points that are in rising order. It leaves out those that lie within a tolerance of the
   * line between their neighbours.
   */
  static Polyline through(List<Point> points, double tolerance) {
    Point kept = points.get(0);
    List<Point> corners = new ArrayList<>(List.of(kept));
    for (int i = 1; i < points.size(); i++) {
      Point point = points.get(i);
      if (point.x() > kept.x()
          && (i + 1 == points.size() || offLine(kept, point, points.get(i + 1)) > tolerance)) {
        corners.add(point);
        kept = point;
      }
    }
    return new Polyline(corners);
  }

  private static double offLine(Point before, Point point, Point after) {
    double share = (point.x() - before.x()) / (after.x() - before.x());
    return Math.abs(before.y() + share * (after.y() - before.y()) - point.y());
  }

  DoubleStream corners() {
    return Arrays.stream(xs);
  }

  double greatestSize() {
    return Arrays.stream(ys).map(Math::abs).max().orElseThrow();
  }

  /** The nearest place at which it is defined. */
  double clamp(double x) {
    return Numbers.clamp(x, xs[0], xs[xs.length - 1]);
  }

  /** Its value, which is level beyond its ends. */
  double at(double x) {
    int found = Arrays.binarySearch(xs, x);
    if (found >= 0) {
      return ys[found];
    }
    int next = -found - 1;
    if (next == 0 || next == xs.length) {
      return ys[Math.max(0, next - 1)];
    }
    double share = (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    return ys[next - 1] + share * (ys[next] - ys[next - 1]);
  }
}
