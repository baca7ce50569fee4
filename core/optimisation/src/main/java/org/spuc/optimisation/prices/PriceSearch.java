package org.spuc.optimisation.prices;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.dispatch.GridRows;
import org.spuc.optimisation.dispatch.GridSites;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.Parallel;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.dispatch.Resource;
import org.spuc.optimisation.dispatch.SitePrices;
import org.spuc.optimisation.dispatch.UnitOutputs;
import org.spuc.optimisation.grid.MonitoredLines;

/**
 * Commitment by prices: finds the prices at which units that choose alone would meet the load
 * within the grid's limits. Those are the convex-hull prices, and the dual at them is a lower bound
 * on the cost of any secure schedule. The search climbs the {@link SmoothDual} while it lowers the
 * softness, and adds the limits that the expected outputs violate.
 */
public final class PriceSearch {
  /** The softness at which commitments are settled, in $/MWh. */
  public static final double SETTLING = 0.03;

  /** The softness at which the prices are those of the convex hull, to about a cent. */
  public static final double PRICING = 0.001;

  private static final double FIRST_SOFTNESS = 3;

  /** The share of the softness by which prices are raised for a unit that is settled. */
  private static final double LEAN = 0.5;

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

  private static final int MOST_FINER_CLIMBS = 4;

  /** A relaxed flow beyond its limit by this much gets a row. */
  private static final double OVERLOAD_MW = 0.01;

  private final GridRows grid;
  private final OtherSupply others;
  private final SmoothDual dual;
  private final List<PriceTaker> units;
  private final int[] siteOfUnit;
  private final double mostPerMw;
  private final double loadMwh;
  private double softness = FIRST_SOFTNESS;
  private double damping = FIRST_DAMPING;
  private double flatShare = FLAT;
  private SmoothDual.Point point;

  /** No multiplier passes {@code mostPerMw}, so the search ends even if no schedule is secure. */
  public PriceSearch(
      GridRows grid,
      List<PriceTaker> units,
      int[] siteOfUnit,
      OtherSupply others,
      double mostPerMw) {
    this.grid = grid;
    this.others = others;
    this.mostPerMw = mostPerMw;
    this.units = units;
    this.siteOfUnit = siteOfUnit;
    dual = new SmoothDual(grid, units, siteOfUnit, others);
    loadMwh =
        1
            + IntStream.range(0, grid.system().hours())
                .mapToDouble(t -> Arrays.stream(grid.system().loadMw(t)).map(Math::abs).sum())
                .sum();
    point = dual.at(new double[grid.rows().size()], softness);
  }

  /** Climbs at each softness down to the given one. */
  public PriceSearch coolTo(double last) {
    climb(MOST_STEPS);
    while (softness > last) {
      softness = softness * COOLING < 1.2 * last ? last : softness * COOLING;
      climb(softness < SETTLING ? MOST_STEPS : STEPS_WHILE_COOLING);
    }
    return this;
  }

  /**
   * Finds the prices of the convex hull. Where supply answers a price steeply, as at the cap, the
   * dual is flat while whole MW are still missing, so the search goes on until the market clears.
   */
  public PriceSearch clearMarket() {
    coolTo(PRICING);
    for (int i = 0; i < MOST_FINER_CLIMBS && !clears(); i++) {
      flatShare *= FINER;
      climb(MOST_STEPS);
    }
    return this;
  }

  private boolean clears() {
    return IntStream.range(0, point.multipliers.length)
        .allMatch(
            r -> {
              GridRows.Row row = grid.rows().get(r);
              return NewtonStep.missedMw(row, point.multipliers[r], point.rowSumsMw[r], mostPerMw)
                  <= OVERLOAD_MW
                      + CLEARED * Math.abs(Arrays.stream(grid.system().loadMw(row.t())).sum());
            });
  }

