package org.spuc.genco.plan;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Unit;

/** The reserves that earn one unit most in one hour, at given prices and beside a given output. */
final class ReserveChoice {
  /** A shorter segment of a curve, in MW, is rounding. */
  private static final double SHORTEST_MW = 1e-7;

  private final Unit unit;
  private final int t;
  private final CostCurve curve;
  private final Availability hour;
  private final double called;
  private final Product spinning;
  private final Product nonSpinning;
  private final Product dearer;
  private final Product cheaper;

  /** One kind of reserve. None is held of a kind that earns nothing. */
  private record Product(double price, double maxMw) {
    Product {
      maxMw = price > 0 ? maxMw : 0;
    }
  }

  ReserveChoice(
      Unit unit, int t, double callProbability, double spinningPrice, double nonSpinningPrice) {
    this.unit = unit;
    this.t = t;
    curve = unit.costs().get(t);
    hour = unit.limits().at(t);
    called = callProbability;
    spinning = new Product(spinningPrice, unit.spinningMaxMw());
    nonSpinning = new Product(nonSpinningPrice, unit.nonSpinningMaxMw());
    dearer = spinningFirst() ? spinning : nonSpinning;
    cheaper = spinningFirst() ? nonSpinning : spinning;
  }

  static ReserveChoice atForecast(Company company, Unit unit, int t) {
    Forecast forecast = company.forecastsAt(unit.bus()).get(t);
    return new ReserveChoice(
        unit, t, company.reserveCallProbability(), forecast.spinning(), forecast.nonSpinning());
  }

  private boolean spinningFirst() {
    return spinning.price() >= nonSpinning.price();
  }

  Operation running(double mw) {
    double first = heldMw(dearer, mw);
    double second = heldMw(cheaper, mw + first);
    return spinningFirst()
        ? new Operation(true, mw, first, second)
        : new Operation(true, mw, second, first);
  }

  Operation off() {
    return new Operation(
        false, 0, 0, standbyEarnings() > 0 ? Reserves.standbyMaxMw(hour, nonSpinning.maxMw()) : 0);
  }

  private double standbyEarnings() {
    return Math.max(0, nonSpinning.price() - called * Earnings.standbyCostPerMw(unit, t))
        * Reserves.standbyMaxMw(hour, nonSpinning.maxMw());
  }

  private double heldMw(Product product, double usedMw) {
    return product.maxMw() == 0
        ? 0
        : Numbers.clamp(topMw(product, usedMw) - usedMw, 0, product.maxMw());
  }

  /** The output beyond which the expected cost of a call passes a product's price. */
  private double topMw(Product product, double fromMw) {
    return called == 0
        ? hour.maxMw()
        : curve.bestOutput(product.price() / called, fromMw, hour.maxMw());
  }

  /**
   * The expected cost of each output, less what the best reserves beside it earn, and plus what
   * standing by would have earned. A unit with this curve and no reserve makes the same choices.
   */
  BidCurve netCurve() {
    BidCurve cost = BidCurve.of(curve, hour.maxMw());
    BidCurve.Points points = new BidCurve.Points();
    double fromMw = hour.minMw();
    double price = -Numbers.NO_LIMIT;
    for (double toMw : corners(cost)) {
      if (toMw - fromMw > SHORTEST_MW) {
        // The slope is straight between corners and may jump at them, so it is read inside.
        double third = (toMw - fromMw) / 3;
        double near = netSlope(cost, fromMw + third);
        double far = netSlope(cost, toMw - third);
        double first = Math.max(price, near - (far - near));
        price = Math.max(first, far + (far - near));
        points.add(fromMw, first).add(toMw, price);
        fromMw = toMw;
      }
    }
    BidCurve net = fromMw > hour.minMw() ? points.curve(0) : BidCurve.flat(0);
    Operation least = running(hour.minMw());
    double leastCost =
        Earnings.runningCost(curve, called, hour.minMw(), least.reserveMw())
            - spinning.price() * least.spinningMw()
            - nonSpinning.price() * least.nonSpinningMw();
    return net.withNoLoad(leastCost + standbyEarnings() - net.cost(hour.minMw()));
  }

  /** The outputs at which the output itself, or the top of a reserve above it, meets a bend. */
  private double[] corners(BidCurve cost) {
    return DoubleStream.concat(
            Arrays.stream(cost.outputsMw().toArray()),
            DoubleStream.of(
                hour.maxMw(), topMw(dearer, hour.minMw()), topMw(cheaper, hour.minMw())))
        .flatMap(
            mw -> DoubleStream.of(mw, mw - dearer.maxMw(), mw - dearer.maxMw() - cheaper.maxMw()))
        .filter(mw -> mw <= hour.maxMw())
        .sorted()
        .toArray();
  }

  /** A further MW of output either displaces a MW of reserve or lifts the reserves by a MW. */
  private double netSlope(BidCurve cost, double mw) {
    double aboveDearerMw = mw + dearer.maxMw();
    double second = Math.min(cheaper.price(), callCost(cost, aboveDearerMw + cheaper.maxMw()));
    double first = Math.min(dearer.price(), Math.max(callCost(cost, aboveDearerMw), second));
    return (1 - called) * cost.priceAbove(mw) + Math.max(callCost(cost, mw), first);
  }

  private double callCost(BidCurve cost, double mw) {
    return mw > hour.maxMw() ? Numbers.NO_LIMIT : called * cost.priceAbove(mw);
  }
}
