package org.spuc.optimisation.prices;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.spuc.model.Series;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.resources.UnitOutputs;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.rows.GridSites;

/**
 * Commitment by prices: finds the prices at which units that choose alone would meet the load
 * within the grid's limits. Those are the convex-hull prices, and the dual at them is a lower bound
 * on the cost of any secure schedule. {@link DualAscent} does the climbing, and this class reads
 * prices, bounds and commitments from the point that it has reached.
 */
public final class PriceSearch {
  /** The softness at which commitments are fixed, in $/MWh at an ordinary {@link PriceLevel}. */
  public static final double FIXING = 0.03;

  /** The softness at which the prices are those of the convex hull, to about a cent. */
  public static final double PRICING = 0.001;

  /** The share of the softness by which prices are raised for a unit that is fixed. */
  private static final double LEAN = 0.5;

  private final GridRows grid;
  private final OtherSupply others;
  private final SmoothDual dual;
  private final List<PriceTaker> units;
  private final int[] siteOfUnit;
  private final DualAscent ascent;
  private final double mostPerMw;

  /** No multiplier passes {@code mostPerMw}, so the search ends even if no schedule is secure. */
  public PriceSearch(
      GridRows grid,
      List<PriceTaker> units,
      int[] siteOfUnit,
      OtherSupply others,
      double mostPerMw) {
    this(grid, units, siteOfUnit, others, FleetLimits.NONE, mostPerMw);
  }

  /** The same under limits on use. */
  public PriceSearch(
      GridRows grid,
      List<PriceTaker> units,
      int[] siteOfUnit,
      OtherSupply others,
      FleetLimits limits,
      double mostPerMw) {
    this.grid = grid;
    this.others = others;
    this.mostPerMw = mostPerMw;
    this.units = units;
    this.siteOfUnit = siteOfUnit;
    dual = new SmoothDual(grid, units, siteOfUnit, others, limits);
    ascent =
        new DualAscent(
            grid, dual, mostPerMw, PriceLevel.of(units.stream().map(PriceTaker::unit).toList()));
  }

  /** Climbs at each softness down to the given one. */
  public PriceSearch coolTo(double last) {
    ascent.coolTo(last);
    return this;
  }

  /** Finds the prices of the convex hull. */
  public PriceSearch clearMarket() {
    ascent.clearMarket();
    return this;
  }

  /** Climbs at the present softness, after units have been fixed or resources added. */
  public void climb(int mostSteps) {
    ascent.climb(mostSteps);
  }

  /**
   * The prices by hour, as {@link GridSites#pricesAt} reads them; the first are those of energy at
   * the buses.
   */
  public double[][] prices() {
    return grid.prices(ascent.point().multipliers);
  }

  /** What one more unit of each limit on use would save. */
  public Series usePrices() {
    return ascent.point().usePrices;
  }

  /** A warm start with the limits that have a price added. */
  public WarmStart update(WarmStart before) {
    return PricedDispatch.withLimits(
        before, limits().stream().filter(limit -> limit.multiplier() != 0).toList());
  }

  private List<PricedDispatch.Limit> limits() {
    return PricedDispatch.limitsOf(
        grid, Series.of(ascent.point().rowSumsMw), Series.of(ascent.point().multipliers));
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
   * The bounds at the present prices, whatever is fixed later.
   *
   * @param resources all that can meet the load beside the units
   */
  public Bound bound(List<Resource> resources) {
    return bound(ascent.point().multipliers, resources);
  }

  /**
   * The same with the overloads that the search has left charged at a higher price. The bound rises
   * by the added charge as far as no schedule can avoid them.
   */
  public Bound boundWithOverloadsAt(double perMw, List<Resource> resources) {
    double[] multipliers = ascent.point().multipliers.clone();
    for (int r = 0; r < multipliers.length; r++) {
      if (grid.rows().get(r).line() != null && Math.abs(multipliers[r]) > 0.999 * mostPerMw) {
        multipliers[r] = Math.copySign(perMw, multipliers[r]);
      }
    }
    return bound(multipliers, resources);
  }

  private Bound bound(double[] multipliers, List<Resource> resources) {
    double[][] prices = grid.prices(multipliers);
    Series usePrices = usePrices();
    double besideUnits =
        dual.valueBesideUnits(multipliers, prices, resources) - dual.limits.worth(usePrices);
    return new Bound() {
      @Override
      public double withoutRamps() {
        return besideUnits + sumOverUnits(prices, usePrices, PriceTaker::unrampedNetCost);
      }

      @Override
      public double withRamps() {
        return besideUnits
            + sumOverUnits(prices, usePrices, (unit, price) -> unit.best(price).netCost());
      }
    };
  }

  private PriceTaker charged(int unit, Series usePrices) {
    return dual.limits.charged(units.get(unit), unit, usePrices);
  }

  private SitePrices pricesOf(int unit, double[][] prices) {
    return grid.sites().pricesAt(siteOfUnit[unit], (t, position) -> prices[t][position]);
  }

  private double sumOverUnits(
      double[][] prices,
      Series usePrices,
      ToDoubleBiFunction<PriceTaker, IntToDoubleFunction> netCost) {
    return Parallel.map(
            units.size(),
            i -> {
              SitePrices own = pricesOf(i, prices);
              return netCost.applyAsDouble(charged(i, usePrices).netOfReserve(own), own.energy())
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
          SoftChoice choice = dual.choiceOf(asked.get(i), prices, usePrices(), ascent.softness());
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
  public List<List<Boolean>> fix(List<Integer> sure) {
    double[][] prices = prices();
    List<List<Boolean>> chosen =
        Parallel.map(
            sure.size(),
            i ->
                charged(sure.get(i), usePrices())
                    .netOfReserve(pricesOf(sure.get(i), prices))
                    .goodCommitment(
                        t -> prices[t][siteOfUnit[sure.get(i)]] + LEAN * ascent.softness()));
    for (int i = 0; i < sure.size(); i++) {
      dual.fix(sure.get(i), chosen.get(i));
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
                        ascent.softness())
                    ::outputMw));
  }

  /**
   * The relaxed solution: the expected outputs, with their prices. Its cost is the softened dual.
   */
  public PricedDispatch relaxed() {
    double[][] prices = prices();
    List<UnitOutputs> unitMw =
        Parallel.map(
            units.size(), i -> dual.choiceOf(i, prices, usePrices(), ascent.softness()).expected());
    SoftChoice choice = new SoftChoice(prices.length);
    Series otherMw =
        Series.generate(
            others.resources().size(),
            i -> {
              Resource resource = others.resources().get(i);
              return choice.outputMw(
                  resource.band(0), prices[resource.firstT()][resource.site()], ascent.softness());
            });
    return new PricedDispatch(
        others.hours(unitMw, storesMw(), otherMw, ascent.siteMw()),
        Arrays.stream(prices).map(Series::of).toList(),
        grid.needPrices(Series.of(ascent.point().multipliers)),
        limits(),
        ascent.point().value,
        0,
        usePrices());
  }
}
