package org.spuc.iso;

import static org.spuc.model.Numbers.TOLERANCE_MW;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Operation;
import org.spuc.model.ReserveOffer;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;

/**
 * Finds what is wrong with one unit's bid. A bid comes from outside, so nothing in it is trusted.
 */
final class BidFaults {
  /** Larger MW or prices than this would defeat the solvers' tolerances. */
  private static final double LARGEST = 1e9;

  /** The price of an hour, a start or a stop is a price times many MW. */
  private static final double LARGEST_COST = 1e12;

  private BidFaults() {}

  static Optional<String> of(UnitBid bid, PowerSystem system) {
    if (!system.topology().hasBus(bid.bus())) {
      return Optional.of("unknown bus " + bid.bus());
    }
    int hours = system.hours();
    if (bid.hours().size() != hours
        || bid.limits().hours().size() != hours
        || bid.deliverableMw().size() != hours) {
      return Optional.of("it does not cover exactly the run's " + hours + " hours");
    }
    Optional<String> fault =
        limitsFault(bid.limits())
            .or(() -> switchingFault(bid.switching()))
            .or(() -> curvesFault(bid))
            .or(() -> reserveFault(bid.reserve(), hours));
    int hoursInState = Math.abs(bid.limits().initialH());
    for (int t = 0; t < hours && fault.isEmpty(); t++) {
      String hour = " in hour " + (t + 1);
      fault = offerFault(bid, t);
      fault =
          (fault.isPresent() ? fault : sequenceFault(bid, t, hoursInState))
              .map(cause -> cause + hour);
      hoursInState = bid.at(t).on() == wasOn(bid, t) ? hoursInState + 1 : 1;
    }
    return fault;
  }

  private static Optional<String> limitsFault(OperatingLimits limits) {
    boolean valid =
        limits.minUpH() >= 1
            && limits.minDownH() >= 1
            && limits.initialH() != 0
            && Math.abs((long) limits.initialH()) <= LARGEST
            && DoubleStream.of(
                    limits.rampUpMw(),
                    limits.rampDownMw(),
                    limits.startupLimitMw(),
                    limits.shutdownLimitMw(),
                    limits.adjustUpMw(),
                    limits.adjustDownMw())
                .allMatch(mw -> mw >= 0)
            && (limits.initialMw() == null || amount(limits.initialMw()))
            && limits.hours().stream()
                .allMatch(hour -> amount(hour.minMw()) && amount(hour.maxMw()));
    return valid
        ? Optional.empty()
        : Optional.of("an operating limit is NaN, negative or out of range");
  }

  private static Optional<String> switchingFault(SwitchingCosts costs) {
    List<StartupCost> steps = costs.startup();
    boolean valid =
        !steps.isEmpty()
            && cost(costs.shutdown())
            && steps.stream().allMatch(step -> cost(step.cost()) && step.hoursOff() >= 0)
            && IntStream.range(1, steps.size())
                .allMatch(
                    i ->
                        steps.get(i).hoursOff() > steps.get(i - 1).hoursOff()
                            && steps.get(i).cost() >= steps.get(i - 1).cost());
    return valid
        ? Optional.empty()
        : Optional.of("its start-up costs are missing, NaN, or do not rise with the time off");
  }

  private static Optional<String> curvesFault(UnitBid bid) {
    int count = bid.curves().size();
    if (bid.curveOfHour().size() != (count == 0 ? 0 : bid.hours().size())
        || !bid.curveOfHour().stream().allMatch(position -> position >= 0 && position < count)) {
      return Optional.of("curveOfHour does not give one of its curves for each hour");
    }
    return IntStream.range(0, count)
        .filter(i -> !sound(bid.curves().get(i)))
        .mapToObj(
            i ->
                "curve "
                    + i
                    + " has no points, a number out of range, or an output or price that falls")
        .findFirst();
  }

  private static Optional<String> reserveFault(@Nullable ReserveOffer offer, int hours) {
    boolean valid =
        offer == null
            || (amount(offer.spinningMw())
                && amount(offer.nonSpinningMw())
                && Stream.of(offer.runningPrices(), offer.standbyPrices())
                    .allMatch(
                        prices ->
                            prices.size() == hours && prices.stream().allMatch(BidFaults::amount)));
    return valid
        ? Optional.empty()
        : Optional.of(
            "its offer of reserve lacks an hour, or holds a number that is NaN, negative or out of"
                + " range");
  }

