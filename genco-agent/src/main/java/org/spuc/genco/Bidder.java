package org.spuc.genco;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.spuc.genco.plan.OpportunityCosts;
import org.spuc.genco.plan.Plan;
import org.spuc.genco.plan.ShadowPrices;
import org.spuc.genco.strategy.BiddingStrategy;
import org.spuc.genco.strategy.Strategies;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Operation;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;

/** Applies a GENCO's strategy: the capacity that it plans with, and the prices of its bid. */
public final class Bidder {
  private final BiddingStrategy strategy;
  private final double parameter;
  private final Company offered;

  /** One unit-hour as it is bid, and the factor on those of its prices that lie off the curve. */
  private record PricedHour(Offer offer, BidCurve curve, double factor) {}

  public Bidder(Company company) {
    Bidding bidding = company.bidding();
    strategy =
        Strategies.named(bidding.strategy())
            .orElseThrow(
                () -> new IllegalArgumentException("no strategy is named " + bidding.strategy()));
    parameter = Objects.requireNonNullElse(bidding.parameter(), strategy.defaultParameter());
    offered =
        company.withUnits(company.units().stream().map(unit -> withhold(company, unit)).toList());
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
      double share = finite(strategy.offeredShare(situation(company, unit, t)), unit, t);
      double rampingDown =
          Objects.requireNonNullElse(limits.initialMw(), 0.0) - (t + 1) * limits.rampDownMw();
      double max =
          Math.max(Numbers.round(share * hour.maxMw()), Math.max(hour.minMw(), rampingDown));
      hours.add(
          share >= 1 || max >= hour.maxMw()
              ? hour
              : new Availability(hour.minMw(), max, hour.mustRun()));
    }
    return unit.withLimits(limits.withHours(hours));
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
    return new Bid(List.copyOf(units.values()), misses);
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
            List.of())
        .withCurves(hours.stream().map(PricedHour::curve).toList());
  }

  /** The curve runs to the unit's greatest output of the day, so that hours can share it. */
  private PricedHour price(
      ShadowPrices shadow, Unit unit, int t, Operation plan, double greatestMw) {
    Ask ask = OpportunityCosts.of(offered, shadow, unit, t, plan);
    double mw = ask.outputMw();
    BiddingStrategy.Situation situation = situation(offered, unit, t);
    double lambda1 = shadow.lambda1(t, offered.forecasts().get(t).energy());
    DoubleUnaryOperator pricing =
        marginalCost -> finite(strategy.price(situation, marginalCost, lambda1), unit, t);
    BidCurve cost = BidCurve.of(unit.costs().get(t), greatestMw);
    double factor = BidPrices.factor(pricing, cost.priceAbove(mw), situation.forecastPrice());
    BidCurve asked =
        BidPrices.rounded(StrategicCurve.of(cost, mw, pricing).withNoLoad(factor * cost.noLoad()));
    double spread = offered.bidding().spread();
    BidCurve curve = BidPrices.rounded(asked.plusMoveFrom(mw, spread, spread));
    Offer offer =
        Offer.of(
            unit.limits(),
            t,
            plan,
            BidPrices.rounded(curve.priceAbove(mw)),
            BidPrices.rounded(curve.priceBelow(mw)),
            BidPrices.scaled(ask, factor));
    return new PricedHour(offer, curve, factor);
  }

  private BiddingStrategy.Situation situation(Company company, Unit unit, int t) {
    return new BiddingStrategy.Situation(
        company.id(), unit.id(), t + 1, company.forecastsAt(unit.bus()).get(t).energy(), parameter);
  }

  private double finite(double answer, Unit unit, int t) {
    if (!Double.isFinite(answer)) {
      throw new IllegalStateException(
          "strategy "
              + strategy.name()
              + " answered "
              + answer
              + " for unit "
              + unit.id()
              + " in hour "
              + (t + 1));
    }
    return answer;
  }
}
