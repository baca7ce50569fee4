package org.spuc.optimisation.interior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.ReserveRange;
import org.spuc.network.Product;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;

/**
 * The reserves of the slots of a {@link RampChain}. For each slot that holds any, output + spinning
 * + non-spinning + spare = ceiling, and the dual of that equation is the worth of a MW of headroom.
 * Eliminating the last three leaves the output stiffer, and answering the prices of reserve too.
 */
final class Headroom {
  // A holder's bands, from 3 x its position.
  private static final int SPINNING = 0;
  private static final int NON_SPINNING = 1;
  private static final int SPARE = 2;

  static final double[] ENERGY = {1, 0, 0};
  private static final double[] SPINNING_PRICE = {0, 1, 1};
  private static final double[] NON_SPINNING_PRICE = {0, 0, 1};
  private static final double[] PRICE_DIFFERENCE = {0, 1, 0};

  final Barrier barrier;

  /** By slot: the prices that its output answers, as weights on the products. */
  final double[][] answers;

  private final int products;
  private final double[] prices;

  // By holder.
  private final int[] slotOf;
  private final int[] hourOf;
  private final double[] ceilingMw;
  private final double[] errorMw;
  private final double[] mobility;
  private final double[] worth;
  private final double[] worthSteps;

  Headroom(List<Slot> slots, int products, double unitMw) {
    this.products = products;
    slotOf = IntStream.range(0, slots.size()).filter(i -> slots.get(i).holdsReserve()).toArray();
    hourOf = Arrays.stream(slotOf).map(i -> slots.get(i).t()).toArray();
    ceilingMw =
        Arrays.stream(slotOf).mapToDouble(i -> slots.get(i).reserve().ceilingMw()).toArray();
    barrier =
        new Barrier(
            Arrays.stream(slotOf)
                .mapToObj(slots::get)
                .flatMap(slot -> bands(slot, unitMw))
                .toList());
    answers = new double[slots.size()][];
    Arrays.fill(answers, ENERGY);
    Arrays.stream(slotOf).forEach(i -> answers[i] = ENERGY.clone());
    prices = new double[3 * slotOf.length];
    errorMw = new double[slotOf.length];
    mobility = new double[slotOf.length];
    worth = new double[slotOf.length];
    worthSteps = new double[slotOf.length];
  }

  /** A bound that the ceiling already keeps is put just beyond reach. */
  private static Stream<Band> bands(Slot slot, double unitMw) {
    ReserveRange range = slot.reserve();
    double beyondMw = range.ceilingMw() - slot.band().lowMw() + unitMw;
    return Stream.of(
        Band.upTo(Math.min(range.spinningMw(), beyondMw), range.price()),
        Band.upTo(Math.min(range.nonSpinningMw(), beyondMw), range.price()),
        Band.level(0, beyondMw));
  }

  private double of(Product product, double[] site, int k) {
    return product.index < products ? site[hourOf[k] * products + product.index] : 0;
  }

  private void addReserve(double[] siteMw, int k, double spinningMw, double nonSpinningMw) {
    siteMw[hourOf[k] * products + Product.SPINNING.index] += spinningMw;
    if (Product.RESERVE.index < products) {
      siteMw[hourOf[k] * products + Product.RESERVE.index] += spinningMw + nonSpinningMw;
    }
  }

  /** The prices of its own bands. It also takes the worth of headroom from those of the outputs. */
  double[] bandPrices(double[] sitePrices, double[] outputPrices) {
    for (int k = 0; k < slotOf.length; k++) {
      prices[3 * k + NON_SPINNING] = of(Product.RESERVE, sitePrices, k) - worth[k];
      prices[3 * k + SPINNING] = of(Product.SPINNING, sitePrices, k) + prices[3 * k + NON_SPINNING];
      prices[3 * k + SPARE] = -worth[k];
      outputPrices[slotOf[k]] -= worth[k];
    }
    return prices;
  }

  /** Adds the reserves to the site's, and returns the greatest error of an equation. */
  double addOutput(Barrier outputs, double[] siteMw) {
    double greatestMw = 0;
    for (int k = 0; k < slotOf.length; k++) {
      double spinningMw = barrier.value(3 * k + SPINNING);
      double nonSpinningMw = barrier.value(3 * k + NON_SPINNING);
      addReserve(siteMw, k, spinningMw, nonSpinningMw);
      errorMw[k] =
          outputs.value(slotOf[k])
              + spinningMw
              + nonSpinningMw
              + barrier.value(3 * k + SPARE)
              - ceilingMw[k];
      greatestMw = Math.max(greatestMw, Math.abs(errorMw[k]));
    }
    return greatestMw;
  }

