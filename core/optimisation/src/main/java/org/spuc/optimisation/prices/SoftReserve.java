package org.spuc.optimisation.prices;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import org.spuc.model.ReserveRange;
import org.spuc.network.Product;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.resources.Band;

/**
 * The part of a {@link SoftChoice} for a unit that offers reserve. The top MW of its range can be
 * spinning reserve, and those below them non-spinning, so output there must also beat what the
 * reserve earns. Quantities are vectors over the {@link Product}s, and count from those of standing
 * by.
 */
final class SoftReserve {
  private static final double[] ENERGY = {1, 0, 0};
  private static final double[] SPINNING = {0, 1, 1};
  private static final double[] NON_SPINNING = {0, 0, 1};

  /**
   * A MW of reserve at a price: the share of it that is held, what it earns, and the slope of that
   * share.
   */
  private record Margin(double share, double earnings, double slope) {
    /** Reserve that costs nothing is always held, since no price of reserve is negative. */
    static Margin of(double price, double ask, double softness) {
      double above = price - ask + softness;
      if (ask <= 0 || above >= 2 * softness) {
        return new Margin(1, price - ask, 0);
      }
      return above <= 0
          ? new Margin(0, 0, 0)
          : new Margin(above / (2 * softness), above * above / (4 * softness), 1 / (2 * softness));
    }
  }

  private final int hours;
  private final int products;

  // By 4 x hour + place: the quantities, and the slope of output in each of the range's three
  // parts.
  private final double[][] quantities;
  private final double[][] outputSlopes;

  /** By the same: the MW of the lower and the upper part that output leaves free. */
  private final double[][] freeMw;

  // By hour.
  private final Margin[] lower;
  private final Margin[] upper;
  private final Margin[] standby;
  private final double[] standbyMw;
  private final ReserveRange[] running;

  SoftReserve(int hours, int products) {
    this.hours = hours;
    this.products = products;
    quantities = new double[4 * hours][3];
    outputSlopes = new double[4 * hours][3];
    freeMw = new double[4 * hours][3];
    lower = new Margin[hours];
    upper = new Margin[hours];
    standby = new Margin[hours];
    standbyMw = new double[hours];
    running = new ReserveRange[hours];
  }

  /** Takes up a unit, and returns what it would earn by standing by in every hour. */
  double takeUp(PricedUnit unit, double[] prices, double softness) {
    boolean either = products > Product.RESERVE.index;
    double earnings = 0;
    for (int t = 0; t < hours; t++) {
      double price = either ? prices[t * products + Product.RESERVE.index] : 0;
      ReserveRange off = unit.reserveAt(t, false);
      running[t] = unit.reserveAt(t, true);
      lower[t] = Margin.of(price, either ? running[t].price() : NO_LIMIT, softness);
      upper[t] =
          Margin.of(
              price + prices[t * products + Product.SPINNING.index], running[t].price(), softness);
      standby[t] = Margin.of(price, off.price(), softness);
      standbyMw[t] = either ? off.totalAt(0) : 0;
      earnings += standbyMw[t] * standby[t].earnings();
    }
    return earnings;
  }

  /** Fills a band at a place, and returns its softened net cost beyond that of standing by. */
  double respond(int at, Band band, double price, double softness) {
    int t = at / 4;
    ReserveRange range = running[t];
    double[] slopes = outputSlopes[at];
    double[] free = freeMw[at];
    Arrays.fill(slopes, 0);
    double mw = band.lowMw();
    free[2] = range.spinningAt(mw);
    free[1] = range.totalAt(mw) - free[2];
    double cost =
        band.costAtLow()
            - price * mw
            - free[1] * lower[t].earnings()
            - free[2] * upper[t].earnings()
            + standbyMw[t] * standby[t].earnings();
    double upperFromMw = range.ceilingMw() - range.spinningMw();
    double lowerFromMw = upperFromMw - range.nonSpinningMw();
    double startMw = band.lowMw();
    for (int i = 0; i < band.size() && price + softness > band.price(i); i++) {
      double endMw = startMw + band.widthMw(i);
      double perMw = band.rise(i) / band.widthMw(i);
      for (int part = 0; part < 3; part++) {
        double fromMw =
            part == 0 ? startMw : Math.max(startMw, part == 1 ? lowerFromMw : upperFromMw);
        double widthMw =
            (part == 2 ? endMw : Math.min(endMw, part == 0 ? lowerFromMw : upperFromMw)) - fromMw;
        double forgone = part == 0 ? 0 : (part == 1 ? lower : upper)[t].earnings();
        double margin = price + softness - forgone - band.price(i) - perMw * (fromMw - startMw);
        if (widthMw > 0 && margin > 0) {
          double span = perMw * widthMw + 2 * softness;
          double share = Math.min(1, margin / span);
          mw += share * widthMw;
          free[part] -= share * widthMw;
          cost -= share * widthMw * (margin - share * span / 2);
          slopes[part] += share < 1 ? widthMw / span : 0;
        }
      }
      startMw = endMw;
    }
    quantities[at][Product.ENERGY.index] = mw;
    quantities[at][Product.SPINNING.index] = upper[t].share() * free[2];
    quantities[at][Product.RESERVE.index] =
        upper[t].share() * free[2] + lower[t].share() * free[1] - standby[t].share() * standbyMw[t];
    return cost;
  }

