package org.spuc.optimisation.interior;

/**
 * How far a step of the interior-point method can go before a slack or its dual reaches zero, and
 * the sum of their products along the way.
 */
final class StepSize {
  /** No step is taken further than 1, so it need not be known beyond this. */
  private double longest = 2;

  private double constant;
  private double linear;
  private double quadratic;

  void add(double slack, double slackStep, double dual, double dualStep) {
    if (slack + longest * slackStep < 0) {
      longest = -slack / slackStep;
    }
    if (dual + longest * dualStep < 0) {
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
