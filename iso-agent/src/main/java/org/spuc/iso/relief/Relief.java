package org.spuc.iso.relief;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.RampCheck;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.protocol.message.BidRequest;

/**
 * What the ISO asks or orders when the bids will not do. It remembers the earlier rounds of a run.
 */
public final class Relief {
  private final PowerSystem system;

  private final MarketRules rules;
  private final RevealedLimits revealed = new RevealedLimits();
  private final ProportionalRule proportional = new ProportionalRule();

  private @Nullable Found last;

  private record Found(Bids bids, ReferenceSchedule reference) {}

  public Relief(PowerSystem system, MarketRules rules) {
    this.system = system;

    this.rules = rules;
  }

  /** Notes how the standing bids answer the requests of the last round. */
  public void learn(Map<String, BidRequest> requests, Bids bids) {
    requests.forEach((genco, request) -> revealed.learn(genco, request.cuts(), bids));
  }

  /**
   * The requests that follow a failed check, by GENCO. One whose bid meets its cuts is not asked.
   */
  public Solved<NavigableMap<String, BidRequest>> requests(
      int round, Bids bids, SecurityCheck.Verdict verdict) {
    return switch (rules.rule()) {
      case PROPORTIONAL ->
          new Solved<>(proportional.requests(round, bids, verdict), verdict.warmStart());
      case ALLOCATION -> {
        Solved<ReferenceSchedule> found = reference(bids, verdict.warmStart());
        yield found.map(reference -> requests(round, bids, reference, found.warmStart()));
      }
    };
  }

  /** The requests that give each GENCO its part of a reference schedule. */
  public NavigableMap<String, BidRequest> requests(
      int round, Bids bids, ReferenceSchedule reference, WarmStart warmStart) {
    return new AllocationRule(system, warmStart, rules.maxRebids())
        .requests(round, bids, reference);
  }

  /**
   * The reference schedule of these bids. It is kept, since a direction may follow requests that
   * came to nothing.
   */
  private Solved<ReferenceSchedule> reference(Bids bids, WarmStart warmStart) {
    if (last != null && last.bids().equals(bids)) {
      return new Solved<>(last.reference(), warmStart);
    }
    Solved<ReferenceSchedule> found =
        ReferenceSchedule.find(
            system, bids, warmStart, revealed, new Penalties(rules.valueOfLostLoad()));
    last = new Found(bids, found.answer());
    return found;
  }

  /**
   * The schedule to which insecure bids are directed. To come near a share of Eq. 19 that it cannot
   * meet, a GENCO may have started every unit that it has. The direction replaces those cuts, so it
   * need not keep what was done for them.
   */
  public Solved<ReferenceSchedule> direction(Bids bids, Bids firstBids, WarmStart warmStart) {
    return switch (rules.rule()) {
      case ALLOCATION -> reference(bids, warmStart);
      case PROPORTIONAL ->
          ReferenceSchedule.find(
              system, bids, firstBids, warmStart, revealed, new Penalties(rules.valueOfLostLoad()));
    };
  }

  /**
   * For bids that are secure, but with loads giving way on their dec bids: the reference schedule,
   * if it finds that serving more of that load is worth its cost.
   */
  public Solved<Optional<ReferenceSchedule>> servingMore(Bids bids, WarmStart warmStart) {
    double nowMwh = curtailedMwh(bids, warmStart);
    if (nowMwh <= RampCheck.TOLERANCE_MW) {
      return new Solved<>(Optional.empty(), warmStart);
    }
    double toBeatMwh = nowMwh - 100 * Numbers.TOLERANCE_MW;
    return reference(bids, warmStart)
        .map(found -> found.curtailedMwh() < toBeatMwh ? Optional.of(found) : Optional.empty());
  }

  /** The load that gives way in the cheapest dispatch of the bids as they stand. */
  private double curtailedMwh(Bids bids, WarmStart warmStart) {
    if (IntStream.range(0, system.hours())
        .allMatch(
            t -> system.loadBids(t).stream().noneMatch(bid -> bid.kind() == LoadBid.Kind.DEC))) {
      return 0;
    }
    GridRows grid =
        GridRows.of(system, warmStart)
            .withShortageAt(new Penalties(rules.valueOfLostLoad()).reserveShortagePerMw());
    List<HourDispatch> hours =
        EconomicDispatch.solve(
                grid,
                bids.resources(
                    system,
                    (unit, t) -> bids.get(unit).curve(t),
                    (unit, t) -> bids.get(unit).reserveAt(t)),
                new OtherSupply(grid)
                    .addLoadBids(LoadBid.Kind.DEC, 0)
                    .addStores(bids.stores(), warmStart),
                new Penalties(rules.valueOfLostLoad()).violationPerMw())
            .hours();
    return IntStream.range(0, hours.size())
        .mapToDouble(t -> hours.get(t).reliefMw(system, t, LoadBid.Kind.DEC))
        .sum();
  }
}
