package org.spuc.optimisation.prices;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.rows.GridRows;

/**
 * A damped Newton step on the smooth dual. A limit's multiplier keeps its sign within a step,
 * because the dual has a kink at zero, and no multiplier passes the price of missing its row.
 *
 * @param change of each multiplier
 * @param useChange of the price of each limit on use
 * @param slope the dual's rise along the whole step, to first order
 */
record NewtonStep(Series change, Series useChange, double slope) {
  /** How often the step is solved again, with the multipliers that crossed a bound held at it. */
  private static final int MOST_SOLVES = 5;

  /** The most limits of an hour that get a price in one step. */
  private static final int MOST_ENTERING = 2;

  /** The dual's slope in one multiplier, and the room that the multiplier has to move. */
  private record Room(double slope, double down, double up) {
    static Room of(GridRows.Row row, double multiplier, double sumMw, double mostPerMw) {
      double most = Math.min(mostPerMw, row.missPerMw());
      if (row.lowMw() == row.highMw()) {
        return new Room(row.lowMw() - sumMw, -most - multiplier, most - multiplier);
      }
      if (multiplier > 0 || (multiplier == 0 && sumMw < row.lowMw())) {
        return new Room(row.lowMw() - sumMw, -multiplier, most - multiplier);
      }
      if (multiplier < 0 || sumMw > row.highMw()) {
        return new Room(row.highMw() - sumMw, -most - multiplier, -multiplier);
      }
      return new Room(0, 0, 0);
    }

    /** That of a limit on use, in MWh and $/MWh. */
    static Room of(FleetLimits limits, int limit, SmoothDual.Point point, double mostPerMw) {
      double perMwh = limits.perMwh(limit);
      double price = point.usePrices.get(limit) * perMwh;
      return new Room(
          (point.uses[limit] - limits.get(limit).most()) / perMwh, -price, mostPerMw - price);
    }

    boolean free() {
      return (slope > 0 ? up : -down) > 0 || (down < 0 && up > 0);
    }
  }

  /** By how much a row is missed, as far as moving its multiplier could mend that. */
  static double missedMw(GridRows.Row row, double multiplier, double sumMw, double mostPerMw) {
    Room room = Room.of(row, multiplier, sumMw, mostPerMw);
    return room.free() ? Math.abs(room.slope()) : 0;
  }

  /** The same for a limit on use. */
  static double missedMwh(FleetLimits limits, int limit, SmoothDual.Point point, double mostPerMw) {
    Room room = Room.of(limits, limit, point, mostPerMw);
    return room.free() ? Math.abs(room.slope()) : 0;
  }

  /** The damping is the share of each site's capacity that is taken to answer each $/MWh. */
  static NewtonStep from(
      SmoothDual dual,
      GridRows grid,
      SmoothDual.Point point,
      double softness,
      double damping,
      double mostPerMw) {
    double[] multipliers = point.multipliers;
    List<Room> all =
        IntStream.range(0, multipliers.length)
            .mapToObj(
                r -> Room.of(grid.rows().get(r), multipliers[r], point.rowSumsMw[r], mostPerMw))
            .toList();
    int[] rows = dual.coupling().byHour(moving(grid, multipliers, all).stream());
    IntFunction<Room> useRoom = k -> Room.of(dual.limits, k, point, mostPerMw);
    int[] uses =
        IntStream.range(0, dual.limits.size()).filter(k -> useRoom.apply(k).free()).toArray();
    List<Room> rooms =
        Stream.concat(Arrays.stream(rows).mapToObj(all::get), Arrays.stream(uses).mapToObj(useRoom))
            .toList();

    double[] capacitiesMw = dual.capacitiesMw();
    Response[] damped = new Response[capacitiesMw.length];
    Arrays.setAll(damped, site -> point.responses[site].plusOwn(damping * capacitiesMw[site]));
    Curvature matrix =
        new Curvature(
            dual.coupling(),
            multipliers.length,
            rows,
            damped,
            damping * (1 + Arrays.stream(capacitiesMw).sum()),
            dual.respondsExactly(),
            UseBorder.of(dual, point, softness, rows, uses, damping));

    double[] step = withinBounds(matrix, rooms);
    double[] change = new double[multipliers.length];
    double slope = 0;
    for (int i = 0; i < rows.length; i++) {
      change[rows[i]] = step[i];
      slope += step[i] * rooms.get(i).slope();
    }
    double[] useChange = new double[dual.limits.size()];
    for (int k = 0; k < uses.length; k++) {
      useChange[uses[k]] = step[rows.length + k] / dual.limits.perMwh(uses[k]);
      slope += step[rows.length + k] * rooms.get(rows.length + k).slope();
    }
    return new NewtonStep(Series.of(change), Series.of(useChange), slope);
  }

