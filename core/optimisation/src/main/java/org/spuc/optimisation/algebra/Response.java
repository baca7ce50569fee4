package org.spuc.optimisation.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spuc.network.Product;

/**
 * How the supply at one site answers its prices: the MW more in one hour for each $/MWh more in
 * that hour or a later one. The matrix is symmetric, and is kept only as far from its diagonal as
 * it has entries.
 *
 * <p>With a reserve market each hour has an entry for each {@link Product}, so product k of hour t
 * stands at t x products + k. So do the prices and supplies that go with it.
 */
public final class Response {
  /** Hours that follow each other by less than this share are apart. */
  private static final double APART = 1e-30;

  private final double[][] byHourAndLag;

  private final int products;
  private final List<State> states = new ArrayList<>();

  public Response(int hours, int products) {
    this.products = products;
    byHourAndLag = new double[hours * products][1];
  }

  /** Adds to the entry between the energy of two hours. */
  public void addEnergy(int t, int lagH, double mwPerPrice) {
    add(t * products, lagH * products, mwPerPrice);
  }

  /**
   * Adds the product of two vectors over the products, of an hour and of the same or a later one,
   * times a weight. Within one hour they must be the same vector.
   */
  public void addOuter(int t, double[] first, int lagH, double[] second, double weight) {
    for (int a = 0; a < products; a++) {
      for (int b = lagH == 0 ? a : 0; first[a] != 0 && b < products; b++) {
        if (second[b] != 0) {
          add(t * products + a, lagH * products + b - a, weight * first[a] * second[b]);
        }
      }
    }
  }

  private void add(int t, int lag, double mwPerPrice) {
    if (lag >= byHourAndLag[t].length) {
      byHourAndLag[t] = Arrays.copyOf(byHourAndLag[t], Math.min(2 * lag, byHourAndLag.length - t));
    }
    byHourAndLag[t][lag] += mwPerPrice;
  }

  /** A copy with more response of each hour to its own price. */
  public Response plusOwn(double mwPerPrice) {
    Response copy = new Response(byHourAndLag.length / products, products);
    for (int t = 0; t < byHourAndLag.length; t++) {
      copy.byHourAndLag[t] = byHourAndLag[t].clone();
      copy.byHourAndLag[t][0] += mwPerPrice;
    }
    return copy;
  }

  /** A copy without what links one hour to another. */
  public Response withinHours() {
    Response copy = new Response(byHourAndLag.length / products, products);
    for (int t = 0; t < byHourAndLag.length; t++) {
      copy.byHourAndLag[t] = Arrays.copyOf(byHourAndLag[t], products - t % products);
    }
    return copy;
  }

  /** The change of supply in each hour for a change of price in each. */
  public double[] times(double[] prices) {
    double[] mw = new double[prices.length];
    for (int t = 0; t < prices.length; t++) {
      double[] byLag = byHourAndLag[t];
      mw[t] += byLag[0] * prices[t];
      for (int lag = 1; lag < byLag.length; lag++) {
        mw[t] += byLag[lag] * prices[t + lag];
        mw[t + lag] += byLag[lag] * prices[t];
      }
    }
    states.forEach(state -> state.addTimes(prices, products, mw));
    return mw;
  }

  /** Adds what links some hours, in a form whose size is in step with their number. */
  public void add(State state) {
    states.add(state);
  }

  List<State> states() {
    return states;
  }

  /** Replaces its states by an entry for each pair of hours that they link. */
  void spreadStates() {
    for (State state : states) {
      for (int i = 0; i < state.hours(); i++) {
        double share = 1;
        for (int j = i + 1; j < state.hours() && (share *= state.carry()[j - 1]) > APART; j++) {
          double mwPerPrice = state.gain()[i] * share * state.effect()[j];
          if (products == 1) {
            add(state.firstT() + i, j - i, mwPerPrice);
          } else {
            addOuter(state.firstT() + i, state.mix()[i], j - i, state.mix()[j], mwPerPrice);
          }
        }
      }
    }
    states.clear();
  }

  double get(int t, int lag) {
    return lag < byHourAndLag[t].length ? byHourAndLag[t][lag] : 0;
  }

  /** One more than the longest lag that may have an entry. */
  int reach(int t) {
    return byHourAndLag[t].length;
  }
}
