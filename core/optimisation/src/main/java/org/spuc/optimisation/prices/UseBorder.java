package org.spuc.optimisation.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spuc.model.Series;
import org.spuc.model.UseLimit;
import org.spuc.optimisation.parallel.Parallel;

/**
 * The rows and columns that limits on use add to a {@link Curvature}. They span the hours, so they
 * come last. Each is measured in MWh, by {@link FleetLimits#perMwh}.
 *
 * @param columns for each limit, its entries in the grid's rows and then in the limits'
 */
record UseBorder(List<Series> columns) {
  /** The entries are differences, so their rounding needs a wider ridge than the others'. */
  private static final double RIDGE = 1e-6;

  static UseBorder of(
      SmoothDual dual,
      SmoothDual.Point point,
      double softness,
      int[] rows,
      int[] uses,
      double damping) {
    FleetLimits limits = dual.limits;
    List<SmoothDual.Slopes> slopes =
        Parallel.map(uses.length, k -> dual.slopes(point, uses[k], softness));
    double[] perMwh = Arrays.stream(uses).mapToDouble(limits::perMwh).toArray();
    List<Series> columns = new ArrayList<>();
    for (int k = 0; k < uses.length; k++) {
      double[] column = new double[rows.length + uses.length];
      for (int i = 0; i < rows.length; i++) {
        column[i] = slopes.get(k).rowSumsMw().get(rows[i]) / perMwh[k];
      }
      for (int j = 0; j < uses.length; j++) {
        double both = slopes.get(k).uses().get(uses[j]) + slopes.get(j).uses().get(uses[k]);
        column[rows.length + j] = -both / (2 * perMwh[k] * perMwh[j]);
      }
      UseLimit limit = limits.get(uses[k]);
      double capacityMwh =
          (limit.lastHour() - limit.firstHour() + 1)
              * limits.users(uses[k]).stream().mapToDouble(dual::sizeMw).sum();
      column[rows.length + k] =
          (1 + RIDGE) * Math.max(0, column[rows.length + k]) + damping * capacityMwh;
      columns.add(Series.of(column));
    }
    return new UseBorder(columns);
  }

  int size() {
    return columns.size();
  }

  double diagonal(int k) {
    return columns.get(k).get(columns.get(k).size() - size() + k);
  }

  /** Adds its part of the whole matrix times a vector. */
  void addTimes(double[] vector, double[] product) {
    int first = vector.length - size();
    for (int k = 0; k < size(); k++) {
      Series column = columns.get(k);
      for (int i = 0; i < vector.length; i++) {
        product[first + k] += column.get(i) * vector[i];
        product[i] += i < first ? column.get(i) * vector[first + k] : 0;
      }
    }
  }
}
