package org.spuc.optimisation.interior;

import org.spuc.optimisation.algebra.Response;

/**
 * Suppliers at one site that the interior-point method eliminates together. Arrays over a site's
 * hours are laid out as in {@link Response}.
 */
interface Chain {
  int pieces();

  void start(double[] sitePrices, double mu);

  /** Adds its supply to its site's, and returns the greatest error of its own equations. */
  double addOutput(double[] siteMw);

  /** Begins an iteration, and adds how its supply answers the prices to its site's response. */
  void linearise(Response response);

  /** Adds the step that its supply would take if the site's prices stood still. */
  void addDrift(double[] sitePrices, double[] stillPrices, double[] siteMw);

  void findStep(double[] sitePriceSteps, StepSize stepSize);

  /** As {@link Barrier#aimAt}. */
  void aimAt(double mu, double share);

  void advance(double length);
}
