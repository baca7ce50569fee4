package org.spuc.iso.design;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.relief.ReferenceSchedule;
import org.spuc.iso.relief.Relief;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.Stage;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.RunOpened;

/**
 * The paper's market (its Fig. 2), round by round: check the bids, ask for rebids, direct when they
 * run out, and clear.
 */
final class Negotiation implements MarketStage {
  private final PowerSystem system;
  private final RunOpened opened;

  private final Relief relief;
  private final StandingBids standing;
  private Map<String, BidRequest> requests = Map.of();
  private WarmStart warmStart;
  private int rebids;

  Negotiation(PowerSystem system, RunOpened opened, StandingBids standing) {
    this.standing = standing;
    this.system = system;
    this.opened = opened;
    warmStart = WarmStart.cold(system);
    relief = new Relief(system, opened.rules());
  }

  @Override
  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
    boolean directed = standing.awaitsObedience();
    standing.take(round, answers);
    if (directed) {
      return clear(solver);
    }
    Bids bids = standing.bids();
    // Only an answer shows what a GENCO cannot do. One that was silent may be asked the same again.
    Map<String, BidRequest> answered = new TreeMap<>(requests);
    answered.keySet().retainAll(answers.keySet());
    relief.learn(answered, bids);
    return new Next.Check(
        new SecurityCheck(system, bids, warmStart, opened.gridDigest(), opened.rules().rule()));
  }

  @Override
  public Next afterCheck(int round, SecurityCheck.Verdict verdict, BlockSolver solver) {
    warmStart = verdict.warmStart();
    Bids bids = standing.bids();
    boolean mayAsk = rebids < opened.rules().maxRebids();
    if (verdict.summary().secure()) {
      Optional<ReferenceSchedule> fuller =
          mayAsk || opened.rules().maxRebids() == 0
              ? take(relief.servingMore(bids, warmStart))
              : Optional.empty();
      if (fuller.isEmpty()) {
        return clear(solver);
      }
      // To serve more load, the ISO overrules secure bids only if the rules allow no rebid at all.
      if (opened.rules().maxRebids() == 0) {
        return direct(fuller.get(), solver);
      }
      return ask(relief.requests(round + 1, bids, fuller.get(), warmStart))
          .orElseGet(() -> clear(solver));
    }
    Optional<Next> asked =
        mayAsk ? ask(take(relief.requests(round + 1, bids, verdict))) : Optional.empty();
    return asked.orElseGet(
        () -> direct(take(relief.direction(bids, standing.first(), warmStart)), solver));
  }

  /** Takes a step's answer, and keeps its warm start for the next step. */
  private <T> T take(Solved<T> step) {
    warmStart = step.warmStart();
    return step.answer();
  }

  /** Starts a round of rebids, unless there is nothing to ask. */
  private Optional<Next> ask(NavigableMap<String, BidRequest> next) {
    if (next.isEmpty()) {
      return Optional.empty();
    }
    requests = next;
    rebids++;
    return Optional.of(new Next.Ask(next));
  }

  private Next direct(ReferenceSchedule reference, BlockSolver solver) {
    return standing
        .direct(reference.targets(), Stage.DAY_AHEAD, StandingBids.Prices.RETAKEN)
        .orElseGet(() -> clear(solver));
  }

  private Next clear(BlockSolver solver) {
    return new ConductAndImpact(opened, Stage.DAY_AHEAD, standing)
        .clear(
            bids ->
                standing.cleared(
                    new Clearing(
                        new Market(
                            system,
                            bids,
                            opened.rules(),
                            warmStart,
                            solver,
                            opened.settledHours())),
                    rebids));
  }
}
