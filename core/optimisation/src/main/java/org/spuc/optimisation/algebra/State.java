package org.spuc.optimisation.algebra;

/**
 * What links consecutive hours at a site: a store's energy, or a unit's output under a ramp. A
 * change of price in one hour moves the state, which fades from hour to hour and moves the supply
 * of the later ones. So the response of its j-th hour to its i-th, for i before j, is {@code
 * gain[i] x carry[i] x ... x carry[j - 1] x effect[j]}.
 *
 * @param mix for each of its hours, the weight of each product in both the price and the supply
 */
@SuppressWarnings("ArrayRecordComponent") // The inner loops read them, and nothing compares states.
public record State(int firstT, double[] gain, double[] carry, double[] effect, double[][] mix) {
  int hours() {
    return gain.length;
  }

  /** Adds what it gives in each hour for a change of the prices of its other hours. */
  void addTimes(double[] prices, int products, double[] mw) {
    double forwards = 0;
    double backwards = 0;
    for (int i = 0, j = hours() - 1; j >= 0; i++, j--) {
      give(i, effect[i] * forwards, products, mw);
      forwards = carry[i] * (forwards + gain[i] * price(i, prices, products));
      backwards *= carry[j];
      give(j, gain[j] * backwards, products, mw);
      backwards += effect[j] * price(j, prices, products);
    }
  }

  private double price(int i, double[] prices, int products) {
    return Envelope.dot(mix[i], 0, prices, (firstT + i) * products, products);
  }

  private void give(int i, double amount, int products, double[] mw) {
    for (int product = 0; product < products; product++) {
      mw[(firstT + i) * products + product] += amount * mix[i][product];
    }
  }
}
