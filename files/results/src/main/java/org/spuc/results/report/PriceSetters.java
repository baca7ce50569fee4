package org.spuc.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Dispatch.UnitDispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PriceSupport;
import org.spuc.results.day.DayPrices;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.ReserveAreas;

/** Finds what is at the margin of the pricing problem in one hour, and so sets its bus's price. */
final class PriceSetters {
  private static final double NEAR_MW = 0.01;

  /** Smoothing leaves a convex-hull output this share of the unit's maximum from its best. */
  private static final double SMOOTHED_SHARE = 0.01;

  /** From the most direct cause to the least. */
  enum Cause {
    SHEDDING,
    LOAD_BID,
    BID,
    RESERVE,
    RESERVE_MARKET,
    RESERVE_SHORTAGE,
    STORE,
    START,
    RAMP
  }

  /** The words complete the phrase "set by". */
  record Setter(Cause cause, String bus, String words) {}

  private final DayResult day;
  private final DayPrices prices;
  private final ReserveAreas reserves;
  private final int t;
  private final boolean hull;

  PriceSetters(DayResult day, DayPrices prices, int t) {
    this.day = day;
    this.prices = prices;
    this.t = t;
    reserves = new ReserveAreas(day);
    hull = day.opened().rules().pricing() == MarketRules.Pricing.CONVEX_HULL;
  }

  List<Setter> all() {
    List<Setter> setters = new ArrayList<>();
    for (PriceSupport.PricedRelief relief : day.priceSupport().relief()) {
      if (relief.hour() == t + 1
          && relief.mw() > 0
          && isPriceAt(relief.bus(), day.opened().rules().valueOfLostLoad())) {
        setters.add(
            new Setter(
                Cause.SHEDDING, relief.bus(), "the shedding of load at bus " + relief.bus()));
      }
    }
    for (LoadBid bid : day.grid().demand().bids()) {
      if (bid.hour() == t + 1 && isAtTheMargin(bid)) {
        setters.add(new Setter(Cause.LOAD_BID, bid.bus(), "a load's bid at bus " + bid.bus()));
      }
    }
    for (Dispatch dispatch : day.dispatches().values()) {
      for (UnitDispatch unit : dispatch.units()) {
        causeOf(unit)
            .ifPresent(
                cause -> setters.add(new Setter(cause, unit.bid().bus(), words(cause, unit))));
      }
    }
    for (Dispatch.StoreDispatch store : day.stores()) {
      if (isBetweenItsLimits(store)) {
        setters.add(new Setter(Cause.STORE, store.bid().bus(), words(store)));
      }
    }
    return setters;
  }

  /** An offer to be shed slopes through the price only where load gave way. */
  private boolean isAtTheMargin(LoadBid bid) {
    boolean taken =
        bid.kind() == LoadBid.Kind.DEC
            || day.priceSupport().relief().stream()
                .anyMatch(
                    row -> row.hour() == t + 1 && row.bus().equals(bid.bus()) && row.mw() > 0);
    double topPrice = taken ? bid.endPrice() : bid.price();
    return isPriceAt(bid.bus(), Numbers.clamp(prices.at(bid.bus(), t), bid.price(), topPrice));
  }

  private boolean isPriceAt(String bus, double asked) {
    return Math.abs(prices.at(bus, t) - asked) < (hull ? 10 : 1) * HighestPrice.HALF_A_CENT;
  }

  private Optional<Cause> causeOf(UnitDispatch unit) {
    double mw = unit.pricedMw().get(t);
    Offer offer = unit.bid().at(t);
    if (hull ? mw < NEAR_MW : !offer.on()) {
      return Optional.empty();
    }
    BidCurve curve = unit.bid().curve(t);
    String bus = unit.bid().bus();
    for (double asked :
        List.of(
            curve.priceBelow(mw - NEAR_MW), curve.priceAbove(mw), curve.priceAbove(mw + NEAR_MW))) {
      if (isPriceAt(bus, asked)) {
        return Optional.of(Cause.BID);
      }
      if (mw > topMw(unit) - NEAR_MW && isPriceAt(bus, asked + offer.ask().reservePrice())) {
        return Optional.of(Cause.RESERVE);
      }
      OptionalDouble reservePrice = reserveGivenUp(unit, asked);
      if (reservePrice.isPresent()) {
        return Optional.of(
            isShortagePrice(bus, reservePrice.getAsDouble())
                ? Cause.RESERVE_SHORTAGE
                : Cause.RESERVE_MARKET);
      }
    }
    if (hull) {
      return isPartlyCommitted(unit) ? Optional.of(Cause.START) : Optional.empty();
    }
    return isHeldByRamp(unit) ? Optional.of(Cause.RAMP) : Optional.empty();
  }

