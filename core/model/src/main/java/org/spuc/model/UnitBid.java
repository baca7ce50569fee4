package org.spuc.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A GENCO's bid for one unit.
 *
 * @param switching what it asks for a start and for a stop
 * @param hours an offer for each hour
 * @param deliverableMw for each hour, the output within the range that came nearest to the cuts
 * @param curves its distinct curves; none from a GENCO of release 0.1.0
 * @param curveOfHour for each hour, the position of its curve among those
 * @param reserve its offer to a reserve market; null if any reserve in its plan is sold outside one
 */
public record UnitBid(
    String unit,
    String bus,
    OperatingLimits limits,
    SwitchingCosts switching,
    List<Offer> hours,
    Series deliverableMw,
    List<BidCurve> curves,
    List<Integer> curveOfHour,
    @Nullable ReserveOffer reserve) {
  public UnitBid {
    curves = List.copyOf(curves);
    curveOfHour = List.copyOf(curveOfHour);
    hours = List.copyOf(hours);
  }

  /** A bid with no offer to a reserve market. */
  public UnitBid(
      String unit,
      String bus,
      OperatingLimits limits,
      SwitchingCosts switching,
      List<Offer> hours,
      Series deliverableMw,
      List<BidCurve> curves,
      List<Integer> curveOfHour) {
    this(unit, bus, limits, switching, hours, deliverableMw, curves, curveOfHour, null);
  }

  public UnitBid withReserve(ReserveOffer offer) {
    return new UnitBid(
        unit, bus, limits, switching, hours, deliverableMw, curves, curveOfHour, offer);
  }

  /** The reserve that the ISO may buy from it at index {@code t}. */
  public ReserveRange reserveAt(int t) {
    return reserveAt(t, at(t).on());
  }

  /** The same if its commitment were another. */
  public ReserveRange reserveAt(int t, boolean on) {
    return reserve == null ? ReserveRange.NONE : reserve.at(t, limits.at(t), on);
  }

  public ReserveSale reserveSale() {
    return reserve == null ? ReserveSale.OUTSIDE : ReserveSale.MARKET;
  }

  /** The offer at index {@code t}, which counts hours from 0. */
  public Offer at(int t) {
    return hours.get(t);
  }

  /** The curve at index {@code t}. A bid with no curves is read as its dec and inc price. */
  public BidCurve curve(int t) {
    if (curves.isEmpty()) {
      Offer offer = at(t);
      double mw = offer.on() ? offer.plan().preferredMw() : offer.ask().outputMw();
      return BidCurve.steps(mw, offer.decPrice(), offer.incPrice());
    }
    return curves.get(curveOfHour.get(t));
  }

  /** This bid with a curve for each hour. Hours with equal curves share one. */
  public UnitBid withCurves(List<BidCurve> byHour) {
    Map<BidCurve, Integer> positions = new LinkedHashMap<>();
    List<Integer> ofHour = new ArrayList<>();
    for (BidCurve curve : byHour) {
      positions.putIfAbsent(curve, positions.size());
      ofHour.add(positions.get(curve));
    }
    return new UnitBid(
        unit,
        bus,
        limits,
        switching,
        hours,
        deliverableMw,
        List.copyOf(positions.keySet()),
        ofHour,
        reserve);
  }

  /** This bid with other prices, and with the inc and dec prices that follow from its curves. */
  public UnitBid withPrices(
      SwitchingCosts otherSwitching,
      IntFunction<BidCurve> curve,
      IntFunction<Ask> ask,
      @Nullable ReserveOffer otherReserve) {
    List<BidCurve> byHour = IntStream.range(0, hours.size()).mapToObj(curve).toList();
    List<Offer> offers = new ArrayList<>();
    for (int t = 0; t < hours.size(); t++) {
      Offer old = at(t);
      double mw = old.ask().outputMw();
      offers.add(
          new Offer(
              old.plan(),
              old.lowMw(),
              old.highMw(),
              Numbers.round(byHour.get(t).priceAbove(mw)),
              Numbers.round(byHour.get(t).priceBelow(mw)),
              ask.apply(t)));
    }
    return new UnitBid(
            unit,
            bus,
            limits,
            otherSwitching,
            offers,
            deliverableMw,
            List.of(),
            List.of(),
            otherReserve)
        .withCurves(byHour);
  }

  /** This plan and range at the prices of another bid for the same unit. */
  public UnitBid withPricesOf(UnitBid other) {
    return withPrices(
        other.switching,
        other::curve,
        t -> at(t).ask().withPricesOf(other.at(t).ask()),
        reserve == null ? null : other.reserve);
  }

  /** This bid with the possible outputs nearest to some given ones as its preferred outputs. */
  public UnitBid preferring(Series outputMw) {
    double[] reachedMw = ReachableOutputs.nearest(this, outputMw);
    List<Offer> offers = new ArrayList<>();
    for (int t = 0; t < hours.size(); t++) {
      Offer old = at(t);
      double mw = reachedMw[t];
      Operation plan =
          new Operation(old.on(), mw, old.plan().spinningMw(), old.plan().nonSpinningMw());
      offers.add(
          new Offer(plan, old.lowMw(), old.highMw(), old.incPrice(), old.decPrice(), old.ask()));
    }
    return new UnitBid(
        unit, bus, limits, switching, offers, deliverableMw, curves, curveOfHour, reserve);
  }

  public List<Boolean> commitment() {
    return hours.stream().map(Offer::on).toList();
  }

  public double quantity(Cut.Quantity quantity, int t) {
    return switch (quantity) {
      case ON -> at(t).on() ? 1 : 0;
      case LOW -> at(t).lowMw();
      case HIGH -> at(t).highMw();
      case DELIVERABLE -> deliverableMw.get(t);
      case SPINNING -> reserveAt(t).spinningAt(deliverableMw.get(t));
      case RESERVE -> reserveAt(t).totalAt(deliverableMw.get(t));
    };
  }
}
