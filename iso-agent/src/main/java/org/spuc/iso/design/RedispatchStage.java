package org.spuc.iso.design;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.clearing.RedispatchSettlement;
import org.spuc.iso.relief.ReferenceSchedule;
import org.spuc.iso.relief.RevealedLimits;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.RunOpened;

/**
 * Makes the schedule of the price areas secure on the whole grid. In a redispatch market each GENCO
 * first bids again, knowing its schedule; otherwise its filed costs are its bid. The workers check
 * those bids, the ISO directs the starts that security needs, and it moves the units from their
 * day-ahead outputs.
 */
final class RedispatchStage implements MarketStage.Later {
  private final PowerSystem system;
  private final RunOpened opened;
  private final DesignRules design;
  private final StandingBids standing;
  private WarmStart warmStart;
  private Next.@Nullable Settle dayAhead;
  private boolean checked;

  RedispatchStage(PowerSystem system, RunOpened opened, StandingBids standing) {
    this.system = system;
    this.opened = opened;
    this.standing = standing;
    design = DesignRules.of(opened.rules());
    warmStart = WarmStart.cold(system);
  }

  @Override
  public Next takeOver(int round, Next.Settle before, BlockSolver solver) {
    dayAhead = before;
    Map<String, List<UnitTarget>> schedules = new TreeMap<>();
    if (design.hasRedispatchMarket()) {
      before
          .dispatches()
          .forEach(
              (genco, own) ->
                  schedules.put(
                      genco,
                      own.units().stream()
                          .map(
                              unit ->
                                  new UnitTarget(
                                      unit.bid().unit(), unit.bid().commitment(), unit.finalMw()))
                          .toList()));
    }
    return standing
        .order(schedules, Stage.REDISPATCH, StandingBids.Prices.RETAKEN)
        .orElseGet(this::check);
  }

  @Override
  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
    standing.take(round, answers);
    return checked ? clear(solver) : check();
  }

  private Next check() {
    return new Next.Check(
        new SecurityCheck(
            system, standing.bids(), warmStart, opened.gridDigest(), MarketRules.Rule.ALLOCATION));
  }

  @Override
  public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver) {
    checked = true;
    warmStart = verdict.warmStart();
    if (verdict.summary().secure()) {
      return clear(solver);
    }
    Solved<ReferenceSchedule> reference =
        ReferenceSchedule.find(
            system,
            priced(),
            warmStart,
            new RevealedLimits(),
            new Penalties(opened.rules().valueOfLostLoad()));
    warmStart = reference.warmStart();
    return standing
        .direct(reference.answer().targets(), Stage.REDISPATCH, StandingBids.Prices.KEPT)
        .orElseGet(() -> clear(solver));
  }

  /** No unit is started to avoid a price that mitigation may then strike out. */
  private Bids priced() {
    return design.hasRedispatchMarket()
        ? new ConductAndImpact(opened, Stage.REDISPATCH, standing).restrained()
        : standing.bids().withPricesOf(standing.filed(), unit -> true);
  }

  private Next clear(BlockSolver solver) {
    return design.hasRedispatchMarket()
        ? new ConductAndImpact(opened, Stage.REDISPATCH, standing)
            .clear(bids -> clear(bids, solver))
        : clear(priced(), solver);
  }

  private Next.Settle clear(Bids bids, BlockSolver solver) {
    Next.Settle before = requireNonNull(dayAhead);
    Map<String, Series> fromMw = new HashMap<>();
    for (Dispatch own : before.dispatches().values()) {
      own.units().forEach(unit -> fromMw.put(unit.bid().unit(), unit.finalMw()));
      own.stores().forEach(store -> fromMw.put(store.bid().unit(), store.finalMw()));
    }
    Market market =
        new Market(system, bids, opened.rules(), warmStart, solver, opened.settledHours());
    Next.Settle after =
        standing.cleared(Clearing.from(unit -> requireNonNull(fromMw.get(unit)), market), 0);
    RedispatchSettlement settlement = new RedispatchSettlement(design, opened.settledHours());
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>(after.dispatches());
    dispatches.replaceAll(
        (genco, own) -> settlement.join(requireNonNull(before.dispatches().get(genco)), own));
    return new Next.Settle(dispatches, after.outcome().after(before.outcome()));
  }
}
