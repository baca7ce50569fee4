package org.spuc.optimisation.solver;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spuc.model.Numbers;

/**
 * The units in which a solver sees a program. The solvers' tolerances are absolute, and suit
 * amounts of about a hundred, so the program of a microgrid or of a continent is brought to that
 * size. Every factor is a power of two, which changes no digit.
 */
final class Scaling {
  // Typical amounts between these are left as they are. Others are brought to the third.
  private static final double LEAST_PLAIN = 2;
  private static final double MOST_PLAIN = 2048;
  private static final double TYPICAL = 64;

  /** What the greatest coefficient of a row is brought to, as far as the unit allows. */
  private static final double COEFFICIENT = 16;

  private final Program program;
  private final double unit;

  // Each is chosen when it is first asked for and then kept, as the solver's basis is.
  private final List<Double> columns = new ArrayList<>();
  private final List<Double> rows = new ArrayList<>();

  Scaling(Program program) {
    this.program = program;
    double typical = typicalAmount(program);
    unit = typical >= LEAST_PLAIN && typical <= MOST_PLAIN ? 1 : powerOfTwo(typical / TYPICAL);
  }

  /** The median of the bounds, and of what binaries switch, but for the ones of logical rules. */
  private static double typicalAmount(Program program) {
    DoubleStream.Builder amounts = DoubleStream.builder();
    program.columns.forEach(column -> amounts.add(column.upper));
    for (Row row : program.rows) {
      amounts.add(row.lower).add(row.upper);
      for (int i = 0; i < row.expression.size(); i++) {
        if (program.columns.get(row.expression.variables[i]).integer) {
          amounts.add(row.expression.coefficients[i]);
        }
      }
    }
    double[] sizes =
        amounts
            .build()
            .map(Math::abs)
            .filter(size -> size > Numbers.TOLERANCE_MW / 10 && size != 1 && size < NO_LIMIT)
            .sorted()
            .toArray();
    return sizes.length == 0 ? TYPICAL : sizes[sizes.length / 2];
  }

  private static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** The amount of a variable that the solver counts as one. */
  double column(int index) {
    if (unit == 1) {
      return 1;
    }
    while (columns.size() <= index) {
      columns.add(unitOf(program.columns.get(columns.size())));
    }
    return columns.get(index);
  }

  /** States, taps and angles do not grow with a market. */
  private double unitOf(Variable column) {
    if (column.integer || column.upper == 1) {
      return 1;
    }
    return extent(column) == 0 ? unit : Math.min(unit, powerOfTwo(Math.max(1, extent(column))));
  }

  /** The greater size of its bounds; zero where they say nothing of its size. */
  private static double extent(Variable column) {
    double extent = Math.max(Math.abs(column.lower), Math.abs(column.upper));
    return extent == NO_LIMIT ? 0 : extent;
  }

  /** The amount of a row's sum that the solver counts as one. */
  double row(int index) {
    if (unit == 1) {
      return 1;
    }
    while (rows.size() <= index) {
      rows.add(unitOf(program.rows.get(rows.size()).expression));
    }
    return rows.get(index);
  }

  private double unitOf(Expression sum) {
    double greatest = 0;
    for (int i = 0; i < sum.size(); i++) {
      if (extent(program.columns.get(sum.variables[i])) > 0) {
        greatest = Math.max(greatest, Math.abs(term(sum, i)));
      }
    }
    return greatest == 0
        ? unit
        : Numbers.clamp(powerOfTwo(greatest / COEFFICIENT), Math.min(1, unit), Math.max(1, unit));
  }

  /** The i-th coefficient of a sum, for each of the solver's units of its variable. */
  double term(Expression sum, int i) {
    return sum.coefficients[i] * column(sum.variables[i]);
  }

  /**
   * The amount of the objective that the solver counts as one. It follows the unit, and then brings
   * coefficients that are all small, or all large, nearer to one. Where they span both, the small
   * ones break ties and must keep their size.
   */
  double objective() {
    double least = NO_LIMIT;
    double greatest = 0;
    for (int i = 0; i < program.objective.size(); i++) {
      least = Math.min(least, Math.abs(term(program.objective, i)) / unit);
      greatest = Math.max(greatest, Math.abs(term(program.objective, i)) / unit);
    }
    if (greatest > 0 && greatest < 1) {
      return unit * powerOfTwo(greatest);
    }
    return greatest > 0 && least > MOST_PLAIN ? unit * powerOfTwo(least / TYPICAL) : unit;
  }
}
