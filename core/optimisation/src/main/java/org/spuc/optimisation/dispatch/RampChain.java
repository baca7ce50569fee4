package org.spuc.optimisation.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The slots of one site in the interior-point method. Its first bands are their outputs, and the
 * others the changes of output where a ramp ties a slot to the one before. The Newton equations of
 * such a chain are tridiagonal. They are solved as a ladder of conductances, which adds only
 * positive numbers and so stays exact when a ramp is tight.
 */
final class RampChain {
  /** Two hours whose link is weaker than this are taken to be apart. */
  private static final double APART = 1e-13;

  final Barrier barrier;
  private final int size;
  private final int[] hourOf;

  /** The slots that are tied to the one before, in rising order. The k-th has band size + k. */
  private final int[] tied;

  // By tie: the dual of "output - earlier output = change", its step, its conductance and its
  // error.
  private final double[] rampDuals;
  private final double[] rampDualSteps;
  private final double[] link;
  private final double[] gapMw;

  /** By tie, the share of what comes from the earlier slots that it passes on. */
  private final double[] passed;

  // By slot: its own conductance, that with all the earlier slots, and its step.
  private final double[] own;
  private final double[] left;
  private final double[] stepMw;

  /** By band: its price, or the step of that. */
  private final double[] prices;

  RampChain(List<Slot> slots) {
    size = slots.size();
    hourOf = slots.stream().mapToInt(Slot::t).toArray();
    tied = IntStream.range(1, size).filter(i -> slots.get(i).ramped()).toArray();
    barrier =
        new Barrier(
            Stream.concat(
                    slots.stream().map(Slot::band),
                    Arrays.stream(tied)
                        .mapToObj(i -> change(slots.get(i - 1).band(), slots.get(i))))
                .toList());
    rampDuals = new double[tied.length];
    rampDualSteps = new double[tied.length];
    link = new double[tied.length];
    gapMw = new double[tied.length];
    passed = new double[tied.length];
    own = new double[size];
    left = new double[size];
    stepMw = new double[size];
    prices = new double[size + tied.length];
  }

  /** A side that cannot bind is put just beyond reach, since every piece needs two bounds. */
  private static Band change(Band before, Slot slot) {
    return Band.level(
        -Math.min(slot.downMw(), before.highMw() - slot.band().lowMw() + 1),
        Math.min(slot.upMw(), slot.band().highMw() - before.lowMw() + 1));
  }

  void start(double[] sitePrices, double mu) {
    barrier.start(bandPrices(sitePrices), mu);
  }

  private double[] bandPrices(double[] sitePrices) {
    for (int i = 0; i < size; i++) {
      prices[i] = sitePrices[hourOf[i]];
    }
    for (int k = 0; k < tied.length; k++) {
      prices[tied[k]] += rampDuals[k];
      prices[tied[k] - 1] -= rampDuals[k];
      prices[size + k] = -rampDuals[k];
    }
    return prices;
  }

  /** Adds its outputs to its site's, and returns the greatest error of a ramp's equation. */
  double addOutput(double[] siteMw) {
    for (int i = 0; i < size; i++) {
      siteMw[hourOf[i]] += barrier.value(i);
    }
    double errorMw = 0;
    for (int k = 0; k < tied.length; k++) {
      errorMw = Math.max(errorMw, Math.abs(rampErrorMw(k)));
    }
    return errorMw;
  }

  private double rampErrorMw(int k) {
    return barrier.value(size + k) - barrier.value(tied[k]) + barrier.value(tied[k] - 1);
  }

  /** Begins an iteration, and adds how its outputs answer the prices to its site's response. */
  void linearise(Response response) {
    barrier.linearise();
    for (int i = 0; i < size; i++) {
      own[i] = 1 / barrier.mobility[i];
      left[i] = own[i];
    }
    for (int k = 0; k < tied.length; k++) {
      link[k] = 1 / barrier.mobility[size + k];
      passed[k] = link[k] / (link[k] + left[tied[k] - 1]);
      left[tied[k]] += passed[k] * left[tied[k] - 1];
    }
    // Going backwards, stepMw holds the share of the earlier slot's move that a slot follows.
    double beyond = 0;
    for (int i = size - 1, k = tied.length - 1; i >= 0; i--) {
      double mwPerPrice = 1 / (left[i] + beyond);
      response.add(hourOf[i], 0, mwPerPrice);
      double share = 1;
      for (int later = i + 1; later < size && (share *= stepMw[later]) > APART; later++) {
        response.add(hourOf[i], later - i, mwPerPrice * share);
      }
      double right = own[i] + beyond;
      stepMw[i] = 0;
      if (k >= 0 && tied[k] == i) {
        stepMw[i] = link[k] / (link[k] + right);
        k--;
      }
      beyond = stepMw[i] * right;
    }
  }

  /** Adds the step that its outputs would take if the site's prices stood still. */
  void addDrift(double[] sitePrices, double[] stillPrices, double[] siteMw) {
    barrier.findDrift(bandPrices(sitePrices));
    for (int k = 0; k < tied.length; k++) {
      gapMw[k] = barrier.drift[size + k] + rampErrorMw(k);
    }
    solve(stillPrices);
    for (int i = 0; i < size; i++) {
      siteMw[hourOf[i]] += stepMw[i];
    }
  }

  void findStep(double[] sitePriceSteps, StepSize stepSize) {
    solve(sitePriceSteps);
    for (int i = 0; i < size; i++) {
      prices[i] = (stepMw[i] - barrier.drift[i]) * own[i];
    }
    for (int k = 0; k < tied.length; k++) {
      prices[size + k] = -rampDualSteps[k];
    }
    barrier.findStep(prices, stepSize);
  }

  private void solve(double[] sitePriceSteps) {
    for (int i = 0; i < size; i++) {
      stepMw[i] = sitePriceSteps[hourOf[i]] + barrier.drift[i] * own[i];
    }
    for (int k = 0; k < tied.length; k++) {
      stepMw[tied[k]] += passed[k] * (stepMw[tied[k] - 1] + left[tied[k] - 1] * gapMw[k]);
    }
    for (int i = size - 1, k = tied.length - 1; i >= 0; i--) {
      if (k >= 0 && tied[k] == i + 1) {
        double followedMw = stepMw[i + 1] - gapMw[k];
        rampDualSteps[k] = passed[k] * (stepMw[i] - left[i] * followedMw);
        stepMw[i] = (stepMw[i] + link[k] * followedMw) / (left[i] + link[k]);
        k--;
      } else {
        stepMw[i] /= left[i];
      }
    }
  }

  void advance(double length) {
    barrier.advance(length);
    for (int k = 0; k < tied.length; k++) {
      rampDuals[k] += length * rampDualSteps[k];
    }
  }
}
