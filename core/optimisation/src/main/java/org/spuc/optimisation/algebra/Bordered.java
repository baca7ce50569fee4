package org.spuc.optimisation.algebra;

import java.util.Arrays;
import java.util.BitSet;

/** The factors of a matrix with a few last rows that may have an entry in every column. */
public final class Bordered implements Envelope.Factors {
  private final Envelope.Factors inner;
  private final int innerSize;

  /** For each last row, the inner matrix's solution for that row's entries. */
  private final double[][] solved;

  private final Cholesky corner;

  /** Each of the last rows is given whole, with the inner matrix's columns first. */
  public Bordered(Envelope.Factors inner, double[][] lastRows) {
    this.inner = inner;
    innerSize = lastRows[0].length - lastRows.length;
    solved = new double[lastRows.length][];
    Envelope rest = new Envelope(new int[lastRows.length]);
    for (int i = 0; i < lastRows.length; i++) {
      solved[i] = inner.solve(Arrays.copyOf(lastRows[i], innerSize));
      for (int j = 0; j <= i; j++) {
        rest.add(
            i,
            j,
            lastRows[i][innerSize + j] - Envelope.dot(lastRows[i], 0, solved[j], 0, innerSize));
      }
    }
    corner = rest.factorise(new BitSet(), i -> lastRows[i][innerSize + i]);
  }

  @Override
  public double[] solve(double[] rightSide) {
    double[] rest = new double[solved.length];
    Arrays.setAll(
        rest, i -> rightSide[innerSize + i] - Envelope.dot(solved[i], 0, rightSide, 0, innerSize));
    double[] last = corner.solve(rest);
    double[] x = Arrays.copyOf(inner.solve(Arrays.copyOf(rightSide, innerSize)), rightSide.length);
    for (int i = 0; i < last.length; i++) {
      x[innerSize + i] = last[i];
      for (int r = 0; r < innerSize; r++) {
        x[r] -= last[i] * solved[i][r];
      }
    }
    return x;
  }
}
