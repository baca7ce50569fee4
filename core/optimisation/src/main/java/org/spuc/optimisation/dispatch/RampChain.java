package org.spuc.optimisation.dispatch;

import java.util.Arrays;

/**
 * One resource in the interior-point method. Its first bands are its outputs, and the others its
 * changes of output where a ramp can bind. The Newton equations of such a chain are tridiagonal.
 * They are solved as a ladder of conductances, which adds only positive numbers and so stays exact
 * when a ramp is tight.
 */
final class RampChain {
  /** Two hours whose link is weaker than this are taken to be apart. */
  private static final double APART = 1e-13;

  final Barrier barrier;
  private final int firstT;
  private final int hours;
  private final boolean[] ramped;

  /** The dual of "output - earlier output = change", by hour, with a zero at each end. */
  private final double[] rampDuals;

  private final double[] rampDualSteps;
  private final double[] prices;

  // The conductance of each ramp, that of each hour with all before it, and each ramp's error.
  private final double[] link;
  private final double[] left;
  private final double[] gapMw;
  private final double[] stepMw;

  RampChain(Resource resource) {
    firstT = resource.firstT();
    hours = resource.hours();
    ramped = new boolean[hours];
    Band[] bands = new Band[2 * hours];
    for (int i = 0; i < hours; i++) {
      bands[i] = resource.band(i);
      ramped[i] = resource.rampCanBind(i);
      bands[hours + i] = ramped[i] ? change(resource, i) : Band.OFF;
    }
    barrier = new Barrier(bands);
    rampDuals = new double[hours + 1];
    rampDualSteps = new double[hours + 1];
    prices = new double[2 * hours];
    link = new double[hours + 1];
    left = new double[hours];
    gapMw = new double[hours + 1];
    stepMw = new double[hours + 1];
  }

  /** A side that cannot bind is put just beyond reach, since every piece needs two bounds. */
  private static Band change(Resource resource, int i) {
    double upMw =
        Math.min(resource.upMw(i), resource.band(i).highMw() - resource.band(i - 1).lowMw() + 1);
    double downMw =
        Math.min(resource.downMw(i), resource.band(i - 1).highMw() - resource.band(i).lowMw() + 1);
    return new Band.Builder(-downMw, 0, 1).add(upMw + downMw, 0, 0).build();
  }

  void start(double[] sitePrices, double mu) {
    barrier.start(bandPrices(sitePrices), mu);
  }

  private double[] bandPrices(double[] sitePrices) {
    for (int i = 0; i < hours; i++) {
      prices[i] = sitePrices[firstT + i] + rampDuals[i] - rampDuals[i + 1];
      prices[hours + i] = -rampDuals[i];
    }
    return prices;
  }

  double[] outputsMw() {
    double[] outputs = new double[hours];
    Arrays.setAll(outputs, barrier::value);
    return outputs;
  }

  /** Adds its output to its site's, and returns the greatest error of a ramp's equation. */
  double addOutput(double[] siteMw) {
    double errorMw = 0;
    for (int i = 0; i < hours; i++) {
      siteMw[firstT + i] += barrier.value(i);
      errorMw = ramped[i] ? Math.max(errorMw, Math.abs(rampErrorMw(i))) : errorMw;
    }
    return errorMw;
  }

  private double rampErrorMw(int i) {
    return barrier.value(hours + i) - barrier.value(i) + barrier.value(i - 1);
  }

  /** Begins an iteration, and adds how its outputs answer the prices to its site's response. */
  void linearise(Response response) {
    barrier.linearise();
    for (int i = 0; i < hours; i++) {
      link[i] = ramped[i] ? 1 / barrier.mobility[hours + i] : 0;
      left[i] = 1 / barrier.mobility[i] + (ramped[i] ? passed(i, left[i - 1]) * left[i - 1] : 0);
    }
    // Going backwards, stepMw holds the share of an hour's move that the next hour follows.
    double beyond = 0;
    for (int i = hours - 1; i >= 0; i--) {
      double own = 1 / (left[i] + beyond);
      response.add(firstT + i, 0, own);
      double share = 1;
      for (int later = i + 1; later < hours && ramped[later] && share > APART; later++) {
        share *= stepMw[later];
        response.add(firstT + i, later - i, own * share);
      }
      double right = 1 / barrier.mobility[i] + beyond;
      stepMw[i] = passed(i, right);
      beyond = stepMw[i] * right;
    }
  }

  /** The share that the ramp into an hour passes on to a neighbour with this conductance. */
  private double passed(int i, double conductance) {
    return link[i] / (link[i] + conductance);
  }

  /** Adds the step that its outputs would take if the site's prices stood still. */
  void addDrift(double[] sitePrices, double[] stillPrices, double[] siteMw) {
    barrier.findDrift(bandPrices(sitePrices));
    for (int i = 1; i < hours; i++) {
      gapMw[i] = ramped[i] ? barrier.drift[hours + i] + rampErrorMw(i) : 0;
    }
    solve(stillPrices);
    for (int i = 0; i < hours; i++) {
      siteMw[firstT + i] += stepMw[i];
    }
  }

  void findStep(double[] sitePriceSteps, StepSize size) {
    solve(sitePriceSteps);
    for (int i = 0; i < hours; i++) {
      prices[i] = (stepMw[i] - barrier.drift[i]) / barrier.mobility[i];
      prices[hours + i] = -rampDualSteps[i];
    }
    barrier.findStep(prices, size);
  }

  private void solve(double[] sitePriceSteps) {
    for (int i = 0; i < hours; i++) {
      stepMw[i] =
          sitePriceSteps[firstT + i]
              + barrier.drift[i] / barrier.mobility[i]
              + (ramped[i] ? passed(i, left[i - 1]) * (stepMw[i - 1] + left[i - 1] * gapMw[i]) : 0);
    }
    for (int i = hours - 1; i >= 0; i--) {
      double followedMw = stepMw[i + 1] - gapMw[i + 1];
      rampDualSteps[i + 1] = passed(i + 1, left[i]) * (stepMw[i] - left[i] * followedMw);
      stepMw[i] = (stepMw[i] + link[i + 1] * followedMw) / (left[i] + link[i + 1]);
    }
  }

  void advance(double length) {
    barrier.advance(length);
    for (int i = 1; i < hours; i++) {
      rampDuals[i] += length * rampDualSteps[i];
    }
  }
}
