package org.spuc.iso.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.iso.clearing.BidHistory;
import org.spuc.iso.clearing.Clearing;
import org.spuc.iso.clearing.Market;
import org.spuc.iso.relief.ReferenceSchedule;
import org.spuc.iso.relief.Relief;
import org.spuc.iso.relief.Targets;
import org.spuc.iso.security.Bids;
import org.spuc.iso.security.SecurityCheck;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunOpened;

/**
 * The paper's market (its Fig. 2), round by round: check the bids, ask for rebids, direct when they
 * run out, and clear.
 */
final class Negotiation implements MarketStage {
  private final PowerSystem system;
  private final RunOpened opened;

  private final Relief relief;
  private final Map<String, Integer> bidRounds = new HashMap<>();
  private final Map<String, List<Integer>> directedHours = new HashMap<>();
  private Bids firstBids = new Bids(Map.of());
  private Bids undirectedBids = firstBids;
  private Bids bids = firstBids;
  private Map<String, BidRequest> requests = Map.of();
  private Map<String, List<UnitTarget>> orders = Map.of();
  private WarmStart warmStart;
  private int rebids;

  Negotiation(PowerSystem system, RunOpened opened) {
    this.system = system;
    this.opened = opened;
    warmStart = WarmStart.cold(system);
    relief = new Relief(system, opened.rules());
  }

  /** Takes a round's bids. Where a GENCO was silent, its last bid stands. */
  @Override
  public Next afterBids(int round, Map<String, Bid> answers, BlockSolver solver) {
    bids = bids.withAnswers(answers);
    answers.keySet().forEach(genco -> bidRounds.put(genco, round));
    firstBids = round == 0 ? bids : firstBids;
    if (!orders.isEmpty()) {
      Map<String, List<UnitBid>> obedient = new HashMap<>();
      orders.forEach(
          (genco, own) ->
              obedient.put(
                  genco,
                  own.stream().map(order -> order.imposeOn(bids.unit(order.unit()))).toList()));
      bids = bids.with(obedient);
      return clear(solver);
    }
    undirectedBids = bids;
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
        () -> direct(take(relief.direction(bids, firstBids, warmStart)), solver));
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
    orders = Targets.unmet(bids, reference.targets());
    NavigableMap<String, Direction> directions = new TreeMap<>();
    orders.forEach(
        (genco, own) -> {
          directions.put(genco, new Direction(own));
          for (UnitTarget order : own) {
            UnitBid bid = bids.unit(order.unit());
            directedHours.put(
                order.unit(),
                IntStream.rangeClosed(1, system.hours())
                    .filter(hour -> !order.metBy(bid, hour - 1))
                    .boxed()
                    .toList());
          }
        });
    return directions.isEmpty() ? clear(solver) : new Next.Ask(directions);
  }

  private Next clear(BlockSolver solver) {
    Clearing clearing =
        new Clearing(
            new Market(system, bids, opened.rules(), warmStart, solver, opened.settledHours()));
    BidHistory history = new BidHistory(firstBids, undirectedBids, directedHours);
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>();
    List<String> gencos = List.copyOf(bids.byGenco().keySet());
    List<Dispatch> each =
        Parallel.map(
            gencos.size(),
            i ->
                clearing.dispatch(
                    gencos.get(i), bidRounds.getOrDefault(gencos.get(i), 0), history));
    for (int i = 0; i < gencos.size(); i++) {
      dispatches.put(gencos.get(i), each.get(i));
    }
    return new Next.Settle(
        dispatches,
        clearing.outcome(
            orders.isEmpty() ? Outcome.Status.SECURE : Outcome.Status.DIRECTED, rebids));
  }
}
