package org.spuc.optimisation.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spuc.model.Series;
import org.spuc.model.StoreLimits;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.algebra.State;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Storage;

/**
 * One store in the interior-point method. Each hour has three bands: its charge, its discharge and
 * its energy at the hour's end. The dual of the hour's energy balance is the worth of a stored MWh,
 * and the Newton equations of those duals are a ladder of conductances, as in {@link RampChain}.
 */
final class StoreChain implements Chain {

  private final Barrier barrier;
  private final StoreLimits limits;
  private final int hours;
  private final int products;

  // The MWh stored for each MW taken, and drawn for each MW given.
  private final double in;
  private final double out;

  private final double[] prices;

  // By hour.
  private final double[] worth;
  private final double[] worthSteps;
  private final double[] errorMwh;

  /** How the hour's gain of energy answers its worth, and the same with all the earlier hours. */
  private final double[] own;

  private final double[] left;

  /**
   * How that gain answers the price at the site, which is also how the output answers the worth.
   */
  private final double[] cross;

  private final double[] passed;
  private final double[] pushMwh;

  /**
   * The slack widens the energy limits, so that a store with only one schedule leaves some room.
   */
  StoreChain(Storage store, int products, double slackMwh) {
    this.products = products;
    limits = store.limits();
    hours = store.hours();
    in = limits.chargeEfficiency();
    out = 1 / limits.dischargeEfficiency();
    List<Band> bands = new ArrayList<>(store.charge());
    bands.addAll(store.discharge());
    for (int t = 1; t <= hours; t++) {
      bands.add(
          Band.level(
              (t < hours ? limits.minMwh() : limits.leastMwh(t, hours)) - slackMwh,
              limits.capacityMwh() + slackMwh));
    }
    barrier = new Barrier(bands);
    prices = new double[3 * hours];
    worth = new double[hours + 1];
    worthSteps = new double[hours + 1];
    errorMwh = new double[hours];
    own = new double[hours];
    left = new double[hours];
    cross = new double[hours];
    passed = new double[hours];
    pushMwh = new double[hours];
  }

  private int discharge(int t) {
    return hours + t;
  }

  private int energy(int t) {
    return 2 * hours + t;
  }

  @Override
  public int pieces() {
    return barrier.pieces();
  }

  private double[] bandPrices(double[] sitePrices, double[] worths) {
    for (int t = 0; t < hours; t++) {
      prices[t] = in * worths[t] - sitePrices[t * products];
      prices[discharge(t)] = sitePrices[t * products] - out * worths[t];
      prices[energy(t)] = worths[t + 1] - worths[t];
    }
    return prices;
  }

  @Override
  public void start(double[] sitePrices, double mu) {
    barrier.start(bandPrices(sitePrices, worth), mu);
  }

  @Override
  public double addOutput(double[] siteMw) {
    double greatestMwh = 0;
    for (int t = 0; t < hours; t++) {
      siteMw[t * products] += barrier.value(discharge(t)) - barrier.value(t);
      double beforeMwh = t == 0 ? limits.initialMwh() : barrier.value(energy(t - 1));
      errorMwh[t] =
          barrier.value(energy(t))
              - beforeMwh
              - in * barrier.value(t)
              + out * barrier.value(discharge(t));
      greatestMwh = Math.max(greatestMwh, Math.abs(errorMwh[t]));
    }
    return greatestMwh;
  }

  @Override
  public void linearise(Response response) {
    barrier.linearise();
    double[] mobility = barrier.mobility;
    for (int t = 0; t < hours; t++) {
      own[t] = in * in * mobility[t] + out * out * mobility[discharge(t)];
      cross[t] = in * mobility[t] + out * mobility[discharge(t)];
      passed[t] = t == 0 ? 0 : mobility[energy(t - 1)] / (mobility[energy(t - 1)] + left[t - 1]);
      left[t] = own[t] + (t == 0 ? 0 : passed[t] * left[t - 1]);
    }
    // The state is the change of the worth, of which each hour follows a share.
    double[] gain = new double[hours];
    double[] carry = new double[hours];
    double right = mobility[energy(hours - 1)];
    for (int t = hours - 1; t >= 0; t--) {
      double others = right + (t == 0 ? 0 : passed[t] * left[t - 1]);
      double waste = mobility[t] * mobility[discharge(t)] * (out - in) * (out - in) / own[t];
      double perMw = cross[t] / (own[t] + others);
      response.addEnergy(t, 0, waste + cross[t] / own[t] * perMw * others);
      gain[t] = -perMw;
      if (t > 0) {
        carry[t - 1] = mobility[energy(t - 1)] / (mobility[energy(t - 1)] + own[t] + right);
        right = carry[t - 1] * (own[t] + right);
      }
    }
    double[][] energy = new double[hours][];
    Arrays.fill(energy, Headroom.ENERGY);
    response.add(new State(0, gain, carry, cross, energy));
  }

  @Override
  public void addDrift(double[] sitePrices, double[] stillPrices, double[] siteMw) {
    barrier.findDrift(bandPrices(sitePrices, worth));
    solve(stillPrices);
    for (int t = 0; t < hours; t++) {
      siteMw[t * products] +=
          barrier.drift[discharge(t)] - barrier.drift[t] - cross[t] * worthSteps[t];
    }
  }

  @Override
  public void findStep(double[] sitePriceSteps, StepSize stepSize) {
    solve(sitePriceSteps);
    bandPrices(sitePriceSteps, worthSteps);
    for (int t = 0; t < hours; t++) {
      // The same difference of two worths, without the loss of digits.
      prices[energy(t)] =
          (left[t] * worthSteps[t + 1] - pushMwh[t]) / (left[t] + barrier.mobility[energy(t)]);
    }
    barrier.findStep(prices, stepSize);
  }

  private void solve(double[] sitePriceSteps) {
    double[] drift = barrier.drift;
    for (int t = 0; t < hours; t++) {
      pushMwh[t] =
          errorMwh[t]
              - in * drift[t]
              + out * drift[discharge(t)]
              + drift[energy(t)]
              + cross[t] * sitePriceSteps[t * products]
              + (t == 0 ? 0 : passed[t] * pushMwh[t - 1] - drift[energy(t - 1)]);
    }
    for (int t = hours - 1; t >= 0; t--) {
      double link = barrier.mobility[energy(t)];
      worthSteps[t] = (pushMwh[t] + link * worthSteps[t + 1]) / (left[t] + link);
    }
  }

  @Override
  public void aimAt(double mu, double share) {
    barrier.aimAt(mu, share);
  }

  @Override
  public void advance(double length) {
    barrier.advance(length);
    for (int t = 0; t < hours; t++) {
      worth[t] += length * worthSteps[t];
    }
  }

  Storage.Flows flows() {
    return new Storage.Flows(
        Series.generate(hours, barrier::value),
        Series.generate(hours, t -> barrier.value(discharge(t))));
  }
}