  /**
   * The price of the reserve that its last MW gives up. There is one if its capacity is all in use,
   * and the nodal price pays its bid and what a MW of that reserve earns.
   */
  private OptionalDouble reserveGivenUp(UnitDispatch unit, double asked) {
    Dispatch.ReserveAward award = unit.award();
    if (award == null) {
      return OptionalDouble.empty();
    }
    ReserveRange range = unit.bid().reserveAt(t, /* on= */ true);
    double usedMw =
        unit.pricedMw().get(t)
            + award.pricedSpinningMw().get(t)
            + award.pricedNonSpinningMw().get(t);
    if (usedMw < range.ceilingMw() - (hull ? SMOOTHED_SHARE * range.ceilingMw() : NEAR_MW)) {
      return OptionalDouble.empty();
    }
    String bus = unit.bid().bus();
    Outcome.ReserveResult area = reserves.at(bus, t);
    return DoubleStream.of(
            range.spinningMw() > 0 ? area.spinningPrice() : 0,
            range.nonSpinningMw() > 0 ? area.nonSpinningPrice() : 0)
        .filter(price -> isPriceAt(bus, asked + range.margin(price)))
        .findFirst();
  }

  /** Whether a shortage sets the price of reserve at a bus. */
  boolean isReserveShortAt(String bus) {
    return isShortagePrice(bus, reserves.at(bus, t).spinningPrice());
  }

  private boolean isShortagePrice(String bus, double reservePrice) {
    return reserves.isShortAt(bus, t)
        && reservePrice >= day.opened().rules().reserveShortagePrice() - HighestPrice.HALF_A_CENT;
  }

  /**
   * A store that is neither idle nor at full power is indifferent to moving energy to another hour.
   */
  private boolean isBetweenItsLimits(Dispatch.StoreDispatch store) {
    double mw = store.pricedMw().get(t);
    double limitMw = mw < 0 ? store.bid().limits().chargeMw() : store.bid().limits().dischargeMw();
    double marginMw = hull ? SMOOTHED_SHARE * limitMw : NEAR_MW;
    return Math.abs(mw) > marginMw && Math.abs(mw) < limitMw - marginMw;
  }

  private String words(Dispatch.StoreDispatch store) {
    return "store "
        + store.bid().unit()
        + " at bus "
        + store.bid().bus()
        + ", which was "
        + (store.pricedMw().get(t) < 0 ? "charging" : "discharging")
        + " at the worth of its energy in other hours";
  }

  /** The output above which the unit gives up reserve. */
  private double topMw(UnitDispatch unit) {
    Offer offer = unit.bid().at(t);
    Dispatch.ReserveAward award = unit.award();
    if (award != null) {
      double freeMw =
          unit.bid().limits().at(t).maxMw()
              - award.pricedSpinningMw().get(t)
              - award.pricedNonSpinningMw().get(t);
      return hull ? freeMw : Math.min(freeMw, offer.highMw());
    }
    return hull ? unit.bid().limits().at(t).maxMw() - offer.ask().reserveMw() : offer.highMw();
  }

  /** It gives less than it would if it surely ran, so it only just earns its start and no-load. */
  private boolean isPartlyCommitted(UnitDispatch unit) {
    OperatingLimits limits = unit.bid().limits();
    Availability range = limits.at(t);
    Series mw = unit.pricedMw();
    double marginMw = SMOOTHED_SHARE * range.maxMw();
    double highMw = topMw(unit);
    if (t == 0 ? !limits.initiallyOn() : mw.get(t - 1) < marginMw) {
      highMw = Math.min(highMw, limits.startupLimitMw());
    }
    if (t + 1 < mw.size() && mw.get(t + 1) < marginMw) {
      highMw = Math.min(highMw, limits.shutdownLimitMw());
    }
    double price = prices.at(unit.bid().bus(), t);
    double runningMw =
        unit.bid().curve(t).bestOutput(price, range.minMw(), Math.max(range.minMw(), highMw));
    return mw.get(t) > marginMw && mw.get(t) < runningMw - marginMw;
  }

  /** It could give more in this hour only by also moving in the hour before or the hour after. */
  private boolean isHeldByRamp(UnitDispatch unit) {
    Series mw = unit.pricedMw();
    OperatingLimits limits = unit.bid().limits();
    boolean rose =
        t > 0
            && unit.bid().at(t - 1).on()
            && mw.get(t) - mw.get(t - 1) > limits.rampUpMw() - NEAR_MW;
    boolean falls =
        t + 1 < mw.size()
            && unit.bid().at(t + 1).on()
            && mw.get(t) - mw.get(t + 1) > limits.rampDownMw() - NEAR_MW;
    return (rose || falls) && mw.get(t) < topMw(unit) - NEAR_MW;
  }

  private static String words(Cause cause, UnitDispatch dispatch) {
    String unit = "unit " + dispatch.bid().unit() + " at bus " + dispatch.bid().bus();
    return switch (cause) {
      case RESERVE -> "the bid of " + unit + " with its price for releasing reserve";
      case RESERVE_MARKET -> "the bid of " + unit + " with what that MW would earn as reserve";
      case RESERVE_SHORTAGE -> "the bid of " + unit + " with the price of a shortage of reserve";
      case START -> "the bid of " + unit + " with its start and no-load prices";
      case RAMP -> "the ramp limit of " + unit + ", which ties this hour to its neighbours";
      default -> "the bid of " + unit;
    };
  }
}
