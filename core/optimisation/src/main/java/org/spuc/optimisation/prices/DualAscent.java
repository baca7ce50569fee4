package org.spuc.optimisation.prices;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.rows.GridRows;

/**
 * Climbs a {@link SmoothDual} by damped Newton steps while it lowers the softness, and adds the
 * limits that the expected outputs violate.
 */
final class DualAscent {
  private static final double FIRST_SOFTNESS = 3;
  private static final double COOLING = 0.32;

  /**
   * The most steps at the first softness, where most limits are found, and at those for pricing.
   */
  private static final int MOST_STEPS = 400;

  private static final int STEPS_WHILE_COOLING = 30;

  /** The most steps between two looks for violated limits. */
  private static final int STEPS_PER_PASS = 30;

  private static final int MOST_HALVINGS = 20;
  private static final double FIRST_DAMPING = 0.02;
  private static final double LEAST_DAMPING = 1e-9;
  private static final double STIFFENING = 100;

  /** A climb ends when a step promises less than this share of the softness on each MWh of load. */
  private static final double FLAT = 2e-6;

  /** Prices clear the market if no row is missed by more than this share of its hour's load. */
  private static final double CLEARED = 1e-3;

  /** Until they do, each further climb lowers FLAT by this factor. */
  private static final double FINER = 0.05;

  private static final int MOST_FINER_CLIMBS = 8;

  /** A relaxed flow beyond its limit by this much gets a row. */
  private static final double OVERLOAD_MW = 0.01;

  private final GridRows grid;
  private final SmoothDual dual;
  private final double mostPerMw;
  private final double loadMwh;
  private final double priceLevel;
  private double softness;
  private double damping;
  private double flatShare = FLAT;
  private SmoothDual.Point point;

  DualAscent(GridRows grid, SmoothDual dual, double mostPerMw, double priceLevel) {
    this.priceLevel = priceLevel;
    softness = FIRST_SOFTNESS * priceLevel;
    damping = FIRST_DAMPING / priceLevel;
    this.grid = grid;
    this.dual = dual;
    this.mostPerMw = mostPerMw;
    loadMwh =
        1
            + IntStream.range(0, grid.system().hours())
                .mapToDouble(t -> Arrays.stream(grid.system().loadMw(t)).map(Math::abs).sum())
                .sum();
    point =
        dual.at(
            new double[grid.rows().size()], Series.of(new double[dual.limits.size()]), softness);
  }

  SmoothDual.Point point() {
    return point;
  }

  double softness() {
    return softness;
  }

  double[][] siteMw() {
    return dual.coupling().onGrid(point.supplyMw);
  }

  /** Cools to a softness that is given for an ordinary {@link PriceLevel}. */
  void coolTo(double ordinary) {
    double last = ordinary * priceLevel;
    climb(MOST_STEPS);
    while (softness > last) {
      softness = softness * COOLING < 1.2 * last ? last : softness * COOLING;
      climb(softness < PriceSearch.FIXING * priceLevel ? MOST_STEPS : STEPS_WHILE_COOLING);
    }
  }

  /**
   * Where supply answers a price steeply, as at the cap, the dual is flat while whole MW are still
   * missing, so the climb goes on until the market clears. It then needs the exact curvature: a
   * unit that is torn between two long runs has directions with none, along which an estimate
   * crawls.
   */
  void clearMarket() {
    // Prices are published to the cent, however high they are.
    coolTo(PriceSearch.PRICING / Math.max(1, priceLevel));
    for (int i = 0;
        i < MOST_FINER_CLIMBS && (!clears() || grid.addViolated(siteMw(), OVERLOAD_MW));
        i++) {
      dual.respondExactly();
      flatShare *= FINER;
      climb(MOST_STEPS);
    }
  }

  private boolean usesHold() {
    FleetLimits limits = dual.limits;
    return IntStream.range(0, limits.size())
        .allMatch(
            k ->
                NewtonStep.missedMwh(limits, k, point, mostPerMw)
                    <= OVERLOAD_MW + CLEARED * limits.get(k).most() / limits.perMwh(k));
  }

