package org.spuc.optimisation.interior;

import java.util.Arrays;
import java.util.List;
import org.spuc.optimisation.resources.Band;

/**
 * Some bands as variables of the interior-point method. Each piece is filled by an amount strictly
 * between 0 and its width, and both of those bounds have a dual. To the rest of the method a band
 * is one quantity, whose Newton step is {@code drift + mobility x the step of its price}.
 */
final class Barrier {
  /** The mobility of a band with no pieces. It is not zero, so that it can be inverted. */
  private static final double RIGID = 1e-100;

  // By band.
  private final int[] firstPiece;
  private final double[] lowMw;
  final double[] mobility;
  final double[] drift;

  // By piece: what is given, the point, its inverses, and the step.
  private final double[] width;
  private final double[] price;
  private final double[] slope;
  private final double[] filled;
  private final double[] empty;
  private final double[] lowDual;
  private final double[] highDual;
  private final double[] perFilled;
  private final double[] perEmpty;
  private final double[] pieceMobility;
  private final double[] step;
  private final double[] lowTarget;
  private final double[] highTarget;

  Barrier(List<Band> bands) {
    firstPiece = new int[bands.size() + 1];
    for (int b = 0; b < bands.size(); b++) {
      firstPiece[b + 1] = firstPiece[b] + bands.get(b).size();
    }
    lowMw = bands.stream().mapToDouble(Band::lowMw).toArray();
    mobility = new double[bands.size()];
    drift = new double[bands.size()];
    int pieces = firstPiece[bands.size()];
    width = new double[pieces];
    price = new double[pieces];
    slope = new double[pieces];
    filled = new double[pieces];
    empty = new double[pieces];
    lowDual = new double[pieces];
    highDual = new double[pieces];
    perFilled = new double[pieces];
    perEmpty = new double[pieces];
    pieceMobility = new double[pieces];
    step = new double[pieces];
    lowTarget = new double[pieces];
    highTarget = new double[pieces];
    for (int b = 0; b < bands.size(); b++) {
      for (int i = 0, j = firstPiece[b]; j < firstPiece[b + 1]; i++, j++) {
        width[j] = bands.get(b).widthMw(i);
        price[j] = bands.get(b).price(i);
        slope[j] = bands.get(b).rise(i) / width[j];
      }
    }
  }

  int pieces() {
    return filled.length;
  }

  /** Starts each piece where the barrier would put it at these prices, with every product at mu. */
  void start(double[] prices, double mu) {
    for (int b = 0; b < lowMw.length; b++) {
      for (int j = firstPiece[b]; j < firstPiece[b + 1]; j++) {
        double loss = (price[j] + slope[j] * width[j] / 2 - prices[b]) * width[j];
        double near =
            2 * mu * width[j] / (Math.abs(loss) + 2 * mu + Math.sqrt(loss * loss + 4 * mu * mu));
        filled[j] = loss > 0 ? near : width[j] - near;
        empty[j] = loss > 0 ? width[j] - near : near;
        lowDual[j] = mu / filled[j];
        highDual[j] = mu / empty[j];
      }
    }
  }

  /** Puts some bands, from one on, where the same bands of another barrier stand. */
  void takePoint(int band, Barrier other, int otherBand, int count) {
    int from = other.firstPiece[otherBand];
    int pieces = other.firstPiece[otherBand + count] - from;
    System.arraycopy(other.filled, from, filled, firstPiece[band], pieces);
    System.arraycopy(other.empty, from, empty, firstPiece[band], pieces);
    System.arraycopy(other.lowDual, from, lowDual, firstPiece[band], pieces);
    System.arraycopy(other.highDual, from, highDual, firstPiece[band], pieces);
  }

  /** A full piece counts as its width less what is empty, which is known more exactly. */
  double value(int band) {
    double mw = lowMw[band];
    for (int j = firstPiece[band]; j < firstPiece[band + 1]; j++) {
      mw += filled[j] < empty[j] ? filled[j] : width[j] - empty[j];
    }
    return mw;
  }

  /** Begins an iteration with a step that aims at products of zero. */
  void linearise() {
    for (int j = 0; j < step.length; j++) {
      perFilled[j] = 1 / filled[j];
      perEmpty[j] = 1 / empty[j];
      pieceMobility[j] = 1 / (slope[j] + lowDual[j] * perFilled[j] + highDual[j] * perEmpty[j]);
    }
    Arrays.fill(lowTarget, 0);
    Arrays.fill(highTarget, 0);
    for (int b = 0; b < lowMw.length; b++) {
      double sum = RIGID;
      for (int j = firstPiece[b]; j < firstPiece[b + 1]; j++) {
        sum += pieceMobility[j];
      }
      mobility[b] = sum;
    }
  }

  /** Aims at products of mu, less a share of the second-order error of the last step (Mehrotra). */
  void aimAt(double mu, double share) {
    for (int j = 0; j < step.length; j++) {
      lowTarget[j] = (mu - share * step[j] * lowDualStep(j)) * perFilled[j];
      highTarget[j] = (mu + share * step[j] * highDualStep(j)) * perEmpty[j];
    }
  }

  /** Finds the step that each band would take if its price stood still. */
  void findDrift(double[] prices) {
    for (int b = 0; b < lowMw.length; b++) {
      double sum = 0;
      for (int j = firstPiece[b]; j < firstPiece[b + 1]; j++) {
        step[j] =
            pieceMobility[j]
                * (prices[b] - price[j] - slope[j] * filled[j] + lowTarget[j] - highTarget[j]);
        sum += step[j];
      }
      drift[b] = sum;
    }
  }

  /** Completes the step, and notes how far it may go and what it does to the products. */
  void findStep(double[] priceSteps, StepSize size) {
    for (int b = 0; b < lowMw.length; b++) {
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
    return lowTarget[j] - lowDual[j] * (1 + step[j] * perFilled[j]);
  }

  private double highDualStep(int j) {
    return highTarget[j] - highDual[j] * (1 - step[j] * perEmpty[j]);
  }
}
