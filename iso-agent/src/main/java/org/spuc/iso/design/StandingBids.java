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
import org.spuc.iso.relief.Targets;
import org.spuc.iso.security.Bids;
import org.spuc.model.Stage;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunOpened;

/** The bids that stand as a day goes on, within the offer limits, and how they came about. */
final class StandingBids {
  /** What the answers to orders may change beside the plan. */
  enum Prices {
    /** They are new bids. */
    RETAKEN,
    /** A GENCO that knows that it will run could ask any price, so the earlier ones stand. */
    KEPT
  }

  private final OfferLimits limits;
  private final Map<String, Integer> bidRounds = new HashMap<>();
  private final Map<String, List<Integer>> directedHours = new HashMap<>();
  private final Map<String, UnitTarget> recordedPlans = new HashMap<>();
  private Bids first = new Bids(Map.of());
  private Bids undirected = first;
  private Bids bids = first;
  private Bids filed = first;
  private Map<String, List<UnitTarget>> orders = Map.of();
  private Prices prices = Prices.RETAKEN;

  StandingBids(RunOpened opened) {
    limits = OfferLimits.of(opened.rules());
    RunOpened.Recording recording = opened.recording();
    if (recording != null) {
      recording.firstPlans().forEach(plan -> recordedPlans.put(plan.unit(), plan));
    }
  }

  /**
   * Takes a round's bids. Where a GENCO was silent, its last bid stands. Open orders are imposed on
   * any bid that does not meet them.
   */
  void take(int round, Map<String, Bid> answers) {
    Map<String, Bid> taken = new HashMap<>();
    Map<String, Bid> costs = new HashMap<>();
    answers.forEach(
        (genco, bid) -> {
          bidRounds.put(genco, round);
          taken.put(genco, limits.applyTo(bid));
          Bid.FiledCosts own = bid.filed();
          if (own != null) {
            costs.put(genco, limits.applyTo(new Bid(own.units(), List.of(), own.stores())));
          }
        });
    Bids before = bids;
    bids = bids.withAnswers(taken);
    filed = filed.withAnswers(costs);
    first = round == 0 ? asFirstPlanned(bids) : first;
    if (orders.isEmpty()) {
      undirected = bids;
      return;
    }
    Map<String, List<UnitBid>> obedient = new HashMap<>();
    orders.forEach(
        (genco, own) ->
            obedient.put(
                genco,
                own.stream().map(order -> order.imposeOn(bids.unit(order.unit()))).toList()));
    bids = bids.with(obedient);
    bids = prices == Prices.KEPT ? bids.withPricesOf(before, unit -> true) : bids;
    orders = Map.of();
  }

  /** A what-if may open with rebids, and what is made whole depends on the plans before them. */
  private Bids asFirstPlanned(Bids opening) {
    if (recordedPlans.isEmpty()) {
      return opening;
    }
    return opening.map(
        unit -> {
          UnitTarget plan = recordedPlans.get(unit.unit());
          return plan == null ? unit : plan.imposeOn(unit);
        },
        store -> store);
  }

  boolean awaitsObedience() {
    return !orders.isEmpty();
  }

  /** Orders some GENCOs' schedules; empty if there is nothing to order. */
  Optional<Next> order(Map<String, List<UnitTarget>> byGenco, Stage stage, Prices answers) {
    orders = byGenco;
    prices = answers;
    NavigableMap<String, Direction> directions = new TreeMap<>();
    orders.forEach((genco, own) -> directions.put(genco, new Direction(own, stage.key())));
    return directions.isEmpty() ? Optional.empty() : Optional.of(new Next.Ask(directions));
  }

  /** Orders what the bids lack of some targets, and notes those hours as directed. */
  Optional<Next> direct(List<UnitTarget> targets, Stage stage, Prices answers) {
    Map<String, List<UnitTarget>> unmet = Targets.unmet(bids, targets);
    for (UnitTarget order : unmet.values().stream().flatMap(List::stream).toList()) {
      UnitBid bid = bids.unit(order.unit());
      List<Integer> earlier = directedHours.getOrDefault(order.unit(), List.of());
      directedHours.put(
          order.unit(),
          IntStream.rangeClosed(1, order.on().size())
              .filter(hour -> earlier.contains(hour) || !order.metBy(bid, hour - 1))
              .boxed()
              .toList());
    }
    return order(unmet, stage, answers);
  }

  Bids bids() {
    return bids;
  }

  Bids first() {
    return first;
  }

  /** The true costs, where the design has them filed. */
  Bids filed() {
    return filed;
  }

  int roundOf(String genco) {
    return bidRounds.getOrDefault(genco, 0);
  }

  BidHistory history() {
    return new BidHistory(first, undirected, directedHours);
  }

  /** The status if nothing is shed or left violated. */
  Outcome.Status status() {
    return directedHours.isEmpty() ? Outcome.Status.SECURE : Outcome.Status.DIRECTED;
  }

  /** Clears a market of these bids, or of others that take their place. */
  Next.Settle cleared(Clearing clearing, int rebids) {
    NavigableMap<String, Dispatch> dispatches = clearing.dispatches(this::roundOf, history());
    return new Next.Settle(dispatches, clearing.outcome(status(), rebids, dispatches.values()));
  }
}
