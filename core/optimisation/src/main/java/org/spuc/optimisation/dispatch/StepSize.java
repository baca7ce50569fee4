package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

/**
 * How far a step of the interior-point method can go before a slack or its dual reaches zero, and
 * the sum of their products along the way.
 */
final class StepSize {
  private double longest = NO_LIMIT;
  private double constant;
  private double linear;
  private double quadratic;

  void add(double slack, double slackStep, double dual, double dualStep) {
    if (slackStep < 0 && slack < -longest * slackStep) {
      longest = -slack / slackStep;
    }
    if (dualStep < 0 && dual < -longest * dualStep) {
      longest = -dual / dualStep;
    }
    constant += slack * dual;
    linear += slack * dualStep + dual * slackStep;
    quadratic += slackStep * dualStep;
  }

  void add(StepSize other) {
    longest = Math.min(longest, other.longest);
    constant += other.constant;
    linear += other.linear;
    quadratic += other.quadratic;
  }

  double longest() {
    return longest;
  }

  double productsAt(double length) {
    return constant + length * (linear + length * quadratic);
  }
}
