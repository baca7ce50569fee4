package org.spuc.simulator.replay;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.Grid;
import org.spuc.model.MarketSettings;
import org.spuc.model.UnitBid;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.Version;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.GencoRound;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.WhatIfTerms;
import org.spuc.simulator.run.Opening;

/**
 * Clears a day's recorded bids on another grid. A recording cannot answer new cuts, so there are no
 * rebids: either the bids are secure as they stand, or the ISO directs the GENCOs.
 */
public final class WhatIf {
  private static final String RUN = "what-if";

  private final RunRecord record;
  private final NavigableMap<String, Logged> bids = new TreeMap<>();

  private WhatIf(RunRecord record, int round) {
    this.record = record;
    Set<GencoRound> asked = new HashSet<>();
    record.opened().gencos().forEach(genco -> asked.add(new GencoRound(genco, 0)));
    record.counted(BidRequest.class).forEach(request -> asked.add(GencoRound.to(request)));
    for (Logged bid : record.counted(Bid.class)) {
      if (bid.round() <= round && record.inTime(bid) && asked.contains(GencoRound.from(bid))) {
        bids.merge(bid.sender(), bid, BinaryOperator.maxBy(Comparator.comparingInt(Logged::round)));
      }
    }
  }

  /**
   * The run of one day that follows from the GENCOs' own bids as they stood after a round. Its
   * entries go to the store.
   */
  public static RunRecord of(RunRecord record, int round, Grid grid, LogStore store) {
    return of(
        record,
        round,
        new WhatIfTerms(grid, record.grid().demand(), record.opened().rules()),
        store);
  }

  /** The same where the load and the rules may change too. */
  public static RunRecord of(RunRecord record, int round, WhatIfTerms terms, LogStore store) {
    RunOpened was = record.opened();
    GridPublished published = new GridPublished(terms.grid(), terms.demand());
    RunOpened opened =
        new RunOpened(
            was.name(),
            Version.NUMBER,
            was.hours(),
            was.gencos(),
            terms.rules().with(MarketSettings.MAX_REBIDS, 0),
            Digest.of(published),
            was.reserveMarket(),
            /* days= */ 1,
            was.lookAheadH(),
            was.seed());
    return new InMemoryMarket(
            RUN,
            new Opening(opened, published),
            new WhatIf(record, round)::answers,
            message -> true)
        .record(store);
  }

  private List<Message> answers(Message question) {
    if (question.body() instanceof RunOpened) {
      return bids.values().stream().flatMap(this::asFirstBid).toList();
    }
    Logged standing = bids.get(String.valueOf(question.recipient()));
    if (standing != null && question.body() instanceof Direction direction) {
      Bid bid = standing.body(Bid.class);
      Map<String, UnitBid> units =
          bid.units().stream().collect(Collectors.toMap(UnitBid::unit, unit -> unit));
      Bid obedient =
          bid.withUnits(
              direction.orders().stream()
                  .map(order -> order.imposeOn(requireNonNull(units.get(order.unit()))))
                  .toList());
      return List.of(new Message(RUN, question.round(), standing.sender(), null, obedient));
    }
    return standing != null && question.body() instanceof Dispatch
        ? List.of(new Message(RUN, question.round(), standing.sender(), null, new Receipt()))
        : List.of();
  }

  private Stream<Message> asFirstBid(Logged bid) {
    Optional<PlanReport> report =
        Optional.ofNullable(record.result().rounds().plans().get(bid.sender()))
            .map(plans -> plans.get(bid.round()));
    Bid standing = bid.body(Bid.class);
    return Stream.<Body>concat(report.stream(), Stream.of(standing.withUnits(standing.units())))
        .map(body -> new Message(RUN, 0, bid.sender(), null, body));
  }
}
