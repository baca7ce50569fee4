package org.spuc.optimisation.prices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.model.BidCurve;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.SitePrices;

/**
 * A unit to be committed at least cost, at prices that may be a bid's or its true costs.
 *
 * @param curves for each hour
 * @param runCharges for each hour, dollars that steer the choice beside the costs: a charge for
 *     running if positive, and for being off if negative
 * @param reserve its offer to a reserve market, if it makes one
 */
public record PricedUnit(
    String id,
    String bus,
    OperatingLimits limits,
    SwitchingCosts switching,
    List<BidCurve> curves,
    Series runCharges,
    @Nullable ReserveOffer reserve) {
  /** A unit that offers no reserve. */
  public PricedUnit(
      String id,
      String bus,
      OperatingLimits limits,
      SwitchingCosts switching,
      List<BidCurve> curves,
      Series runCharges) {
    this(id, bus, limits, switching, curves, runCharges, null);
  }

  public PricedUnit withReserve(@Nullable ReserveOffer offer) {
    return new PricedUnit(id, bus, limits, switching, curves, runCharges, offer);
  }

  public ReserveRange reserveAt(int t, boolean on) {
    return reserve == null ? ReserveRange.NONE : reserve.at(t, limits.at(t), on);
  }

  /**
   * The unit that offers no reserve and chooses as this one does at these prices of reserve. Every
   * schedule's net cost is higher by {@link #standbyEarnings}.
   */
  public PricedUnit netOfReserve(SitePrices prices) {
    List<BidCurve> net = new ArrayList<>();
    for (int t = 0; t < hours(); t++) {
      BidCurve curve = prices.netOfReserve(curves.get(t), reserveAt(t, true), t);
      net.add(curve.withNoLoad(curve.noLoad() + prices.earnings(reserveAt(t, false), t, 0)));
    }
    return new PricedUnit(id, bus, limits, switching, net, runCharges);
  }

  /** What it would earn by standing by in every hour. */
  public double standbyEarnings(SitePrices prices) {
    return Series.generate(hours(), t -> prices.earnings(reserveAt(t, false), t, 0)).sum();
  }

  /** A unit with nothing to steer it but its costs. */
  public static PricedUnit of(
      String id,
      String bus,
      OperatingLimits limits,
      SwitchingCosts switching,
      List<BidCurve> curves) {
    return new PricedUnit(id, bus, limits, switching, curves, Series.of(new double[curves.size()]));
  }

  /** A unit at its true costs. */
  public static PricedUnit atCost(Unit unit) {
    List<BidCurve> curves = new ArrayList<>();
    for (int t = 0; t < unit.costs().size(); t++) {
      boolean same = t > 0 && unit.costs().get(t).equals(unit.costs().get(t - 1));
      curves.add(
          same ? curves.get(t - 1) : BidCurve.of(unit.costs().get(t), unit.limits().greatestMw()));
    }
    return of(unit.id(), unit.bus(), unit.limits(), unit.switching(), curves);
  }

  public int hours() {
    return curves.size();
  }

  /** Its whole range, with its cost, in the hour with index {@code t}. */
  public Band band(int t) {
    return Band.of(curves.get(t), limits.at(t).minMw(), limits.at(t).maxMw());
  }

  /** What a commitment costs beside its running: its starts, its stops and its charges. */
  public double commitmentCost(List<Boolean> on) {
    return Arrays.stream(switching.byHour(limits.initialH(), on)).sum() + charges(on);
  }

  /** The charges that a commitment incurs, none of which is negative. */
  public double charges(List<Boolean> on) {
    double sum = 0;
    for (int t = 0; t < hours(); t++) {
      sum += Math.max(0, on.get(t) ? runCharges.get(t) : -runCharges.get(t));
    }
    return sum;
  }

  /** The charges of being off in every hour. */
  public double chargesIfOff() {
    return charges(Collections.nCopies(hours(), false));
  }

  /** What a schedule costs, less what it earns at these prices. */
  public double netCost(List<Boolean> on, IntToDoubleFunction outputMw, IntToDoubleFunction price) {
    double cost = commitmentCost(on);
    for (int t = 0; t < hours(); t++) {
      double mw = outputMw.applyAsDouble(t);
      cost += on.get(t) ? curves.get(t).cost(mw) - price.applyAsDouble(t) * mw : 0;
    }
    return cost;
  }

  /** It, as if the horizon ended after its first hours. */
  public PricedUnit firstHours(int count) {
    return count == hours()
        ? this
        : new PricedUnit(
            id,
            bus,
            limits.withHours(limits.hours().subList(0, count)),
            switching,
            curves.subList(0, count),
            Series.generate(count, runCharges::get),
            reserve);
  }
}
