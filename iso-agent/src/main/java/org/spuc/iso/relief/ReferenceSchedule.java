package org.spuc.iso.relief;

import java.util.List;
import java.util.stream.IntStream;
import org.spuc.iso.security.Bids;
import org.spuc.model.Ask;
import org.spuc.model.Availability;
import org.spuc.model.BidCurve;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.model.OperatingLimits;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.Candidate;
import org.spuc.optimisation.commitment.CommitmentProblem;
import org.spuc.optimisation.commitment.FirmReserve;
import org.spuc.optimisation.commitment.LeastCostCommitment;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;

/**
 * A secure schedule that keeps what the GENCOs have committed, and adds what is needed at least bid
 * cost: no-load, energy along the curves, starts, loads' bids, the stores' prices, and reserve at
 * its ask. It takes a unit off only where security needs that. It is found from the bids alone.
 *
 * @param targets one for each unit, in the order of the bids
 * @param flows of each hour
 * @param curtailedMwh the load that gives way on dec bids
 */
public record ReferenceSchedule(List<UnitTarget> targets, List<Flows> flows, double curtailedMwh) {
  /** The GENCOs answer with plans of their own, so a narrower gap would gain little. */
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 5e-3, /* mostMilps= */ 1, Effort.Aim.QUICK, /* scarcityWeight= */ 0.04);

  /** Dollars for each added hour of a usual unit, so that none is added for nothing. */
  private static final double ADDED_HOUR = 1;

  /** Dollars for each MW beyond an offered range, for the same reason. */
  private static final double BEYOND_RANGE_PER_MW = 0.01;

  public static Solved<ReferenceSchedule> find(
      PowerSystem system,
      Bids bids,
      WarmStart warmStart,
      RevealedLimits revealed,
      Penalties penalties) {
    return find(system, bids, bids, warmStart, revealed, penalties);
  }

  /**
   * The same, but the cost alone decides each unit-hour whose commitment is not that of the unasked
   * bids.
   */
  static Solved<ReferenceSchedule> find(
      PowerSystem system,
      Bids bids,
      Bids unasked,
      WarmStart warmStart,
      RevealedLimits revealed,
      Penalties penalties) {
    double addedHour = ADDED_HOUR * bids.dollarScale();
    List<PricedUnit> units =
        Parallel.map(
            bids.size(),
            i ->
                priced(
                    bids,
                    unasked,
                    i,
                    addedHour,
                    revealed.hasMissed(bids.owner(i)) ? penalties.afterMissPerMw() : 0,
                    penalties));
    LeastCostCommitment.Result found =
        FirmReserve.solve(
            new CommitmentProblem(
                system,
                warmStart,
                units,
                revealed.bounds(),
                penalties,
                bids.stores(),
                bids.useLimits()),
            AIM);
    Candidate best = found.best();
    List<HourDispatch> hours = best.dispatch().hours();
    ReferenceSchedule reference =
        new ReferenceSchedule(
            best.targets(units),
            Parallel.map(hours.size(), t -> hours.get(t).flows(system, bids.buses(system), t)),
            IntStream.range(0, hours.size())
                .mapToDouble(t -> hours.get(t).reliefMw(system, t, LoadBid.Kind.DEC))
                .sum());
    return new Solved<>(reference, found.warmStart());
  }

  private static PricedUnit priced(
      Bids bids,
      Bids unasked,
      int index,
      double addedHour,
      double afterMissPerMw,
      Penalties penalties) {
    UnitBid bid = bids.get(index);
    UnitBid own = unasked.byUnit().getOrDefault(bid.unit(), bid);
    int hours = bid.hours().size();
    Series charges =
        Series.generate(
            hours,
            t -> {
              if (bid.at(t).on() != own.at(t).on()) {
                return bid.at(t).on() ? -addedHour : addedHour;
              }
              double maxMw = bid.limits().at(t).maxMw();
              return bid.at(t).on()
                  ? -addedHour - (penalties.takingOffPerMw() + afterMissPerMw) * maxMw
                  : addedHour * (1 + bids.tieBreaker(index, t) / 10) + afterMissPerMw * maxMw;
            });
    return new PricedUnit(
        bid.unit(),
        bid.bus(),
        bid.limits(),
        bid.switching(),
        IntStream.range(0, hours)
            .mapToObj(t -> curve(bid, t, BEYOND_RANGE_PER_MW + afterMissPerMw))
            .toList(),
        charges,
        bid.reserve());
  }

  /** The bid's curve, with the asks for the outputs that lie beyond its range. */
  private static BidCurve curve(UnitBid bid, int t, double beyondPerMw) {
    OperatingLimits limits = bid.limits();
    Availability hour = limits.at(t);
    Offer offer = bid.at(t);
    Ask ask = offer.ask();
    BidCurve curve = bid.curve(t);
    double unreservedMw = hour.maxMw() - ask.reserveMw();
    if (ask.reserveMw() > 0) {
      curve = curve.plusMoveFrom(unreservedMw, 0, ask.reservePrice() + beyondPerMw);
    }
    // A bid may offer less than its limits allow; that costs as a shift of preferred output does.
    double topMw =
        offer.on() && offer.highMw() < unreservedMw - Numbers.TOLERANCE_MW
            ? offer.highMw()
            : ask.outputMw() + limits.adjustUpMw();
    double bottomMw = offer.on() ? offer.lowMw() : ask.outputMw() - limits.adjustDownMw();
    if (topMw < hour.maxMw()) {
      curve = curve.plusMoveFrom(topMw, 0, ask.raisePrice() + beyondPerMw);
    }
    if (bottomMw > hour.minMw()) {
      curve = curve.plusMoveFrom(bottomMw, ask.lowerPrice() + beyondPerMw, 0);
    }
    return curve;
  }
}
