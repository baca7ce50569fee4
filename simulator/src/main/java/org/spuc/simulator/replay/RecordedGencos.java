package org.spuc.simulator.replay;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.model.DesignRules;
import org.spuc.model.Series;
import org.spuc.model.Stage;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.run.GencoRound;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;

/** Stands in for the GENCOs of a what-if, with the bids of a recorded day. */
final class RecordedGencos {
  private final RunRecord record;
  private final DesignRules design;
  private final Map<GencoRound, Logged> bids = new HashMap<>();
  private final Map<GencoRound, Logged> questions = new HashMap<>();
  private final Set<GencoRound> requests = new HashSet<>();

  /** The design is the what-if's. */
  RecordedGencos(RunRecord record, DesignRules design) {
    this.record = record;
    this.design = design;
    record.counted(BidRequest.class).forEach(asked -> questions.put(GencoRound.to(asked), asked));
    requests.addAll(questions.keySet());
    record.counted(Direction.class).forEach(asked -> questions.put(GencoRound.to(asked), asked));
    for (Logged bid : record.counted(Bid.class)) {
      if (record.inTime(bid)) {
        bids.putIfAbsent(GencoRound.from(bid), bid);
      }
    }
  }

  boolean wereAskedAgain() {
    return !questions.isEmpty();
  }

  /** The last round in which cuts were answered; 0 if there was none. */
  int lastRebid() {
    return requests.stream().mapToInt(GencoRound::round).max().orElse(0);
  }

  AsRecorded asRecorded() {
    return new AsRecorded();
  }

  Standing standingAfter(int round) {
    return new Standing(round);
  }

  /** Gives the recorded answers, for as long as the ISO asks the recorded questions. */
  final class AsRecorded implements Function<Message, List<Message>> {
    private final Set<GencoRound> unasked = new HashSet<>(questions.keySet());
    private boolean differs;

    boolean expects(Message message) {
      if (message.body() instanceof BidRequest || message.body() instanceof Direction) {
        GencoRound asked = addressee(message);
        differs |=
            !unasked.remove(asked)
                || !requireNonNull(questions.get(asked)).message().body().equals(message.body());
      } else if (message.body() instanceof Dispatch) {
        differs |= !unasked.isEmpty();
      }
      return !differs;
    }

    boolean wasRepeated() {
      return !differs;
    }

    @Override
    public List<Message> apply(Message question) {
      if (question.body() instanceof RunOpened opened) {
        return opened.gencos().stream()
            .flatMap(genco -> recorded(new GencoRound(genco, 0), 0))
            .toList();
      }
      return question.body() instanceof BidRequest || question.body() instanceof Direction
          ? recorded(addressee(question), question.round()).toList()
          : receipt(question);
    }
  }

  /** Opens with each GENCO's last bid of its own choosing, and then only obeys. */
  final class Standing implements Function<Message, List<Message>> {
    private final NavigableMap<String, GencoRound> opening = new TreeMap<>();
    private final Map<String, Bid> latest = new HashMap<>();
    private final Map<String, Logged> secondBids = new HashMap<>();

    private Standing(int round) {
      BinaryOperator<GencoRound> later =
          BinaryOperator.maxBy(Comparator.comparingInt(GencoRound::round));
      Stream.concat(
              record.opened().gencos().stream().map(genco -> new GencoRound(genco, 0)),
              requests.stream())
          .filter(asked -> asked.round() <= round && bids.containsKey(asked))
          .forEach(asked -> opening.merge(asked.genco(), asked, later));
      if (design.hasRedispatchMarket() && record.result().design().hasRedispatchMarket()) {
        keepSecondBids();
      }
    }

    /** They answer the first orders of the redispatch stage. */
    private void keepSecondBids() {
      Set<String> seen = new HashSet<>();
      record.forEach(
          Direction.class,
          (message, direction) -> {
            GencoRound asked = addressee(message);
            Logged bid = bids.get(asked);
            if (isOfRedispatch(direction) && seen.add(asked.genco()) && bid != null) {
              secondBids.put(asked.genco(), bid);
            }
          });
    }

