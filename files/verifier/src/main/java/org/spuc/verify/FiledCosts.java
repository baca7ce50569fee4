package org.spuc.verify;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.model.CostCurve;
import org.spuc.model.Numbers;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Unit;

/** What a truthful bid asks: the true costs, with those of carbon, within the offer limits. */
record FiledCosts(OfferRange range, double carbonPrice) {
  private static final String KIND = "filed_cost";

  /** A published curve may dip by a trace, which a bid may not. */
  private static final double PRICE_TOLERANCE = 1e-3;

  /** Whether the unit sells no reserve outside a market and asks its true cost wherever it runs. */
  boolean bidsAsAPlannerWould(UnitAtPrices unit) {
    Faults untrue = new Faults();
    for (int t = 0; t < unit.hours(); t++) {
      SavedResult.UnitHour hour = unit.schedule().get(t);
      if (hour.soldOutsideMw() > 0) {
        return false;
      }
      if (hour.on()) {
        checkCost(unit, t, hour.finalMw(), untrue);
      }
    }
    return untrue.found.isEmpty();
  }

  void check(UnitAtPrices unit, Faults faults) {
    for (int t = 0; t < unit.hours(); t++) {
      BidHour bid = unit.bids().get(t);
      if (bid.maxMw() > 0 && bid.maxMw() >= bid.minMw()) {
        checkCost(unit, t, bid.minMw(), faults);
        checkCurve(unit, t, faults);
      }
    }
    String where = "unit " + unit.unit().id();
    SwitchingCosts own = unit.unit().switching();
    Stream.concat(own.startup().stream(), unit.switching().startup().stream())
        .map(StartupCost::hoursOff)
        .distinct()
        .forEach(
            hoursOff ->
                faults.equal(
                    KIND,
                    where,
                    "the price of a start after " + hoursOff + " h, which must be its cost,",
                    Switchings.start(unit.switching(), hoursOff),
                    Switchings.start(own, hoursOff)
                        + carbonPrice * unit.unit().emission().perStart(),
                    Amount.CENT_ROUNDING));
    faults.equal(
        KIND,
        where,
        "stop_price, which must be its cost,",
        unit.switching().shutdown(),
        own.shutdown(),
        Amount.CENT_ROUNDING);
  }

  void check(StoreAtPrices store, Faults faults) {
    for (int t = 0; t < store.hours(); t++) {
      StoreBidHour bid = store.bids().get(t);
      faults.equal(
          KIND,
          store.where(t),
          "charge_price, which must be its cost,",
          bid.chargePrice(),
          range.toBuy().clamp(0),
          PRICE_TOLERANCE);
      faults.equal(
          KIND,
          store.where(t),
          "discharge_price, which must be its cost,",
          bid.dischargePrice(),
          range.clamp(store.store().costPerMwh()),
          PRICE_TOLERANCE);
    }
  }

  /** What the floor adds to a curve may have been taken off its no-load price. */
  private void checkCost(UnitAtPrices unit, int t, double mw, Faults faults) {
    Unit own = unit.unit();
    double noLoad = TrueCosts.at(own.costs().get(t), 0) + carbonPrice * own.emission().perHour();
    double cost = noLoad + area(own, t, 0, mw);
    boolean floored = unit.bids().get(t).curve().priceBelow(0) <= range.floor() + PRICE_TOLERANCE;
    faults.within(
        KIND,
        unit.where(t),
        "what it asks for " + Numbers.text(mw) + " MW, which must be its cost,",
        unit.bids().get(t).curve().cost(mw),
        floored ? cost - Math.max(0, noLoad) : cost,
        cost,
        tolerance(cost, mw));
  }

  /** Two curves whose prices run straight between points agree if they do at and between those. */
  private void checkCurve(UnitAtPrices unit, int t, Faults faults) {
    BidHour bid = unit.bids().get(t);
    double[] pointsMw =
        DoubleStream.concat(
                DoubleStream.of(bid.minMw(), bid.maxMw()),
                DoubleStream.concat(bid.curve().pointsMw(), kneesMw(unit.unit().costs().get(t))))
            .filter(mw -> mw >= bid.minMw() && mw <= bid.maxMw())
            .sorted()
            .distinct()
            .toArray();
    int before = faults.found.size();
    for (int i = 1; i < 2 * pointsMw.length - 1 && faults.found.size() == before; i++) {
      double mw = (pointsMw[i / 2] + pointsMw[(i + 1) / 2]) / 2;
      double cost = area(unit.unit(), t, bid.minMw(), mw);
      faults.equal(
          KIND,
          unit.where(t),
          "what it asks to rise from its minimum to "
              + Numbers.text(mw)
              + " MW, which must be its cost,",
          bid.curve().cost(mw) - bid.curve().cost(bid.minMw()),
          cost,
          tolerance(cost, mw));
    }
  }

  private static double tolerance(double cost, double mw) {
    return Amount.CENT_ROUNDING + PRICE_TOLERANCE * mw + 1e-9 * Math.abs(cost);
  }

  private static DoubleStream kneesMw(CostCurve curve) {
    return curve instanceof CostCurve.Piecewise pieces
        ? pieces.outputsMw().stream()
        : DoubleStream.empty();
  }

  /** The area under the true marginal cost, as the offer limits leave it. */
  private double area(Unit unit, int t, double fromMw, double toMw) {
    CostCurve curve = unit.costs().get(t);
    double carbon = carbonPrice * unit.emission().perMwh();
    if (curve instanceof CostCurve.Quadratic formula) {
      double price = formula.linear() + carbon;
      double slope = 2 * formula.quadratic();
      return (toMw - fromMw) * range.mean(price + slope * fromMw, price + slope * toMw);
    }
    double area = 0;
    double lowMw = fromMw;
    for (double highMw : DoubleStream.concat(kneesMw(curve), DoubleStream.of(toMw)).toArray()) {
      if (highMw > lowMw && highMw <= toMw) {
        double price =
            (TrueCosts.at(curve, highMw) - TrueCosts.at(curve, lowMw)) / (highMw - lowMw);
        area += (highMw - lowMw) * range.clamp(price + carbon);
        lowMw = highMw;
      }
    }
    return area;
  }
}
