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
import org.spuc.optimisation.dispatch.GridRows;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.OtherSupply;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.protocol.message.BidRequest;

/**
 * What the ISO asks or orders when the bids will not do. It remembers the earlier rounds of a run.
 */
public final class Relief {
  private final PowerSystem system;
  private final MonitoredLines monitored;
  private final MarketRules rules;
  private final RevealedLimits revealed = new RevealedLimits();
  private final ProportionalRule proportional = new ProportionalRule();
  private final AllocationRule allocation;

  private @Nullable Found last;

  private record Found(Bids bids, ReferenceSchedule reference) {}

  public Relief(PowerSystem system, MonitoredLines monitored, MarketRules rules) {
    this.system = system;
    this.monitored = monitored;
    this.rules = rules;
    allocation = new AllocationRule(system, monitored, rules.maxRebids());
  }

  /** Notes how the standing bids answer the requests of the last round. */
  public void learn(Map<String, BidRequest> requests, Bids bids) {
    requests.forEach((genco, request) -> revealed.learn(genco, request.cuts(), bids));
  }

  /**
   * The requests that follow a failed check, by GENCO. One whose bid meets its cuts is not asked.
   */
  public NavigableMap<String, BidRequest> requests(
      int round, Bids bids, SecurityCheck.Verdict verdict) {
    return switch (rules.rule()) {
      case PROPORTIONAL -> proportional.requests(round, bids, verdict);
      case ALLOCATION -> requests(round, bids, reference(bids));
    };
  }

  /** The requests that give each GENCO its part of a reference schedule. */
  public NavigableMap<String, BidRequest> requests(
      int round, Bids bids, ReferenceSchedule reference) {
    return allocation.requests(round, bids, reference);
  }

  /**
   * The reference schedule of these bids. It is kept, since a direction may follow requests that
   * came to nothing.
   */
  public ReferenceSchedule reference(Bids bids) {
    if (last == null || !last.bids().equals(bids)) {
      last =
          new Found(
              bids,
              ReferenceSchedule.find(
                  system, bids, monitored, revealed, new Penalties(rules.valueOfLostLoad())));
    }
    return last.reference();
  }

  /**
   * The schedule to which insecure bids are directed. To come near a share of Eq. 19 that it cannot
   * meet, a GENCO may have started every unit that it has. The direction replaces those cuts, so it
   * need not keep what was done for them.
   */
  public ReferenceSchedule direction(Bids bids, Bids firstBids) {
    return switch (rules.rule()) {
      case ALLOCATION -> reference(bids);
      case PROPORTIONAL ->
          ReferenceSchedule.find(
              system, bids, firstBids, monitored, revealed, new Penalties(rules.valueOfLostLoad()));
    };
  }

  /**
   * For bids that are secure, but with loads giving way on their dec bids: the reference schedule,
   * if it finds that serving more of that load is worth its cost.
   */
  public Optional<ReferenceSchedule> servingMore(Bids bids) {
    double nowMwh = curtailedMwh(bids);
    return nowMwh > RampCheck.TOLERANCE_MW
        ? Optional.of(reference(bids))
            .filter(reference -> reference.curtailedMwh() < nowMwh - 100 * Numbers.TOLERANCE_MW)
        : Optional.empty();
  }

  /** The load that gives way in the cheapest dispatch of the bids as they stand. */
  private double curtailedMwh(Bids bids) {
    if (IntStream.range(0, system.hours())
        .allMatch(
            t -> system.loadBids(t).stream().noneMatch(bid -> bid.kind() == LoadBid.Kind.DEC))) {
      return 0;
    }
    GridRows grid =
        GridRows.of(system, monitored)
            .withShortageAt(new Penalties(rules.valueOfLostLoad()).reserveShortagePerMw());
    List<HourDispatch> hours =
        EconomicDispatch.solve(
                grid,
                bids.resources(
                    system,
                    (unit, t) -> bids.get(unit).curve(t),
                    (unit, t) -> bids.get(unit).reserveAt(t)),
                new OtherSupply(grid)
                    .addLoadBids(LoadBid.Kind.DEC, LoadBid::price)
                    .addStores(bids.stores(), monitored),
                new Penalties(rules.valueOfLostLoad()).violationPerMw())
            .hours();
    return IntStream.range(0, hours.size())
        .mapToDouble(t -> hours.get(t).reliefMw(system, t, LoadBid.Kind.DEC))
        .sum();
  }
}