  private boolean clears() {
    return usesHold()
        && IntStream.range(0, point.multipliers.length)
            .allMatch(
                r -> {
                  GridRows.Row row = grid.rows().get(r);
                  return NewtonStep.missedMw(
                          row, point.multipliers[r], point.rowSumsMw[r], mostPerMw)
                      <= OVERLOAD_MW
                          + CLEARED * Math.abs(Arrays.stream(grid.system().loadMw(row.t())).sum());
                });
  }

  void climb(int mostSteps) {
    int stepsLeft = mostSteps;
    boolean again = true;
    for (int pass = 0; again; pass++) {
      dual.refresh();
      point =
          dual.at(Arrays.copyOf(point.multipliers, grid.rows().size()), point.usePrices, softness);
      int steps = 0;
      while (steps < Math.min(stepsLeft, STEPS_PER_PASS) && step()) {
        steps++;
      }
      stepsLeft -= steps;
      if (steps == STEPS_PER_PASS && softness < PriceSearch.FIXING * priceLevel) {
        dual.respondExactly();
      }

      // Once new limits stop moving the prices, those still violated only repeat them under other
      // outages, so no further pass is made.
      again =
          stepsLeft > 0
              && (pass == 0 || steps > 0)
              && (grid.addViolated(siteMw(), OVERLOAD_MW) || steps == STEPS_PER_PASS);
    }
  }

  /** Takes one step uphill, and says whether there was one worth taking. */
  private boolean step() {
    if (!dual.respondsExactly() && !usesHold()) {
      // The slopes in the prices of use are exact, and an estimate of the others would not fit
      // them.
      dual.respondExactly();
      point = dual.at(point.multipliers, point.usePrices, softness);
    }
    double flat = flatShare * softness * loadMwh;
    NewtonStep step = NewtonStep.from(dual, grid, point, softness, damping, mostPerMw);
    if (step.slope() < flat) {
      // On a plateau it may be only the damping that keeps the step short.
      damping = Math.max(LEAST_DAMPING / priceLevel, damping / 1000);
      step = NewtonStep.from(dual, grid, point, softness, damping, mostPerMw);
    }
    while (!advance(step, flat)) {
      // With too little damping a step can run into a kink at once, though the top is still far.
      // Only the finer climbs need to go on from there.
      if (flatShare == FLAT || step.slope() < flat || damping >= 1 / softness) {
        return false;
      }
      damping = Math.min(1 / softness, STIFFENING * damping);
      step = NewtonStep.from(dual, grid, point, softness, damping, mostPerMw);
    }
    return true;
  }

  /** Goes along a step as far as it gains, and says whether any of it did. */
  private boolean advance(NewtonStep step, double flat) {
    double length = 1;
    for (int halving = 0; halving < MOST_HALVINGS && length * step.slope() >= flat; halving++) {
      double[] multipliers = point.multipliers.clone();
      for (int r = 0; r < multipliers.length; r++) {
        multipliers[r] += length * step.change().get(r);
      }
      double[] usePrices = point.usePrices.toArray();
      for (int k = 0; k < usePrices.length; k++) {
        // Rounding must not leave a trace of a price that has gone back to zero.
        double price = usePrices[k] + length * step.useChange().get(k);
        usePrices[k] = price < 1e-12 * usePrices[k] ? 0 : price;
      }
      SmoothDual.Point next = dual.at(multipliers, Series.of(usePrices), softness);
      double gainShare = (next.value - point.value) / (length * step.slope());
      if (gainShare > 0.05) {
        point = next;
        damping =
            length < 1
                ? Math.min(1 / softness, 2 * damping / length)
                : gainShare > 0.4 ? Math.max(LEAST_DAMPING / priceLevel, damping / 4) : damping;
        return true;
      }
      // Shorten the step to the top of the parabola that fits its gain, but to between a twentieth
      // and a half of its length.
      length *= Numbers.clamp(0.5 / (1 - gainShare), 0.05, 0.5);
    }
    return false;
  }
}