  private static boolean sound(BidCurve curve) {
    return curve.size() > 0
        && curve.prices().size() == curve.size()
        && cost(curve.noLoad())
        && curve.outputsMw().stream().allMatch(BidFaults::amount)
        && curve.prices().stream().allMatch(BidFaults::number)
        && IntStream.range(1, curve.size())
            .allMatch(
                i ->
                    curve.outputsMw().get(i) >= curve.outputsMw().get(i - 1)
                        && curve.prices().get(i) >= curve.prices().get(i - 1));
  }

  private static Optional<String> offerFault(UnitBid bid, int t) {
    Offer offer = bid.at(t);
    Operation plan = offer.plan();
    Ask ask = offer.ask();
    Availability hour = bid.limits().at(t);
    if (!cost(ask.runValue())
        || !DoubleStream.of(
                offer.incPrice(),
                offer.decPrice(),
                bid.deliverableMw().get(t),
                offer.lowMw(),
                offer.highMw(),
                plan.preferredMw())
            .allMatch(BidFaults::number)
        || !DoubleStream.of(
                plan.spinningMw(),
                plan.nonSpinningMw(),
                ask.outputMw(),
                ask.reserveMw(),
                ask.reservePrice(),
                ask.raisePrice(),
                ask.lowerPrice())
            .allMatch(BidFaults::amount)) {
      return Optional.of("a number is NaN, infinite or out of range");
    }
    if (offer.lowMw() > offer.highMw()) {
      return Optional.of("low is above high");
    }
    if (plan.preferredMw() < offer.lowMw() || plan.preferredMw() > offer.highMw()) {
      return Optional.of("the preferred output is outside the range");
    }
    if (offer.decPrice() > offer.incPrice()) {
      return Optional.of("the dec price is above the inc price");
    }
    boolean withinLimits =
        offer.on()
            ? offer.lowMw() >= hour.minMw() - TOLERANCE_MW
                && (bid.reserve() == null ? offer.highMw() : plan.preferredMw()) + plan.reserveMw()
                    <= hour.maxMw() + TOLERANCE_MW
                && offer.highMw() <= hour.maxMw() + TOLERANCE_MW
            : offer.lowMw() == 0 && offer.highMw() == 0 && plan.spinningMw() == 0;
    return withinLimits
        ? Optional.empty()
        : Optional.of("the range or the reserve is outside the unit's limits");
  }

  /** The ISO relies on the plan being one that the unit can follow. */
  private static Optional<String> sequenceFault(UnitBid bid, int t, int hoursInState) {
    OperatingLimits limits = bid.limits();
    boolean on = bid.at(t).on();
    boolean wasOn = wasOn(bid, t);
    if (on ? limits.forcedOff(t) : limits.forcedOn(t)) {
      return Optional.of("the commitment breaks must-run, availability or the initial state");
    }
    if (on != wasOn && hoursInState < (wasOn ? limits.minUpH() : limits.minDownH())) {
      return Optional.of("the commitment breaks a minimum time");
    }
    Double before =
        t > 0
            ? Double.valueOf(bid.at(t - 1).plan().preferredMw())
            : wasOn ? limits.initialMw() : Double.valueOf(0);
    double rise = before == null ? 0 : bid.at(t).plan().preferredMw() - before;
    boolean followable =
        rise <= (wasOn ? limits.rampUpMw() : limits.startupLimitMw()) + TOLERANCE_MW
            && -rise <= (on ? limits.rampDownMw() : limits.shutdownLimitMw()) + TOLERANCE_MW;
    return followable ? Optional.empty() : Optional.of("the preferred output breaks a ramp");
  }

  private static boolean wasOn(UnitBid bid, int t) {
    return t == 0 ? bid.limits().initiallyOn() : bid.at(t - 1).on();
  }

  private static boolean cost(double dollars) {
    return Math.abs(dollars) <= LARGEST_COST;
  }

  static boolean number(double value) {
    return Math.abs(value) <= LARGEST;
  }

  static boolean amount(double value) {
    return value >= 0 && value <= LARGEST;
  }
}
