package org.spuc.optimisation.dispatch;

/**
 * Some bands as variables of the interior-point method. Each piece is filled by an amount strictly
 * between 0 and its width, and both of those bounds have a dual. To the rest of the method a band
 * is one quantity, whose Newton step is {@code drift + mobility x the step of its price}.
 */
final class Barrier {
  /** The mobility of a band with no pieces. It is not zero, so that it can be inverted. */
  private static final double RIGID = 1e-100;

  private final Band[] bands;
  private final int[] firstPiece;
  final double[] mobility;
  final double[] drift;

  // By piece.
  private final double[] filled;
  private final double[] empty;
  private final double[] lowDual;
  private final double[] highDual;
  private final double[] pieceMobility;
  private final double[] step;
  private final double[] lowTarget;
  private final double[] highTarget;

  Barrier(Band[] bands) {
    this.bands = bands;
    firstPiece = new int[bands.length + 1];
    for (int b = 0; b < bands.length; b++) {
      firstPiece[b + 1] = firstPiece[b] + bands[b].size();
    }
    mobility = new double[bands.length];
    drift = new double[bands.length];
    int pieces = firstPiece[bands.length];
    filled = new double[pieces];
    empty = new double[pieces];
    lowDual = new double[pieces];
    highDual = new double[pieces];
    pieceMobility = new double[pieces];
    step = new double[pieces];
    lowTarget = new double[pieces];
    highTarget = new double[pieces];
  }

  int pieces() {
    return filled.length;
  }

  /** Starts each piece where the barrier would put it at these prices, with every product at mu. */
  void start(double[] prices, double mu) {
    for (int b = 0; b < bands.length; b++) {
      for (int i = 0, j = firstPiece[b]; i < bands[b].size(); i++, j++) {
        double width = bands[b].widthMw(i);
        double loss = (bands[b].price(i) + bands[b].rise(i) / 2 - prices[b]) * width;
        double near =
            2 * mu * width / (Math.abs(loss) + 2 * mu + Math.sqrt(loss * loss + 4 * mu * mu));
        filled[j] = loss > 0 ? near : width - near;
        empty[j] = loss > 0 ? width - near : near;
        lowDual[j] = mu / filled[j];
        highDual[j] = mu / empty[j];
      }
    }
  }

  /** A full piece counts as its width less what is empty, which is known more exactly. */
  double value(int band) {
    double mw = bands[band].lowMw();
    for (int i = 0, j = firstPiece[band]; j < firstPiece[band + 1]; i++, j++) {
      mw += filled[j] < empty[j] ? filled[j] : bands[band].widthMw(i) - empty[j];
    }
    return mw;
  }

  /** Begins an iteration with a step that aims at products of zero. */
  void linearise() {
    for (int b = 0; b < bands.length; b++) {
      double sum = RIGID;
      for (int i = 0, j = firstPiece[b]; i < bands[b].size(); i++, j++) {
        pieceMobility[j] =
            1
                / (bands[b].rise(i) / bands[b].widthMw(i)
                    + lowDual[j] / filled[j]
                    + highDual[j] / empty[j]);
        sum += pieceMobility[j];
        lowTarget[j] = 0;
        highTarget[j] = 0;
      }
      mobility[b] = sum;
    }
  }

  /** Aims at products of mu, less a share of the second-order error of the last step (Mehrotra). */
  void aimAt(double mu, double share) {
    for (int j = 0; j < step.length; j++) {
      double lowError = step[j] * lowDualStep(j);
      double highError = -step[j] * highDualStep(j);
      lowTarget[j] = (mu - share * lowError) / filled[j];
      highTarget[j] = (mu - share * highError) / empty[j];
    }
  }

  /** Finds the step that each band would take if its price stood still. */
  void findDrift(double[] prices) {
    for (int b = 0; b < bands.length; b++) {
      double sum = 0;
      for (int i = 0, j = firstPiece[b]; i < bands[b].size(); i++, j++) {
        double marginal = bands[b].price(i) + bands[b].rise(i) * filled[j] / bands[b].widthMw(i);
        step[j] = pieceMobility[j] * (prices[b] - marginal + lowTarget[j] - highTarget[j]);
        sum += step[j];
      }
      drift[b] = sum;
    }
  }

  /** Completes the step, and notes how far it may go and what it does to the products. */
  void findStep(double[] priceSteps, StepSize size) {
    for (int b = 0; b < bands.length; b++) {
      for (int j = firstPiece[b]; j < firstPiece[b + 1]; j++) {
        step[j] += pieceMobility[j] * priceSteps[b];
        size.add(filled[j], step[j], lowDual[j], lowDualStep(j));
        size.add(empty[j], -step[j], highDual[j], highDualStep(j));
      }
    }
  }

  void advance(double length) {
    for (int j = 0; j < step.length; j++) {
      lowDual[j] += length * lowDualStep(j);
      highDual[j] += length * highDualStep(j);
      filled[j] += length * step[j];
      empty[j] -= length * step[j];
    }
  }

  private double lowDualStep(int j) {
    return lowTarget[j] - lowDual[j] * (1 + step[j] / filled[j]);
  }

  private double highDualStep(int j) {
    return highTarget[j] - highDual[j] * (1 - step[j] / empty[j]);
  }
}