  /**
   * The rows whose multipliers may move. Of the violated limits that have no price yet, only the
   * worst few of each hour get one, since those usually relieve the others and the work grows with
   * the cube of the rows.
   */
  private static BitSet moving(GridRows grid, double[] multipliers, List<Room> all) {
    BitSet moving = new BitSet();
    int[] entered = new int[grid.system().hours()];
    List<Integer> worstFirst =
        IntStream.range(0, all.size())
            .filter(r -> all.get(r).free())
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -Math.abs(all.get(r).slope())))
            .toList();
    for (int r : worstFirst) {
      GridRows.Row row = grid.rows().get(r);
      moving.set(
          r, row.line() == null || multipliers[r] != 0 || entered[row.t()]++ < MOST_ENTERING);
    }
    return moving;
  }

  /**
   * Climbs the quadratic model within the bounds. Each pass heads for the model's top on the
   * multipliers that are not held, as far as that gains with the others stopped at their bounds,
   * and then holds those.
   */
  private static double[] withinBounds(Curvature matrix, List<Room> rooms) {
    double[] step = new double[rooms.size()];
    BitSet held = new BitSet();
    boolean cutShort = true;
    for (int solve = 0; solve < MOST_SOLVES && cutShort; solve++) {
      double[] curved = solve == 0 ? new double[step.length] : matrix.times(step);
      double[] slopes = new double[step.length];
      Arrays.setAll(slopes, i -> rooms.get(i).slope() - curved[i]);
      double[] direction = matrix.solve(held, slopes);
      double[] move = gainfulMove(matrix, rooms, step, slopes, direction);
      cutShort = false;
      for (int i = 0; i < step.length; i++) {
        Room room = rooms.get(i);
        step[i] = Numbers.clamp(step[i] + move[i], room.down(), room.up());
        if (direction[i] != 0
            && Math.abs(step[i] - (direction[i] > 0 ? room.up() : room.down())) < 1e-12) {
          held.set(i);
          cutShort = true;
        }
      }
    }
    return step;
  }

  /**
   * Shortens a move, clipped at the bounds, until the model gains. Up to the first bound it always
   * does.
   */
  private static double[] gainfulMove(
      Curvature matrix, List<Room> rooms, double[] step, double[] slopes, double[] direction) {
    double first = 1;
    for (int i = 0; i < step.length; i++) {
      double room = (direction[i] > 0 ? rooms.get(i).up() : rooms.get(i).down()) - step[i];
      first = direction[i] == 0 ? first : Math.min(first, room / direction[i]);
    }
    double[] move = new double[step.length];
    for (double length = 1; ; length = length < 1e-4 ? first : Math.max(first, length / 3)) {
      for (int i = 0; i < step.length; i++) {
        move[i] =
            Numbers.clamp(
                length * direction[i], rooms.get(i).down() - step[i], rooms.get(i).up() - step[i]);
      }
      if (!(length > first) || Curvature.dot(move, slopes) > matrix.along(move) / 2) {
        return move;
      }
    }
  }
}
