package org.spuc.optimisation.algebra;

/** The lower triangle L of an {@link Envelope} that equals L x its transpose. */
final class Cholesky implements Envelope.Factors {
  private final int[] first;
  private final double[][] lower;

  /** Zero for a row that is left out. */
  private final double[] inversePivots;

  Cholesky(int[] first, double[][] lower, double[] inversePivots) {
    this.first = first;
    this.lower = lower;
    this.inversePivots = inversePivots;
  }

  @Override
  public double[] solve(double[] rightSide) {
    double[] x = rightSide.clone();
    forward(x);
    backward(x);
    return x;
  }

  /** Solves with L, in place. */
  void forward(double[] x) {
    for (int row = 0; row < x.length; row++) {
      x[row] =
          inversePivots[row]
              * (x[row] - Envelope.dot(lower[row], 0, x, first[row], row - first[row]));
    }
  }

  /** Solves with the transpose of L, in place. */
  void backward(double[] x) {
    for (int row = x.length - 1; row >= 0; row--) {
      double value = x[row] * inversePivots[row];
      x[row] = value;
      double[] own = lower[row];
      for (int column = first[row], k = 0; column < row; column++, k++) {
        x[column] -= own[k] * value;
      }
    }
  }
}
