package org.spuc.optimisation.interior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.algebra.State;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;

/**
 * The slots of one site in the interior-point method. Its first bands are their outputs, and the
 * others the changes of output where a ramp ties a slot to the one before. The Newton equations of
 * such a chain are tridiagonal. They are solved as a ladder of conductances, which adds only
 * positive numbers and so stays exact when a ramp is tight.
 */
final class RampChain implements Chain {
  /** Two hours whose link is weaker than this are taken to be apart. */
  private static final double APART = 1e-13;

  private final Barrier barrier;

  /** Null if no slot holds reserve. */
  private final @Nullable Headroom headroom;

  private final int products;
  private final int size;
  private final int[] hourOf;

  /** The slots that are tied to the one before, in rising order. The k-th has band size + k. */
  private final int[] tied;

  // By tie: the dual of "output - earlier output = change", its step, its conductance and its
  // error.
  private final double[] rampDuals;
  private final double[] rampDualSteps;
  private final double[] link;
  private final double[] gapMw;

  /** By tie, the share of what comes from the earlier slots that it passes on. */
  private final double[] passed;

  // By slot: the conductance of its output alone, that with its reserves, that with all the earlier
  // slots, and its step.
  private final double[] bare;
  private final double[] own;
  private final double[] left;
  private final double[] stepMw;

  // By slot: its answer to its own price, and the share of the earlier slot's move that it follows.
  private final double[] mwPerPrice;
  private final double[] follows;

  /** By band: its price, or the step of that. */
  private final double[] prices;

  RampChain(List<Slot> slots, int products, double unitMw) {
    this.products = products;
    headroom =
        slots.stream().anyMatch(Slot::holdsReserve) ? new Headroom(slots, products, unitMw) : null;
    size = slots.size();
    hourOf = slots.stream().mapToInt(Slot::t).toArray();
    tied = IntStream.range(1, size).filter(i -> slots.get(i).ramped()).toArray();
    barrier =
        new Barrier(
            Stream.concat(
                    slots.stream().map(Slot::band),
                    Arrays.stream(tied)
                        .mapToObj(i -> change(slots.get(i - 1).band(), slots.get(i), unitMw)))
                .toList());
    rampDuals = new double[tied.length];
    rampDualSteps = new double[tied.length];
    link = new double[tied.length];
    gapMw = new double[tied.length];
    passed = new double[tied.length];
    bare = new double[size];
    own = new double[size];
    left = new double[size];
    stepMw = new double[size];
    mwPerPrice = new double[size];
    follows = new double[size];
    prices = new double[size + tied.length];
  }

  /** A side that cannot bind is put just beyond reach, since every piece needs two bounds. */
  private static Band change(Band before, Slot slot, double unitMw) {
    return Band.level(
        -Math.min(slot.downMw(), before.highMw() - slot.band().lowMw() + unitMw),
        Math.min(slot.upMw(), slot.band().highMw() - before.lowMw() + unitMw));
  }

  @Override
  public int pieces() {
    return barrier.pieces() + (headroom == null ? 0 : headroom.barrier.pieces());
  }

  @Override
  public void start(double[] sitePrices, double mu) {
    setPrices(sitePrices);
    if (headroom != null) {
      headroom.barrier.start(headroom.bandPrices(sitePrices, prices), mu);
    }
    barrier.start(prices, mu);
  }

  private void setPrices(double[] sitePrices) {
    for (int i = 0; i < size; i++) {
      prices[i] = sitePrices[hourOf[i] * products];
    }
    for (int k = 0; k < tied.length; k++) {
      prices[tied[k]] += rampDuals[k];
      prices[tied[k] - 1] -= rampDuals[k];
      prices[size + k] = -rampDuals[k];
    }
  }

  @Override
  public double addOutput(double[] siteMw) {
    for (int i = 0; i < size; i++) {
      siteMw[hourOf[i] * products] += barrier.value(i);
    }
    double errorMw = headroom == null ? 0 : headroom.addOutput(barrier, siteMw);
    for (int k = 0; k < tied.length; k++) {
      errorMw = Math.max(errorMw, Math.abs(rampErrorMw(k)));
    }
    return errorMw;
  }

  private double rampErrorMw(int k) {
    return barrier.value(size + k) - barrier.value(tied[k]) + barrier.value(tied[k] - 1);
  }

