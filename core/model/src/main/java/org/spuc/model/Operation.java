package org.spuc.model;

/** What a GENCO plans for one unit in one hour. */
public record Operation(boolean on, double preferredMw, double spinningMw, double nonSpinningMw) {
  public double reserveMw() {
    return spinningMw + nonSpinningMw;
  }
}
