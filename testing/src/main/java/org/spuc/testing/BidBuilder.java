package org.spuc.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spuc.model.Ask;
import org.spuc.model.BidCurve;
import org.spuc.model.Offer;
import org.spuc.model.Operation;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;

/**
 * Builds a unit's bid by hand, with no GENCO behind it. Until told otherwise, the bid offers the
 * whole range that the unit's limits allow, at marginal cost, and asks nothing for a change. It has
 * no curves, like a bid of release 0.1.0, until it is given some.
 */
public final class BidBuilder {
  /** Takes the place of a preferred output in an hour in which the unit is off. */
  public static final double OFF = Double.NEGATIVE_INFINITY;

  private final Unit unit;
  private final Series preferredMw;
  private final Map<Integer, Range> ranges = new HashMap<>();
  private Optional<IntFunction<BidCurve>> curves = Optional.empty();
  private Series runValues;
  private Series deliverableMw;
  private double incSpread;
  private double decSpread;
  private double spinningMw;
  private double reservePrice;

  private record Range(double lowMw, double highMw) {}

  private BidBuilder(Unit unit, Series preferredMw) {
    this.unit = unit;
    this.preferredMw = preferredMw;
    runValues = Series.generate(preferredMw.size(), t -> 0);
    deliverableMw = Series.generate(preferredMw.size(), t -> Math.max(0, preferredMw.get(t)));
  }

  /** A bid with a preferred output, or {@link #OFF}, for each hour. */
  public static BidBuilder bid(UnitBuilder unit, double... preferredMw) {
    return bid(unit.build(preferredMw.length), preferredMw);
  }

  public static BidBuilder bid(Unit unit, double... preferredMw) {
    return new BidBuilder(unit, Series.of(preferredMw));
  }

  /** What running is worth to the GENCO in each hour, in dollars; negative if a loss. */
  public BidBuilder runValues(double... dollars) {
    runValues = Series.of(dollars);
    return this;
  }

  /** Puts the inc price above marginal cost, and the dec price below it, by so much. */
  public BidBuilder spreads(double inc, double dec) {
    incSpread = inc;
    decSpread = dec;
    return this;
  }

  /** Holds spinning reserve whenever the unit runs, and asks this price for releasing a MW. */
  public BidBuilder spinning(double mw, double releasePrice) {
    spinningMw = mw;
    reservePrice = releasePrice;
    return this;
  }

  /** Offers this range in one hour (counted from 1), whether or not the limits allow it. */
  public BidBuilder range(int hour, double lowMw, double highMw) {
    ranges.put(hour, new Range(lowMw, highMw));
    return this;
  }

  public BidBuilder deliverable(double... mw) {
    deliverableMw = Series.of(mw);
    return this;
  }

  /** Bids the unit's true cost as a curve, no-load included. */
  public BidBuilder trueCurves() {
    curves = Optional.of(t -> BidCurve.of(unit.costs().get(t), unit.limits().greatestMw()));
    return this;
  }

  /** Bids these curves: one for every hour, or one for each. */
  public BidBuilder curves(BidCurve... byHour) {
    curves = Optional.of(t -> byHour[byHour.length == 1 ? 0 : t]);
    return this;
  }

  public UnitBid build() {
    List<Offer> offers = IntStream.range(0, preferredMw.size()).mapToObj(this::offer).toList();
    UnitBid bid =
        new UnitBid(
            unit.id(),
            unit.bus(),
            unit.limits(),
            unit.switching(),
            offers,
            deliverableMw,
            List.of(),
            List.of());
    return curves.isEmpty()
        ? bid
        : bid.withCurves(IntStream.range(0, offers.size()).mapToObj(this::curve).toList());
  }

  private BidCurve curve(int t) {
    return curves.orElseThrow().apply(t).plusMoveFrom(outputMw(t), decSpread, incSpread);
  }

  private double outputMw(int t) {
    return preferredMw.get(t) == OFF ? unit.limits().at(t).minMw() : preferredMw.get(t);
  }

  private Offer offer(int t) {
    boolean on = preferredMw.get(t) != OFF;
    Operation plan = new Operation(on, on ? preferredMw.get(t) : 0, on ? spinningMw : 0, 0);
    double mw = outputMw(t);
    double inc =
        curves.isPresent()
            ? curve(t).priceAbove(mw)
            : unit.costs().get(t).slopeAbove(mw) + incSpread;
    double dec =
        curves.isPresent()
            ? curve(t).priceBelow(mw)
            : unit.costs().get(t).slopeBelow(mw) - decSpread;
    Ask ask = new Ask(runValues.get(t), mw, spinningMw, reservePrice, 0, 0);
    Range range = ranges.get(t + 1);
    return range == null
        ? Offer.of(unit.limits(), t, plan, inc, dec, ask)
        : new Offer(plan, range.lowMw(), range.highMw(), inc, dec, ask);
  }
}
