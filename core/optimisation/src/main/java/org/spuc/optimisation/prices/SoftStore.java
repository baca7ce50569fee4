package org.spuc.optimisation.prices;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.algebra.Response;

/**
 * What one store would do alone at given prices, with each step of its bid made a short slope, as
 * in {@link SoftChoice}. An hour may both charge and discharge, which is a relaxation.
 *
 * <p>Its energy after an hour is a rising, piecewise linear function of the worth of a stored MWh.
 * That function is carried forwards and cut off at the energy limits. Going back, the worth then
 * changes only where a limit was reached.
 */
final class SoftStore {
  private final StoreBid bid;
  private final StoreLimits limits;
  private final double[] prices;
  private final double softness;
  private final int hours;

  /** The changes of the function's slope, by the worth at which they lie. */
  private final NavigableMap<Double, Double> corners = new TreeMap<>();

  /** By hour. Energy is worth nothing after the last. */
  private final double[] worth;

  SoftStore(StoreBid bid, IntToDoubleFunction price, double softness) {
    this.bid = bid;
    this.softness = softness;
    limits = bid.limits();
    hours = bid.hours();
    prices = Series.generate(hours, price).toArray();
    double[] emptyBelow = new double[hours];
    double[] fullAbove = new double[hours];
    double leastMwh = limits.initialMwh();
    double mostMwh = leastMwh;
    for (int t = 0; t < hours; t++) {
      double in = limits.chargeEfficiency();
      double out = limits.dischargeEfficiency();
      addSlope((prices[t] - bid.chargePrices().get(t)) / in, softness / in, limits.chargeMw() * in);
      addSlope(
          (prices[t] - bid.dischargePrices().get(t)) * out,
          softness * out,
          limits.dischargeMw() / out);
      leastMwh += limits.gainMwh(limits.dischargeMw());
      mostMwh += limits.gainMwh(-limits.chargeMw());
      emptyBelow[t] = cutOff(corners, 1, floorMwh(t) - leastMwh);
      fullAbove[t] = cutOff(corners.descendingMap(), -1, mostMwh - limits.capacityMwh());
      leastMwh = Math.max(leastMwh, floorMwh(t));
      mostMwh = Math.min(mostMwh, limits.capacityMwh());
    }
    worth = new double[hours + 1];
    for (int t = hours - 1; t >= 0; t--) {
      worth[t] = Math.min(fullAbove[t], Math.max(emptyBelow[t], worth[t + 1]));
    }
  }

  private double floorMwh(int t) {
    return t + 1 < hours ? limits.minMwh() : limits.leastMwh(hours, hours);
  }

  private void addSlope(double middle, double half, double riseMwh) {
    if (riseMwh > 0) {
      corners.merge(middle - half, riseMwh / (2 * half), Double::sum);
      corners.merge(middle + half, -riseMwh / (2 * half), Double::sum);
    }
  }

  /**
   * Levels the function from one end, the lower for a direction of 1, as far as it changes by an
   * amount. Returns the worth at which the level part ends.
   */
  private static double cutOff(NavigableMap<Double, Double> fromEnd, int direction, double mwh) {
    if (mwh <= 0 || fromEnd.isEmpty()) {
      return -direction * NO_LIMIT;
    }
    double at = fromEnd.firstKey();
    double slope = 0;
    double leftMwh = mwh;
    while (!fromEnd.isEmpty() && slope * Math.abs(fromEnd.firstKey() - at) < leftMwh) {
      Map.Entry<Double, Double> corner = fromEnd.pollFirstEntry();
      leftMwh -= slope * Math.abs(corner.getKey() - at);
      at = corner.getKey();
      slope += direction * corner.getValue();
    }
    if (!fromEnd.isEmpty()) {
      at += direction * leftMwh / slope;
      fromEnd.merge(at, direction * slope, Double::sum);
    }
    return at;
  }

  private double share(double gain) {
    return Numbers.clamp((gain + softness) / (2 * softness), 0, 1);
  }

  private double chargeShare(int t) {
    return share(limits.chargeEfficiency() * worth[t] - prices[t] + bid.chargePrices().get(t));
  }

  private double dischargeShare(int t) {
    return share(
        prices[t] - bid.dischargePrices().get(t) - worth[t] / limits.dischargeEfficiency());
  }

  double outputMw(int t) {
    return dischargeShare(t) * limits.dischargeMw() - chargeShare(t) * limits.chargeMw();
  }

  /**
   * Rounding leaves the store a trace off the limits that it reaches. That trace is charged at its
   * worth, or at scarcity prices it would hide what the last steps of a search gain.
   */
  double netCost() {
    double cost = 0;
    double mwh = limits.initialMwh();
    for (int t = 0; t < hours; t++) {
      double in = chargeShare(t);
      double out = dischargeShare(t);
      cost +=
          in * limits.chargeMw() * (prices[t] - bid.chargePrices().get(t) + (in - 1) * softness)
              + out
                  * limits.dischargeMw()
                  * (bid.dischargePrices().get(t) - prices[t] + (out - 1) * softness);
      mwh += limits.gainMwh(-in * limits.chargeMw()) + limits.gainMwh(out * limits.dischargeMw());
      double fall = worth[t] - worth[t + 1];
      cost += fall * ((fall > 0 ? floorMwh(t) : limits.capacityMwh()) - mwh);
    }
    return cost;
  }

  private double slope(double share, double mw) {
    return share > 0 && share < 1 ? mw / (2 * softness) : 0;
  }

  /**
   * Adds its outputs to its site's, and how they answer the prices. Between two limits its gain of
   * energy is fixed, so more in one hour is less in the others.
   */
  void addTo(double[] siteMw, int products, Response response) {
    double in = limits.chargeEfficiency();
    double out = 1 / limits.dischargeEfficiency();
    double[] cross = new double[hours];
    double mwhPerWorth = 0;
    int first = 0;
    for (int t = 0; t < hours; t++) {
      double charging = slope(chargeShare(t), limits.chargeMw());
      double discharging = slope(dischargeShare(t), limits.dischargeMw());
      siteMw[t * products] += outputMw(t);
      response.addEnergy(t, 0, charging + discharging);
      cross[t] = in * charging + out * discharging;
      mwhPerWorth += in * in * charging + out * out * discharging;
      if (worth[t] != worth[t + 1]) {
        for (int a = first; a <= t; a++) {
          for (int b = a; cross[a] > 0 && b <= t; b++) {
            if (cross[b] > 0) {
              response.addEnergy(a, b - a, -cross[a] * cross[b] / mwhPerWorth);
            }
          }
        }
        first = t + 1;
        mwhPerWorth = 0;
      }
    }
  }
}