  /**
   * Adds to each output's stiffness, and to the response what moves while the outputs stand still.
   */
  void linearise(double[] stiffness, Response response) {
    barrier.linearise();
    for (int k = 0; k < slotOf.length; k++) {
      double spinning = barrier.mobility[3 * k + SPINNING];
      double nonSpinning = barrier.mobility[3 * k + NON_SPINNING];
      double spare = barrier.mobility[3 * k + SPARE];
      mobility[k] = spinning + nonSpinning + spare;
      stiffness[slotOf[k]] += 1 / mobility[k];
      answers[slotOf[k]][Product.SPINNING.index] = -spinning / mobility[k];
      answers[slotOf[k]][Product.RESERVE.index] = -(spinning + nonSpinning) / mobility[k];
      response.addOuter(
          hourOf[k], SPINNING_PRICE, 0, SPINNING_PRICE, spinning * spare / mobility[k]);
      response.addOuter(
          hourOf[k], NON_SPINNING_PRICE, 0, NON_SPINNING_PRICE, nonSpinning * spare / mobility[k]);
      response.addOuter(
          hourOf[k], PRICE_DIFFERENCE, 0, PRICE_DIFFERENCE, spinning * nonSpinning / mobility[k]);
    }
  }

  /** The step of the worth of headroom that a step of the output causes, with the prices still. */
  private double squeeze(int k, double outputStepMw) {
    return (outputStepMw
            + errorMw[k]
            + barrier.drift[3 * k + SPINNING]
            + barrier.drift[3 * k + NON_SPINNING]
            + barrier.drift[3 * k + SPARE])
        / mobility[k];
  }

  /** The step of that worth that the steps of the prices cause. */
  private double pull(int k, double[] sitePriceSteps) {
    double[] answer = answers[slotOf[k]];
    return -answer[Product.SPINNING.index] * of(Product.SPINNING, sitePriceSteps, k)
        - answer[Product.RESERVE.index] * of(Product.RESERVE, sitePriceSteps, k);
  }

  /**
   * Takes the step of that worth from each output's step of price, but for the part that its
   * stiffness covers.
   */
  void push(double[] sitePriceSteps, double[] outputPriceSteps) {
    for (int k = 0; k < slotOf.length; k++) {
      outputPriceSteps[slotOf[k]] -= pull(k, sitePriceSteps) + squeeze(k, 0);
    }
  }

  void addDrift(double[] outputStepsMw, double[] siteMw) {
    for (int k = 0; k < slotOf.length; k++) {
      double squeeze = squeeze(k, outputStepsMw[slotOf[k]]);
      addReserve(
          siteMw,
          k,
          barrier.drift[3 * k + SPINNING] - barrier.mobility[3 * k + SPINNING] * squeeze,
          barrier.drift[3 * k + NON_SPINNING] - barrier.mobility[3 * k + NON_SPINNING] * squeeze);
    }
  }

  /** Each band's price less the pull is written without a difference of large numbers. */
  void findStep(double[] sitePriceSteps, double[] outputStepsMw, StepSize size) {
    for (int k = 0; k < slotOf.length; k++) {
      double squeeze = squeeze(k, outputStepsMw[slotOf[k]]);
      double extra = of(Product.SPINNING, sitePriceSteps, k);
      double either = of(Product.RESERVE, sitePriceSteps, k);
      double spare = barrier.mobility[3 * k + SPARE];
      worthSteps[k] = pull(k, sitePriceSteps) + squeeze;
      prices[3 * k + SPINNING] =
          (barrier.mobility[3 * k + NON_SPINNING] * extra + spare * (extra + either)) / mobility[k]
              - squeeze;
      prices[3 * k + NON_SPINNING] =
          (spare * either - barrier.mobility[3 * k + SPINNING] * extra) / mobility[k] - squeeze;
      prices[3 * k + SPARE] = -worthSteps[k];
    }
    barrier.findStep(prices, size);
  }

  void advance(double length) {
    barrier.advance(length);
    for (int k = 0; k < slotOf.length; k++) {
      worth[k] += length * worthSteps[k];
    }
  }

  /** Writes each holder's reserves at the position that its slot has among all. */
  void read(List<Integer> positions, double[] spinningMw, double[] nonSpinningMw) {
    for (int k = 0; k < slotOf.length; k++) {
      spinningMw[positions.get(slotOf[k])] = barrier.value(3 * k + SPINNING);
      nonSpinningMw[positions.get(slotOf[k])] = barrier.value(3 * k + NON_SPINNING);
    }
  }
}
