package org.spuc.optimisation.prices;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.BitSet;
import org.spuc.optimisation.algebra.Coupling;
import org.spuc.optimisation.algebra.Envelope;
import org.spuc.optimisation.algebra.Response;

/**
 * How the sums of some rows answer their multipliers. With hundreds of binding lines, factorising
 * that matrix would take far longer than all else. So only its hours are factorised, each alone,
 * and conjugate gradients take in what links them.
 */
final class Curvature {
  /** The matrix is only an estimate, so its equations need not be solved more exactly than this. */
  private static final double ACCURACY = 1e-2;

  private static final int MOST_ITERATIONS = 8;

  /** A limit's price can move with those of energy almost for free, which a rough answer misses. */
  private static final double ACCURACY_WITH_BORDER = 1e-12;

  /** Keeps rows that are nearly alike from making the equations singular. */
  private static final double RIDGE = 1e-9;

  private final Coupling coupling;
  private final int rowCount;
  private final int[] rows;
  private final Response[] responses;
  private final Envelope hourly;
  private final double[] ridges;
  private final UseBorder border;

  /**
   * The rows are ordered by hour. Each diagonal entry is raised by a trace, of at least {@code
   * RIDGE x leastMw}. With {@code whole}, what links the hours is factorised too.
   */
  Curvature(
      Coupling coupling,
      int rowCount,
      int[] rows,
      Response[] responses,
      double leastMw,
      boolean whole,
      UseBorder border) {
    this.border = border;
    this.coupling = coupling;
    this.rowCount = rowCount;
    this.rows = rows;
    this.responses = responses;
    hourly =
        coupling.curvature(
            rows,
            whole
                ? responses
                : Arrays.stream(responses).map(Response::withinHours).toArray(Response[]::new));
    ridges = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      ridges[i] = RIDGE * (leastMw + hourly.diagonal(i));
      hourly.add(i, i, ridges[i]);
    }
  }

  private double[][] prices(double[] vector) {
    double[] multipliers = new double[rowCount];
    for (int i = 0; i < rows.length; i++) {
      multipliers[rows[i]] = vector[i];
    }
    return coupling.prices(multipliers);
  }

  /** The vector times the matrix times the vector, which takes half the work of {@link #times}. */
  double along(double[] vector) {
    double[][] prices = prices(vector);
    double sum = 0;
    for (int site = 0; site < prices.length; site++) {
      sum += dot(prices[site], responses[site].times(prices[site]));
    }
    for (int i = 0; i < rows.length; i++) {
      sum += ridges[i] * vector[i] * vector[i];
    }
    double[] bordering = new double[vector.length];
    border.addTimes(vector, bordering);
    return sum + dot(vector, bordering);
  }

  double[] times(double[] vector) {
    double[][] supplyMw = prices(vector);
    Arrays.setAll(supplyMw, site -> responses[site].times(supplyMw[site]));
    double[] product = coupling.sums(rows, supplyMw);
    Arrays.setAll(product, i -> product[i] + ridges[i] * vector[i]);
    double[] bordered = Arrays.copyOf(product, vector.length);
    border.addTimes(vector, bordered);
    return bordered;
  }

  /** Solves the factorised part, and each limit on use alone. */
  private Envelope.Factors roughly(BitSet held) {
    Envelope.Factors factors = hourly.factorise(held);
    return rightSide -> {
      double[] solution =
          Arrays.copyOf(factors.solve(Arrays.copyOf(rightSide, rows.length)), rightSide.length);
      for (int i = rows.length; i < solution.length; i++) {
        solution[i] = held.get(i) ? 0 : rightSide[i] / border.diagonal(i - rows.length);
      }
      return solution;
    };
  }

  /** Solves the equations of the rows that are not held, whose own unknowns stay at zero. */
  double[] solve(BitSet held, double[] rightSide) {
    Envelope.Factors hours = roughly(held);
    double[] solution = new double[rightSide.length];
    double[] residual = rightSide.clone();
    double[] direction = hours.solve(residual);
    double size = dot(residual, direction);
    double enough = (border.size() > 0 ? ACCURACY_WITH_BORDER : ACCURACY) * size;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS + 4 * border.size() && size > enough;
        iteration++) {
      double[] curved = times(direction);
      double length = size / dot(direction, curved);
      if (!(length > 0 && length < NO_LIMIT)) {
        return iteration == 0 ? direction : solution;
      }
      for (int i = 0; i < rightSide.length; i++) {
        solution[i] += length * direction[i];
        residual[i] -= length * curved[i];
      }
      double[] next = hours.solve(residual);
      double before = size;
      size = dot(residual, next);
      for (int i = 0; i < rightSide.length; i++) {
        direction[i] = next[i] + size / before * direction[i];
      }
    }
    return solution;
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