    /** The plans of the first bids that rebids have replaced. */
    List<UnitTarget> firstPlans() {
      return opening.values().stream()
          .filter(asked -> asked.round() > 0)
          .map(asked -> bids.get(new GencoRound(asked.genco(), 0)))
          .filter(Objects::nonNull)
          .flatMap(bid -> bid.body(Bid.class).units().stream())
          .map(
              unit ->
                  new UnitTarget(
                      unit.unit(),
                      unit.commitment(),
                      Series.generate(unit.hours().size(), t -> unit.at(t).plan().preferredMw())))
          .toList();
    }

    @Override
    public List<Message> apply(Message question) {
      if (question.body() instanceof RunOpened) {
        return opening.values().stream().flatMap(this::asFirstBid).toList();
      }
      String genco = String.valueOf(question.recipient());
      Bid last = latest.get(genco);
      if (last == null || !(question.body() instanceof Direction direction)) {
        return receipt(question);
      }
      Logged second = isOfRedispatch(direction) ? secondBids.remove(genco) : null;
      Bid bid = second == null ? last : forDesign(second.body(Bid.class));
      Map<String, UnitBid> units =
          bid.units().stream().collect(Collectors.toMap(UnitBid::unit, unit -> unit));
      Bid obedient =
          bid.withUnits(
              direction.orders().stream()
                  .map(order -> order.imposeOn(requireNonNull(units.get(order.unit()))))
                  .toList());
      latest.put(genco, obedient);
      return List.of(new Message(WhatIf.RUN, question.round(), genco, null, obedient));
    }

    private Stream<Message> asFirstBid(GencoRound asked) {
      Bid bid = forDesign(requireNonNull(bids.get(asked)).body(Bid.class));
      latest.put(asked.genco(), bid);
      return answer(asked, bid.withUnits(bid.units()), 0);
    }
  }

  private static boolean isOfRedispatch(Direction direction) {
    return direction.stage().equals(Stage.REDISPATCH.key());
  }

  private static GencoRound addressee(Message question) {
    return new GencoRound(String.valueOf(question.recipient()), question.round());
  }

  private Stream<Message> recorded(GencoRound asked, int round) {
    Logged bid = bids.get(asked);
    return bid == null ? Stream.empty() : answer(asked, forDesign(bid.body(Bid.class)), round);
  }

  private Stream<Message> answer(GencoRound asked, Bid bid, int round) {
    Optional<PlanReport> report =
        Optional.ofNullable(record.result().rounds().plans().get(asked.genco()))
            .map(plans -> plans.get(asked.round()));
    return Stream.<Body>concat(report.stream(), Stream.of(bid))
        .map(body -> new Message(WhatIf.RUN, round, asked.genco(), null, body));
  }

  /** The bid is taken as one for the what-if's design, with filed costs only if that asks. */
  private Bid forDesign(Bid bid) {
    return new Bid(
        bid.units(),
        bid.misses(),
        bid.stores(),
        bid.useLimits(),
        design.filesCosts() ? bid.filed() : null,
        design.asksMoreOfGencos());
  }

  private List<Message> receipt(Message question) {
    if (!(question.body() instanceof Dispatch dispatch)) {
      return List.of();
    }
    String genco = String.valueOf(question.recipient());
    return Stream.<Body>concat(sales(genco, dispatch).stream(), Stream.of(new Receipt()))
        .map(body -> new Message(WhatIf.RUN, question.round(), genco, null, body))
        .toList();
  }

  /**
   * What a GENCO sold outside the market, which loads still pay for. Its reserve is known only if
   * it holds what it held. The report has no costs, since a recording cannot cost a schedule.
   */
  private Optional<FinalReport> sales(String genco, Dispatch dispatch) {
    FinalReport report = record.result().finalReports().get(genco);
    if (report == null || (report.contractMw().sum() == 0 && report.reserveRevenue() == 0)) {
      return Optional.empty();
    }
    boolean sameReserve =
        reserveMw(dispatch).equals(reserveMw(requireNonNull(record.dispatches().get(genco))));
    return Optional.of(
        new FinalReport(
            List.of(),
            sameReserve ? report.reserveRevenue() : 0,
            report.contractMw(),
            report.contractRevenue(),
            List.of()));
  }

  private static List<Double> reserveMw(Dispatch dispatch) {
    return dispatch.units().stream()
        .flatMap(unit -> unit.bid().hours().stream())
        .flatMap(offer -> Stream.of(offer.plan().spinningMw(), offer.plan().nonSpinningMw()))
        .toList();
  }
}
