package org.spuc.optimisation.algebra;

/**
 * Products of a matrix with a vector. They take four rows in one pass over the vector, which saves
 * loads and lets the processor overlap the additions.
 */
final class RowProducts {
  private RowProducts() {}

  /** Puts the product of each row in a range with the vector at the row's place in {@code sums}. */
  static void dots(double[][] rows, int first, int end, double[] vector, double[] sums) {
    int r = first;
    for (; r + 4 <= end; r += 4) {
      fourDots(rows, r, vector, sums);
    }
    for (; r < end; r++) {
      sums[r] = Envelope.dot(rows[r], 0, vector, 0, vector.length);
    }
  }

  private static void fourDots(double[][] rows, int r, double[] vector, double[] sums) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int i = 0; i < vector.length; i++) {
      double value = vector[i];
      sumA += a[i] * value;
      sumB += b[i] * value;
      sumC += c[i] * value;
      sumD += d[i] * value;
    }
    sums[r] = sumA;
    sums[r + 1] = sumB;
    sums[r + 2] = sumC;
    sums[r + 3] = sumD;
  }

  /** The products of the first rows with each of two vectors, which share the loads of the rows. */
  static void pairDots(double[][] rows, int end, double[][] vectors, double[][] sums) {
    int r = 0;
    for (; r + 4 <= end; r += 4) {
      eightDots(rows, r, vectors[0], vectors[1], sums);
    }
    dots(rows, r, end, vectors[0], sums[0]);
    dots(rows, r, end, vectors[1], sums[1]);
  }

  private static void eightDots(
      double[][] rows, int r, double[] first, double[] second, double[][] sums) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double firstA = 0;
    double firstB = 0;
    double firstC = 0;
    double firstD = 0;
    double secondA = 0;
    double secondB = 0;
    double secondC = 0;
    double secondD = 0;
    for (int i = 0; i < first.length; i++) {
      double x = first[i];
      double y = second[i];
      double value = a[i];
      firstA += value * x;
      secondA += value * y;
      value = b[i];
      firstB += value * x;
      secondB += value * y;
      value = c[i];
      firstC += value * x;
      secondC += value * y;
      value = d[i];
      firstD += value * x;
      secondD += value * y;
    }
    sums[0][r] = firstA;
    sums[0][r + 1] = firstB;
    sums[0][r + 2] = firstC;
    sums[0][r + 3] = firstD;
    sums[1][r] = secondA;
    sums[1][r + 1] = secondB;
    sums[1][r + 2] = secondC;
    sums[1][r + 3] = secondD;
  }

  /** Adds each of the chosen rows, times its weight, to {@code sum}. */
  static void addWeighted(double[][] rows, int[] chosen, double[] weights, double[] sum) {
    int[] waiting = new int[4];
    int count = 0;
    for (int r : chosen) {
      if (weights[r] != 0) {
        waiting[count++] = r;
        if (count == waiting.length) {
          addFour(rows, waiting, weights, sum);
          count = 0;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      double[] row = rows[waiting[k]];
      double weight = weights[waiting[k]];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * row[i];
      }
    }
  }

  private static void addFour(double[][] rows, int[] four, double[] weights, double[] sum) {
    double[] a = rows[four[0]];
    double[] b = rows[four[1]];
    double[] c = rows[four[2]];
    double[] d = rows[four[3]];
    double weightA = weights[four[0]];
    double weightB = weights[four[1]];
    double weightC = weights[four[2]];
    double weightD = weights[four[3]];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + weightA * a[i] + weightB * b[i] + weightC * c[i] + weightD * d[i];
    }
  }
}
