package org.spuc.optimisation.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * A symmetric, positive semidefinite matrix, of which each row is kept from its first entry to the
 * diagonal. Rows of hours that nothing joins then cost nothing. General libraries refuse the
 * singular matrices that parallel lines give, so it has a Cholesky factorisation of its own, which
 * leaves out a row that the earlier ones already determine.
 */
public final class Envelope {
  /** A pivot below this share of its diagonal entry is taken to be rounding. */
  private static final double SINGULAR = 1e-15;

  private final int[] first;
  private final double[][] rows;

  /** A matrix of zeros, with the first column of each row. */
  Envelope(int[] first) {
    this.first = first;
    rows = new double[first.length][];
    Arrays.setAll(rows, row -> new double[row - first[row] + 1]);
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    rows[row][column - first[row]] += value;
  }

  double get(int row, int column) {
    return column < first[row] ? 0 : rows[row][column - first[row]];
  }

  public double diagonal(int row) {
    return rows[row][row - first[row]];
  }

  /** Factorises it without the rows that are held, whose unknowns will be zero. */
  public Factors factorise(BitSet held) {
    return factorise(held, this::diagonal);
  }

  /** The same for what is left of a larger matrix, whose diagonal sets the size of the rounding. */
  Cholesky factorise(BitSet held, IntToDoubleFunction wholeDiagonal) {
    double[][] lower = new double[rows.length][];
    double[] inversePivots = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      double[] own = held.get(row) ? new double[rows[row].length] : rows[row].clone();
      lower[row] = own;
      if (held.get(row)) {
        continue;
      }
      int offset = first[row];
      double pivot = diagonal(row);
      for (int column = offset; column < row; column++) {
        double entry = 0;
        if (inversePivots[column] != 0) {
          int from = Math.max(offset, first[column]);
          entry =
              inversePivots[column]
                  * (own[column - offset]
                      - dot(
                          own, from - offset, lower[column], from - first[column], column - from));
        }
        own[column - offset] = entry;
        pivot -= entry * entry;
      }
      inversePivots[row] =
          pivot > SINGULAR * wholeDiagonal.applyAsDouble(row) ? 1 / Math.sqrt(pivot) : 0;
    }
    return new Cholesky(first, lower, inversePivots);
  }

  /** Solves equations with a factorised matrix. */
  public interface Factors {
    double[] solve(double[] rightSide);
  }

  /** Two running sums let the processor overlap the additions. */
  static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < length; i += 2) {
      even += a[fromA + i - 1] * b[fromB + i - 1];
      odd += a[fromA + i] * b[fromB + i];
    }
    return even + odd + (length % 2 == 1 ? a[fromA + length - 1] * b[fromB + length - 1] : 0);
  }
}