  void copy(int from, int to) {
    System.arraycopy(quantities[from], 0, quantities[to], 0, 3);
    System.arraycopy(outputSlopes[from], 0, outputSlopes[to], 0, 3);
    System.arraycopy(freeMw[from], 0, freeMw[to], 0, 3);
  }

  double[] quantities(int at) {
    return quantities[at];
  }

  double outputMw(int at) {
    return quantities[at][Product.ENERGY.index];
  }

  /** The expected quantities of an hour, beyond those of standing by. */
  private double[] mean(double[] chances, int t) {
    double[] mean = new double[3];
    for (int at = 4 * t; at < 4 * t + 4; at++) {
      for (int k = 0; chances[at] > 0 && k < 3; k++) {
        mean[k] += chances[at] * quantities[at][k];
      }
    }
    return mean;
  }

  /** The expected amount of a product in an hour. */
  double expectedMw(double[] chances, int t, Product product) {
    return mean(chances, t)[product.index]
        + (product == Product.RESERVE ? standby[t].share() * standbyMw[t] : 0);
  }

  /** As {@link SoftChoice#addTo}, with each output a vector. */
  void addTo(
      SoftChoice choice,
      double[] chances,
      double[] siteMw,
      Response response,
      double temperature,
      int endT) {
    double[][] means = new double[hours][];
    Arrays.setAll(means, t -> mean(chances, t));
    for (int t = 0; t < hours; t++) {
      double before = choice.chance(t);
      for (int k = 0; k < products; k++) {
        siteMw[t * products + k] +=
            means[t][k] + (k == Product.RESERVE.index ? standby[t].share() * standbyMw[t] : 0);
      }
      addSlope(response, t, NON_SPINNING, (1 - before) * standbyMw[t] * standby[t].slope());
      for (int at = 4 * t; at < 4 * t + 4; at++) {
        if (chances[at] > 0) {
          addPlace(response, at, chances[at], means[t], temperature);
        }
      }
      addSlope(response, t, means[t], (1 - before) / temperature);
      double covariance = 1 - before;
      for (int later = t + 1; later < endT && before * (1 - before) > SoftChoice.CERTAIN; later++) {
        double now = choice.chance(later);
        covariance *= choice.persistence(later, before);
        if (now > SoftChoice.CERTAIN) {
          response.addOuter(t, means[t], later - t, means[later], covariance / now / temperature);
        }
        before = now;
      }
    }
  }

  private void addPlace(
      Response response, int at, double chance, double[] mean, double temperature) {
    int t = at / 4;
    double[] slopes = outputSlopes[at];
    addSlope(response, t, ENERGY, chance * slopes[0]);
    addSlope(response, t, new double[] {1, 0, -lower[t].share()}, chance * slopes[1]);
    addSlope(
        response, t, new double[] {1, -upper[t].share(), -upper[t].share()}, chance * slopes[2]);
    addSlope(response, t, NON_SPINNING, chance * freeMw[at][1] * lower[t].slope());
    addSlope(response, t, SPINNING, chance * freeMw[at][2] * upper[t].slope());
    double[] own = quantities[at];
    addSlope(
        response,
        t,
        new double[] {own[0] - mean[0], own[1] - mean[1], own[2] - mean[2]},
        chance < 1 ? chance / temperature : 0);
  }

  private static void addSlope(Response response, int t, double[] direction, double weight) {
    if (weight > 0) {
      response.addOuter(t, direction, 0, direction, weight);
    }
  }
}