  /** Climbs at the present softness, after units have been settled or resources added. */
  public void climb(int mostSteps) {
    int stepsLeft = mostSteps;
    boolean again = true;
    for (int pass = 0; again; pass++) {
      dual.refresh();
      point = dual.at(Arrays.copyOf(point.multipliers, grid.rows().size()), softness);
      int steps = 0;
      while (steps < Math.min(stepsLeft, STEPS_PER_PASS) && step()) {
        steps++;
      }
      stepsLeft -= steps;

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
    double flat = flatShare * softness * loadMwh;
    NewtonStep step = NewtonStep.from(dual, grid, point, damping, mostPerMw);
    if (step.slope() < flat) {
      // On a plateau it may be only the damping that keeps the step short.
      damping = Math.max(LEAST_DAMPING, damping / 1000);
      step = NewtonStep.from(dual, grid, point, damping, mostPerMw);
    }
    while (!advance(step, flat)) {
      // With too little damping a step can run into a kink at once, though the top is still far.
      // Only the finer climbs need to go on from there.
      if (flatShare == FLAT || step.slope() < flat || damping >= 1 / softness) {
        return false;
      }
      damping = Math.min(1 / softness, STIFFENING * damping);
      step = NewtonStep.from(dual, grid, point, damping, mostPerMw);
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
      SmoothDual.Point next = dual.at(multipliers, softness);
      double gainShare = (next.value - point.value) / (length * step.slope());
      if (gainShare > 0.05) {
        point = next;
        damping =
            length < 1
                ? Math.min(1 / softness, 2 * damping / length)
                : gainShare > 0.4 ? Math.max(LEAST_DAMPING, damping / 4) : damping;
        return true;
      }
      // Shorten the step to the top of the parabola that fits its gain, but to between a twentieth
      // and a half of its length.
      length *= Numbers.clamp(0.5 / (1 - gainShare), 0.05, 0.5);
    }
    return false;
  }

  /**
   * The prices by hour, as {@link GridSites#pricesAt} reads them; the first are those of energy at
   * the buses.
   */
  public double[][] prices() {
    return grid.prices(point.multipliers);
  }

  /** Adds the limits that have a price to those that are monitored. */
  public void teach(MonitoredLines monitored) {
    for (PricedDispatch.Limit limit : limits()) {
      if (limit.multiplier() != 0) {
        monitored.learn(limit.t(), limit.line());
      }
    }
  }

  private List<PricedDispatch.Limit> limits() {
    return PricedDispatch.limitsOf(grid, Series.of(point.rowSumsMw), Series.of(point.multipliers));
  }

  private double[][] siteMw() {
    return dual.coupling().onGrid(point.supplyMw);
  }

  /**
   * Proven lower bounds on the cost of any schedule: the dual, with no softness, at some prices.
   */
  public interface Bound {
    double withoutRamps();

    /** This is tighter, but slower to find. */
    double withRamps();
  }

  /**
   * The bounds at the present prices, whatever is settled later.
   *
   * @param resources all that can meet the load beside the units
   */
  public Bound bound(List<Resource> resources) {
    double[][] prices = prices();
    double besideUnits = dual.valueBesideUnits(point.multipliers, prices, resources);
    return new Bound() {
      @Override
      public double withoutRamps() {
        return besideUnits + sumOverUnits(prices, PriceTaker::unrampedNetCost);
      }

      @Override
      public double withRamps() {
        return besideUnits + sumOverUnits(prices, (unit, price) -> unit.best(price).netCost());
      }
    };
  }

  private SitePrices pricesOf(int unit, double[][] prices) {
    return grid.sites().pricesAt(siteOfUnit[unit], (t, position) -> prices[t][position]);
  }

  private double sumOverUnits(
      double[][] prices, ToDoubleBiFunction<PriceTaker, IntToDoubleFunction> netCost) {
    return Parallel.map(
            units.size(),
            i -> {
              SitePrices own = pricesOf(i, prices);
              return netCost.applyAsDouble(units.get(i).netOfReserve(own), own.energy())
                  - units.get(i).unit().standbyEarnings(own);
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /**
   * How unsure each of some units is: the MWh that it stands to run, or not to, against the odds.
   */
  public List<Double> doubtsMwh(List<Integer> asked) {
    double[][] prices = prices();
    return Parallel.map(
        asked.size(),
        i -> {
          SoftChoice choice = dual.choiceOf(asked.get(i), prices, softness);
          return dual.sizeMw(asked.get(i))
              * IntStream.range(0, prices.length)
                  .mapToDouble(t -> Math.max(0, Math.min(choice.chance(t), 1 - choice.chance(t))))
                  .sum();
        });
  }

  /**
   * Fixes some units at their best commitments, and returns those. They choose at slightly higher
   * prices, because a unit too many costs little and a unit too few may shed load.
   */
  public List<List<Boolean>> settle(List<Integer> sure) {
    double[][] prices = prices();
    List<List<Boolean>> chosen =
        Parallel.map(
            sure.size(),
            i ->
                units
                    .get(sure.get(i))
                    .netOfReserve(pricesOf(sure.get(i), prices))
                    .goodCommitment(t -> prices[t][siteOfUnit[sure.get(i)]] + LEAN * softness));
    for (int i = 0; i < sure.size(); i++) {
      dual.settle(sure.get(i), chosen.get(i));
    }
    return chosen;
  }

  /** The outputs of each store at the present prices. */
  public List<Series> storesMw() {
    double[][] prices = prices();
    return Parallel.map(
        others.stores().size(),
        i ->
            Series.generate(
                prices.length,
                new SoftStore(
                        others.stores().get(i),
                        t -> prices[t][others.storage().get(i).site()],
                        softness)
                    ::outputMw));
  }

  /**
   * The relaxed solution: the expected outputs, with their prices. Its cost is the softened dual.
   */
  public PricedDispatch relaxed() {
    double[][] prices = prices();
    List<UnitOutputs> unitMw =
        Parallel.map(units.size(), i -> dual.choiceOf(i, prices, softness).expected());
    SoftChoice choice = new SoftChoice(prices.length);
    Series otherMw =
        Series.generate(
            others.resources().size(),
            i -> {
              Resource resource = others.resources().get(i);
              return choice.outputMw(
                  resource.band(0), prices[resource.firstT()][resource.site()], softness);
            });
    return new PricedDispatch(
        others.hours(unitMw, storesMw(), otherMw, siteMw()),
        Arrays.stream(prices).map(Series::of).toList(),
        grid.needPrices(Series.of(point.multipliers)),
        limits(),
        point.value,
        0);
  }
}
