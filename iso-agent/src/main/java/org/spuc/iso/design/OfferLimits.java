package org.spuc.iso.design;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.spuc.model.Ask;
import org.spuc.model.BidCurve;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;

/**
 * Takes every price of a bid within the offer floor and cap. A bid that is within them stays as it
 * is.
 */
public record OfferLimits(double floor, double cap) {
  public static OfferLimits of(MarketRules rules) {
    return new OfferLimits(
        rules.get(MarketSettings.OFFER_FLOOR), rules.get(MarketSettings.OFFER_CAP));
  }

  public Bid applyTo(Bid bid) {
    return new Bid(
        bid.units().stream().map(this::applyTo).toList(),
        bid.misses(),
        bid.stores().stream().map(this::applyTo).toList(),
        bid.useLimits());
  }

  private UnitBid applyTo(UnitBid bid) {
    ReserveOffer offer = bid.reserve();
    ReserveOffer reserve =
        offer == null
            ? null
            : new ReserveOffer(
                offer.spinningMw(),
                offer.nonSpinningMw(),
                each(offer.runningPrices(), this::ask),
                each(offer.standbyPrices(), this::ask));
    boolean within =
        Objects.equals(offer, reserve)
            && IntStream.range(0, bid.hours().size())
                .allMatch(
                    t -> holds(bid.curve(t)) && applyTo(bid.at(t).ask()).equals(bid.at(t).ask()));
    return within
        ? bid
        : bid.withPrices(
            bid.switching(),
            t -> applyTo(bid.curve(t), bid.at(t).ask().outputMw()),
            t -> applyTo(bid.at(t).ask()),
            reserve);
  }

  private boolean holds(BidCurve curve) {
    return curve.prices().get(0) >= floor && curve.prices().get(curve.size() - 1) <= cap;
  }

  /**
   * A curve that asks far below the floor for its first MW may have a no-load price to make up for
   * that. So what the floor adds up to the preferred output is taken off the no-load price.
   */
  private BidCurve applyTo(BidCurve curve, double preferredMw) {
    BidCurve floored = between(curve, floor, Numbers.NO_LIMIT);
    double noLoad =
        Math.max(
            Math.min(0, curve.noLoad()),
            curve.noLoad() - (floored.cost(preferredMw) - curve.cost(preferredMw)));
    return between(curve, floor, cap).withNoLoad(Numbers.round(noLoad));
  }

  /** A slope gains a point where it crosses a bound. */
  private static BidCurve between(BidCurve curve, double low, double high) {
    BidCurve.Points points = new BidCurve.Points();
    for (int i = 0; i < curve.size(); i++) {
      double price = curve.prices().get(i);
      for (double bound : new double[] {low, high}) {
        if (i > 0 && curve.prices().get(i - 1) < bound && bound < price) {
          points.add(Numbers.round(curve.bestOutput(bound, 0, curve.outputsMw().get(i))), bound);
        }
      }
      points.add(curve.outputsMw().get(i), Numbers.clamp(price, low, high));
    }
    return points.curve(curve.noLoad());
  }

  private Ask applyTo(Ask ask) {
    return new Ask(
        ask.runValue(),
        ask.outputMw(),
        ask.reserveMw(),
        ask(ask.reservePrice()),
        ask(ask.raisePrice()),
        ask(ask.lowerPrice()));
  }

  /** An ask is never negative, and a floor above zero does not make a free change dear. */
  private double ask(double price) {
    return Math.min(price, Math.max(0, cap));
  }

  /** The price to charge is a bid to buy, which a floor above zero does not raise. */
  private StoreBid applyTo(StoreBid bid) {
    return bid.withPrices(
        each(bid.chargePrices(), price -> Numbers.clamp(price, Math.min(0, floor), cap)),
        each(bid.dischargePrices(), price -> Numbers.clamp(price, floor, cap)));
  }

  private static Series each(Series prices, DoubleUnaryOperator change) {
    return Series.of(prices.stream().map(change).toArray());
  }
}
