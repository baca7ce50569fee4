package org.spuc.iso.design;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.iso.clearing.AsBid;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.relief.Targets;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.Stage;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.CommitmentProblem;
import org.spuc.optimisation.commitment.FirmReserve;
import org.spuc.optimisation.commitment.LeastCostCommitment;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.RunOpened;

/**
 * The ISO commits from the first bids at least bid cost, and keeps only must-run. There are no
 * cuts: each GENCO is ordered to its schedule at the prices of its first bid, and the workers then
 * check the schedule. Bids are mitigated before the commitment is ordered.
 */
final class CentralCommitment implements MarketStage {
  private static final LeastCostCommitment.Aim AIM =
      new LeastCostCommitment.Aim(
          /* gap= */ 1e-3, /* mostMilps= */ 1, Effort.Aim.QUICK, /* scarcityWeight= */ 0);

  private final PowerSystem system;
  private final RunOpened opened;
  private final MarketRules rules;
  private final StandingBids standing;
  private final ConductAndImpact mitigation;
  private final IdentityHashMap<Bids, List<UnitTarget>> commitments = new IdentityHashMap<>();
  private WarmStart warmStart;
  private List<Dispatch.Mitigated> replaced = List.of();

  CentralCommitment(PowerSystem system, RunOpened opened, StandingBids standing) {
    this.system = system;
    this.opened = opened;
    this.standing = standing;
    rules = DesignRules.atLeastCost(opened.rules());
    mitigation = new ConductAndImpact(opened, Stage.DAY_AHEAD, standing);
    warmStart = WarmStart.cold(system);
  }

  @Override
  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
    standing.take(round, answers);
    if (round > 0) {
      return check();
    }
    ConductAndImpact.Verdict verdict = mitigation.judge(bids -> clear(committed(bids), solver));
    replaced = verdict.replaced();
    return standing
        .order(
            Targets.unmet(standing.bids(), commitment(verdict.bids())),
            Stage.DAY_AHEAD,
            StandingBids.Prices.KEPT)
        .orElseGet(this::check);
  }

  private Next check() {
    return new Next.Check(
        new SecurityCheck(
            system, standing.bids(), warmStart, opened.gridDigest(), MarketRules.Rule.ALLOCATION));
  }

  @Override
  public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver) {
    warmStart = verdict.warmStart();
    return ConductAndImpact.noting(replaced, clear(mitigation.replacing(replaced), solver));
  }

  private Next.Settle clear(Bids bids, BlockSolver solver) {
    return standing.cleared(
        new Clearing(new Market(system, bids, rules, warmStart, solver, opened.settledHours())), 0);
  }

  private Bids committed(Bids bids) {
    List<UnitTarget> targets = commitment(bids);
    return bids.map(unit -> targets.get(bids.indexOf(unit.unit())).imposeOn(unit), store -> store);
  }

  private List<UnitTarget> commitment(Bids bids) {
    return commitments.computeIfAbsent(bids, this::atLeastCost);
  }

  private List<UnitTarget> atLeastCost(Bids bids) {
    List<PricedUnit> units = Parallel.map(bids.size(), i -> AsBid.wholeUnit(bids.get(i)));
    LeastCostCommitment.Result found =
        FirmReserve.solve(
            new CommitmentProblem(
                system,
                warmStart,
                units,
                List.of(),
                new Penalties(rules.valueOfLostLoad()),
                bids.stores(),
                bids.useLimits()),
            AIM);
    warmStart = found.warmStart();
    return found.best().targets(units);
  }
}
