package org.spuc.optimisation.prices;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.OperatingLimits;
import org.spuc.model.StartupCost;

/**
 * A unit's commitments as the paths through an acyclic graph, which is its dynamic program. A
 * minimum time is one long edge, so the graph grows only in step with the hours.
 *
 * <p>Each hour has four nodes, in this order: the unit is off from this hour on; it has been off so
 * long that a start is a cold one; it starts in this hour; it has run so long that this hour may be
 * its last. Node 0 is the initial state, and the last node is the end of the horizon.
 */
final class ScheduleGraph {
  /**
   * A part of a schedule, in which the unit runs from {@code firstT} to before {@code endT}.
   *
   * @param starts whether it starts in the first of those hours
   * @param stops whether it is off after them
   * @param startStep the step of the start-up cost that it pays; -1 for none
   */
  record Edge(
      int from, int to, int firstT, int endT, boolean starts, boolean stops, int startStep) {
    /** Where one of its hours stands in an array by 4 x hour + place. */
    int place(int t) {
      return t > firstT
          ? 4 * t
          : 4 * t
              + (starts ? UnitHours.Place.FIRST.index : 0)
              + (stops ? UnitHours.Place.LAST.index : 0);
    }
  }

  /** All that decides the graph. Units of one shape share it. */
  record Shape(
      int hours,
      int minUpH,
      int minDownH,
      int initialH,
      List<Integer> stepHours,
      BitSet forcedOn,
      BitSet possible) {
    static Shape of(UnitHours hours) {
      BitSet possible = new BitSet();
      for (int t = 0; t < hours.hours; t++) {
        for (UnitHours.Place place : UnitHours.Place.ALL) {
          possible.set(4 * t + place.index, hours.band(t, place) != null);
        }
      }
      OperatingLimits limits = hours.unit.limits();
      return new Shape(
          hours.hours,
          limits.minUpH(),
          limits.minDownH(),
          Math.min(1, limits.initialH()),
          hours.unit.switching().startup().stream().map(StartupCost::hoursOff).toList(),
          hours.forcedOn,
          possible);
    }
  }

  /** Ordered by the node at which they end. */
  final Edge[] edges;

  final int nodes;
  private final Shape shape;
  private final List<Edge> found = new ArrayList<>();

  ScheduleGraph(Shape shape) {
    this.shape = shape;
    int end = stopped(shape.hours());
    nodes = end + 1;
    if (shape.initialH() > 0) {
      found.add(new Edge(0, running(0), 0, 0, /* starts= */ false, /* stops= */ false, -1));
      found.add(new Edge(0, stopped(0), 0, 0, /* starts= */ false, /* stops= */ true, -1));
    } else {
      idle(0, end, 0, shape.hours(), -1);
    }
    for (int t = 0; t < shape.hours(); t++) {
      addIdleEdges(t, end);
      addRunningEdges(t, end);
    }
    found.sort(Comparator.comparingInt(Edge::to));
    edges = found.toArray(Edge[]::new);
  }

  private static int stopped(int t) {
    return 1 + 4 * t;
  }

  private static int cold(int t) {
    return 2 + 4 * t;
  }

  private static int starting(int t) {
    return 3 + 4 * t;
  }

  private static int running(int t) {
    return 4 + 4 * t;
  }

  private void addIdleEdges(int t, int end) {
    int hours = shape.hours();
    List<Integer> steps = shape.stepHours();
    int coldH = Math.max(shape.minDownH(), steps.get(steps.size() - 1));
    if (shape.initialH() < 0) {
      idle(0, starting(t), 0, t, step(t - shape.initialH()));
    }
    for (int offH = shape.minDownH(); offH < coldH && offH < hours - t; offH++) {
      idle(stopped(t), starting(t + offH), t, t + offH, step(offH));
    }
    if (coldH < hours - t) {
      idle(stopped(t), cold(t + coldH), t, t + coldH, -1);
    }
    if (t + 1 < hours) {
      idle(cold(t), cold(t + 1), t, t + 1, -1);
    }
    idle(cold(t), starting(t), t, t, steps.size() - 1);
    idle(stopped(t), end, t, hours, -1);
  }

  private int step(int offH) {
    int step = 0;
    while (step + 1 < shape.stepHours().size() && shape.stepHours().get(step + 1) <= offH) {
      step++;
    }
    return step;
  }

  private void idle(int from, int to, int firstT, int endT, int startStep) {
    int forced = shape.forcedOn().nextSetBit(firstT);
    if (forced < 0 || forced >= endT) {
      found.add(
          new Edge(from, to, firstT, firstT, /* starts= */ false, /* stops= */ false, startStep));
    }
  }

  private void addRunningEdges(int t, int end) {
    int hours = shape.hours();
    int until = t + Math.min(hours - t, Math.max(1, shape.minUpH() - 1));
    run(starting(t), until < hours ? running(until) : end, t, until, UnitHours.Place.FIRST);
    run(running(t), t + 1 < hours ? running(t + 1) : end, t, t + 1, UnitHours.Place.WITHIN);
    if (t + 1 < hours) {
      run(running(t), stopped(t + 1), t, t + 1, UnitHours.Place.LAST);
      if (shape.minUpH() == 1) {
        run(starting(t), stopped(t + 1), t, t + 1, UnitHours.Place.ONLY);
      }
    }
  }

  /**
   * Adds hours of running, of which the first has the given place and any others lie within the
   * run.
   */
  private void run(int from, int to, int firstT, int endT, UnitHours.Place place) {
    if (shape.possible().get(4 * firstT + place.index)
        && IntStream.range(firstT + 1, endT).allMatch(t -> shape.possible().get(4 * t))) {
      boolean only = place == UnitHours.Place.ONLY;
      found.add(
          new Edge(
              from,
              to,
              firstT,
              endT,
              only || place == UnitHours.Place.FIRST,
              only || place == UnitHours.Place.LAST,
              -1));
    }
  }
}
