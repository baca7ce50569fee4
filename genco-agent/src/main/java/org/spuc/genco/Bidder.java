package org.spuc.genco;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.plan.Earnings;
import org.spuc.genco.plan.OpportunityCosts;
import org.spuc.genco.plan.Plan;
import org.spuc.genco.plan.ShadowPrices;
import org.spuc.genco.strategy.Decision;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Operation;
import org.spuc.model.Overruling;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.StoreBid;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;
import org.spuc.protocol.message.Bid;

/** Applies a GENCO's strategy: the capacity that it plans with, and the prices of its bid. */
public final class Bidder {
  private final Tactics tactics;
  private final StoreBidder stores;
  private final Company offered;
  private @Nullable List<StoreBid> storeBids;

  /** One unit-hour as it is bid, and the factor on those of its prices that lie off the curve. */
  private record PricedHour(Offer offer, BidCurve curve, double factor) {}

  public Bidder(Company company) {
    this(company, null, /* redispatchFollows= */ false);
  }

  Bidder(Company company, @Nullable Decision decision, boolean redispatchFollows) {
    tactics = new Tactics(company, decision, redispatchFollows);
    stores = new StoreBidder(company, tactics);
    offered =
        company
            .withUnits(company.units().stream().map(unit -> withhold(company, unit)).toList())
            .withStores(company.stores().stream().map(stores::withhold).toList());
  }

  /** The company with only the capacity that its strategy offers. */
  public Company offered() {
    return offered;
  }

  private Unit withhold(Company company, Unit unit) {
    OperatingLimits limits = unit.limits();
    List<Availability> hours = new ArrayList<>();
    for (int t = 0; t < company.hours(); t++) {
      Availability hour = limits.at(t);
      double share = tactics.offeredShare(unit.id(), unit.bus(), t);
      double rampingDown =
          Objects.requireNonNullElse(limits.initialMw(), 0.0) - (t + 1) * limits.rampDownMw();
      double max =
          Math.max(Numbers.round(share * hour.maxMw()), Math.max(hour.minMw(), rampingDown));
      hours.add(
          share >= 1 || max >= hour.maxMw()
              ? hour
              : new Availability(hour.minMw(), max, hour.mustRun()));
    }
    OperatingLimits withheld = limits.withHours(hours);
    // A unit whose ramps could not reach its minimums with less is offered whole.
    return hours.equals(limits.hours()) || !Overruling.leavesASchedule(withheld)
        ? unit
        : unit.withLimits(withheld);
  }

  /** Plans and prices each store, once. */
  synchronized List<StoreBid> storeBids() {
    if (storeBids == null) {
      storeBids = offered.stores().stream().map(stores::bid).toList();
    }
    return storeBids;
  }

  Bid bid(Plan plan, List<Cut> cuts) {
    Map<String, UnitBid> units = new LinkedHashMap<>();
    for (int i = 0; i < offered.units().size(); i++) {
      Unit unit = offered.units().get(i);
      units.put(unit.id(), bid(plan.shadowPrices(), unit, plan.units().get(i)));
    }
    List<Bid.Miss> misses =
        cuts.stream()
            .map(cut -> new Bid.Miss(cut.id(), Numbers.round(cut.missAt(units))))
            .filter(miss -> Math.abs(miss.amount()) > Numbers.TOLERANCE_MW)
            .toList();
    return new Bid(List.copyOf(units.values()), misses, storeBids(), UseLimit.of(offered));
  }

  private UnitBid bid(ShadowPrices shadow, Unit unit, Plan.UnitPlan planned) {
    double greatestMw = unit.limits().greatestMw();
    List<PricedHour> hours =
        IntStream.range(0, offered.hours())
            .mapToObj(t -> price(shadow, unit, t, planned.hours().get(t), greatestMw))
            .toList();
    // A start has one price for the whole day, so it takes the mean of the hours' factors.
    double factor = hours.stream().mapToDouble(PricedHour::factor).average().orElseThrow();
    return new UnitBid(
            unit.id(),
            unit.bus(),
            unit.limits(),
            BidPrices.scaled(OpportunityCosts.switching(shadow, unit), factor),
            hours.stream().map(PricedHour::offer).toList(),
            planned.deliverableMw(),
            List.of(),
            List.of(),
            reserveOffer(unit, hours))
        .withCurves(hours.stream().map(PricedHour::curve).toList());
  }

  private @Nullable ReserveOffer reserveOffer(Unit unit, List<PricedHour> hours) {
    return offered.reserveSale() == ReserveSale.MARKET
        ? BidPrices.scaled(Earnings.reserveAtCost(offered, unit), t -> hours.get(t).factor())
        : null;
  }

  /** The curve runs to the unit's greatest output of the day, so that hours can share it. */
  private PricedHour price(
      ShadowPrices shadow, Unit unit, int t, Operation plan, double greatestMw) {
    Ask ask = OpportunityCosts.of(offered, shadow, unit, t, plan);
    double mw = ask.outputMw();

    double lambda1 = shadow.lambda1(t, offered.forecasts().get(t).energy());
    DoubleUnaryOperator pricing = tactics.pricing(unit.id(), unit.bus(), t, lambda1);
    double forecastPrice = offered.forecastsAt(unit.bus()).get(t).energy();
    BidCurve cost = BidCurve.of(unit.costs().get(t), greatestMw);
    double factor = BidPrices.factor(pricing, cost.priceAbove(mw), forecastPrice);
    BidCurve asked =
        BidPrices.rounded(StrategicCurve.of(cost, mw, pricing).withNoLoad(factor * cost.noLoad()));
    double spread = offered.bidding().spread();
    BidCurve curve = BidPrices.rounded(asked.plusMoveFrom(mw, spread, spread));
    Offer offer =
        Offer.of(
            unit.limits(),
            t,
            plan,
            offered.reserveSale(),
            BidPrices.rounded(curve.priceAbove(mw)),
            BidPrices.rounded(curve.priceBelow(mw)),
            BidPrices.scaled(ask, factor));
    return new PricedHour(offer, curve, factor);
  }
}