  @Override
  public void linearise(Response response) {
    barrier.linearise();
    for (int i = 0; i < size; i++) {
      bare[i] = 1 / barrier.mobility[i];
      own[i] = bare[i];
    }
    if (headroom != null) {
      headroom.linearise(own, response);
    }
    System.arraycopy(own, 0, left, 0, size);
    for (int k = 0; k < tied.length; k++) {
      link[k] = 1 / barrier.mobility[size + k];
      passed[k] = link[k] / (link[k] + left[tied[k] - 1]);
      left[tied[k]] += passed[k] * left[tied[k] - 1];
    }
    double beyond = 0;
    for (int i = size - 1, k = tied.length - 1, end = size; i >= 0; i--) {
      mwPerPrice[i] = 1 / (left[i] + beyond);
      if (headroom == null) {
        response.addEnergy(hourOf[i], 0, mwPerPrice[i]);
      } else {
        response.addOuter(hourOf[i], headroom.answers[i], 0, headroom.answers[i], mwPerPrice[i]);
      }
      double right = own[i] + beyond;
      follows[i] = 0;
      if (k >= 0 && tied[k] == i) {
        follows[i] = link[k] / (link[k] + right);
        k--;
      }
      beyond = follows[i] * right;
      if (!(follows[i] > APART)) {
        if (end - i > 1) {
          response.add(state(i, end));
        }
        end = i;
      }
    }
  }

  /** The output of a run of slots that ramps link. */
  private State state(int first, int end) {
    double[] effect = new double[end - first];
    Arrays.fill(effect, 1);
    double[][] mix = new double[end - first][];
    Arrays.setAll(mix, i -> headroom == null ? Headroom.ENERGY : headroom.answers[first + i]);
    return new State(
        hourOf[first],
        Arrays.copyOfRange(mwPerPrice, first, end),
        Arrays.copyOfRange(follows, first + 1, end + 1),
        effect,
        mix);
  }

  @Override
  public void addDrift(double[] sitePrices, double[] stillPrices, double[] siteMw) {
    setPrices(sitePrices);
    if (headroom != null) {
      headroom.barrier.findDrift(headroom.bandPrices(sitePrices, prices));
    }
    barrier.findDrift(prices);
    for (int k = 0; k < tied.length; k++) {
      gapMw[k] = barrier.drift[size + k] + rampErrorMw(k);
    }
    solve(stillPrices);
    for (int i = 0; i < size; i++) {
      siteMw[hourOf[i] * products] += stepMw[i];
    }
    if (headroom != null) {
      headroom.addDrift(stepMw, siteMw);
    }
  }

  @Override
  public void findStep(double[] sitePriceSteps, StepSize stepSize) {
    solve(sitePriceSteps);
    for (int i = 0; i < size; i++) {
      prices[i] = (stepMw[i] - barrier.drift[i]) * bare[i];
    }
    for (int k = 0; k < tied.length; k++) {
      prices[size + k] = -rampDualSteps[k];
    }
    barrier.findStep(prices, stepSize);
    if (headroom != null) {
      headroom.findStep(sitePriceSteps, stepMw, stepSize);
    }
  }

  @Override
  public void aimAt(double mu, double share) {
    barrier.aimAt(mu, share);
    if (headroom != null) {
      headroom.barrier.aimAt(mu, share);
    }
  }

  private void solve(double[] sitePriceSteps) {
    for (int i = 0; i < size; i++) {
      stepMw[i] = sitePriceSteps[hourOf[i] * products] + barrier.drift[i] * bare[i];
    }
    if (headroom != null) {
      headroom.push(sitePriceSteps, stepMw);
    }
    for (int k = 0; k < tied.length; k++) {
      stepMw[tied[k]] += passed[k] * (stepMw[tied[k] - 1] + left[tied[k] - 1] * gapMw[k]);
    }
    for (int i = size - 1, k = tied.length - 1; i >= 0; i--) {
      if (k >= 0 && tied[k] == i + 1) {
        double followedMw = stepMw[i + 1] - gapMw[k];
        rampDualSteps[k] = passed[k] * (stepMw[i] - left[i] * followedMw);
        stepMw[i] = (stepMw[i] + link[k] * followedMw) / (left[i] + link[k]);
        k--;
      } else {
        stepMw[i] /= left[i];
      }
    }
  }

  @Override
  public void advance(double length) {
    barrier.advance(length);
    if (headroom != null) {
      headroom.advance(length);
    }
    for (int k = 0; k < tied.length; k++) {
      rampDuals[k] += length * rampDualSteps[k];
    }
  }

  /** Writes each slot's values at its position among all. */
  void read(
      List<Integer> positions, double[] outputsMw, double[] spinningMw, double[] nonSpinningMw) {
    for (int i = 0; i < size; i++) {
      outputsMw[positions.get(i)] = barrier.value(i);
    }
    if (headroom != null) {
      headroom.read(positions, spinningMw, nonSpinningMw);
    }
  }
}
