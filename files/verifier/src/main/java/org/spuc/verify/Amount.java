package org.spuc.verify;

/** A recomputed sum of money, and how far the six decimals of its inputs may have moved it. */
final class Amount {
  /** Two amounts that were each rounded to the cent may be added. */
  static final double CENT_ROUNDING = 0.0101;

  private static final double LAST_DECIMAL = 1e-6;

  private double dollars;
  private double slack;

  void add(double price, double mw) {
    dollars += price * mw;
    allowFor(price, mw);
  }

  void add(double more) {
    dollars += more;
  }

  void add(Amount other) {
    dollars += other.dollars;
    slack += other.slack;
  }

  /** Allows for the rounding of a price and an output that went into the sum. */
  void allowFor(double price, double mw) {
    slack += LAST_DECIMAL * (Math.abs(price) + Math.abs(mw));
  }

  void allow(double more) {
    slack += more;
  }

  Amount negated() {
    Amount negated = new Amount();
    negated.dollars = -dollars;
    negated.slack = slack;
    return negated;
  }

  double dollars() {
    return dollars;
  }

  double tolerance() {
    return CENT_ROUNDING + slack;
  }

  Amount less(Amount other) {
    Amount rest = other.negated();
    rest.add(this);
    return rest;
  }

  /** This amount, or nothing if it is negative. */
  Amount ifPositive() {
    Amount positive = new Amount();
    positive.dollars = Math.max(0, dollars);
    positive.slack = slack;
    return positive;
  }
}
