package org.spuc.results.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;
import org.spuc.results.compatibility.FirstReleaseSettlement;
import org.spuc.results.day.CutOutline;
import org.spuc.results.day.DayLedger;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.Rounds;
import org.spuc.results.day.Rounds.SentCut;
import org.spuc.results.day.Rounds.SetAside;

/**
 * The messages of one day of a run that count, which leaves out those that were repeated, late or
 * rejected. They fold into the day's {@link DayResult}, so the result files depend on the log
 * alone. It keeps in memory only what they need; see {@link Logged}.
 */
public final class RunRecord {

  private final List<Logged> log;
  private final CountedMessages counted;
  private final NavigableMap<String, Dispatch> dispatches = new TreeMap<>();
  private final Map<Integer, Set<String>> missing = new TreeMap<>();
  private final NavigableMap<String, NavigableMap<Integer, PlanReport>> plans = new TreeMap<>();
  private final NavigableMap<String, FinalReport> reports = new TreeMap<>();
  private final List<SetAside> setAside = new ArrayList<>();
  private @Nullable DayResult result;

  /** The record of a log that is in memory already. */
  public static RunRecord of(List<Entry> log) {
    return new RunRecord(log.stream().map(entry -> new Logged(entry, () -> entry)).toList());
  }

  public RunRecord(List<Logged> log) {
    this.log = List.copyOf(log);
    counted = new CountedMessages(log);
    for (Logged record : counted(Undecodable.class)) {
      setAside.add(
          new SetAside(
              record.topic(), 0, "", "undecodable: " + record.body(Undecodable.class).reason()));
    }
    forEach(
        Dispatch.class,
        (message, dispatch) ->
            dispatches.putIfAbsent(String.valueOf(message.recipient()), dispatch));
    forEach(
        RoundClosed.class,
        (message, closed) -> missing.put(message.round(), Set.copyOf(closed.missing())));
    forEach(
        Rejection.class,
        (message, rejection) ->
            setAside.add(
                new SetAside(
                    Topic.BIDS.kafkaName(),
                    message.round(),
                    String.valueOf(message.recipient()),
                    rejection.reason())));
    keepPlans();
    keepReports();
  }

  /** What the day came to. */
  public synchronized DayResult result() {
    if (result == null) {
      result = fold();
    }
    return result;
  }

  private DayResult fold() {
    NavigableMap<Integer, RoundChecked> checks = new TreeMap<>();
    forEach(RoundChecked.class, (message, checked) -> checks.putIfAbsent(message.round(), checked));
    NavigableMap<String, FinalReport> complete = finalReports();
    return new DayResult(
        day(),
        opened(),
        grid(),
        new Rounds(checks, firstSentCuts(), plans, missedDeadlines(), setAside),
        dispatches(),
        outcome(),
        complete,
        reports.values().stream().flatMap(report -> report.outages().stream()).toList(),
        outcome().books() == null
            ? FirstReleaseSettlement.ledger(grid(), dispatches, outcome(), complete)
            : DayLedger.of(dispatches, outcome(), complete, opened().rules()));
  }

  private void keepPlans() {
    Set<GencoRound> asked =
        Stream.concat(counted(BidRequest.class).stream(), counted(Direction.class).stream())
            .map(GencoRound::to)
            .collect(Collectors.toSet());
    Set<String> gencos = Set.copyOf(opened().gencos());
    for (Logged report : counted.byRoundAndGenco(Kind.PLAN_REPORT)) {
      if (inTime(report)
          && (report.round() == 0
              ? gencos.contains(report.sender())
              : report.recipient() == null && asked.contains(GencoRound.from(report)))
          && accept(report, ReportFaults.of(report.body(PlanReport.class), opened().hours()))) {
        plans
            .computeIfAbsent(report.sender(), genco -> new TreeMap<>())
            .put(report.round(), report.body(PlanReport.class));
      }
    }
  }

  private void keepReports() {
    for (Logged logged : counted.byRoundAndGenco(Kind.FINAL_REPORT)) {
      Dispatch dispatch = dispatches.get(logged.sender());
      FinalReport report = logged.body(FinalReport.class);
      if (dispatch != null && accept(logged, ReportFaults.of(report, dispatch))) {
        reports.putIfAbsent(logged.sender(), report);
      }
    }
  }

  /** Whether a report has no fault. One that has is set aside. */
  private boolean accept(Logged report, Optional<String> fault) {
    fault.ifPresent(
        reason ->
            setAside.add(new SetAside(report.topic(), report.round(), report.sender(), reason)));
    return fault.isEmpty();
  }

  /** Whether a GENCO's message belongs to an answer that came before its round closed. */
  public boolean inTime(Logged answer) {
    return !missing.getOrDefault(answer.round(), Set.of()).contains(answer.sender());
  }

  /** Every entry, as recorded. */
  public List<Logged> log() {
    return log;
  }

  /** The entries of one kind that count, in the order of the log. */
  public List<Logged> counted(Class<? extends Body> kind) {
    return counted.inLogOrder(Kind.of(kind));
  }

  /**
   * Visits the messages of one kind that count, by round and GENCO, whatever their order of
   * arrival.
   */
  public <T extends Body> void forEach(Class<T> kind, BiConsumer<Message, T> visitor) {
    for (Logged logged : counted.byRoundAndGenco(Kind.of(kind))) {
      Message message = logged.message();
      visitor.accept(message, kind.cast(message.body()));
    }
  }

  private <T extends Body> T only(Class<T> kind) {
    return first(kind).body(kind);
  }

  private Logged first(Class<? extends Body> kind) {
    List<Logged> found = counted(kind);
    if (found.isEmpty()) {
      throw new IncompleteLogException(Kind.of(kind).wireName());
    }
    return found.get(0);
  }

  public RunOpened opened() {
    return only(RunOpened.class);
  }

  public GridPublished grid() {
    return only(GridPublished.class);
  }

  public Outcome outcome() {
    return only(Outcome.class);
  }

  /** Which day of its run this is, from 1. */
  public int day() {
    return first(RunOpened.class).day();
  }

  /** Whether the run is more than one market whose every hour is settled. */
  public boolean isStudy() {
    return opened().isStudy();
  }

  /** Returns the final dispatch of each GENCO. A GENCO that never bid has none. */
  public NavigableMap<String, Dispatch> dispatches() {
    return Collections.unmodifiableNavigableMap(dispatches);
  }

  /**
   * Returns the final reports that are complete, from the GENCOs that missed no deadline after
   * their last accepted bid.
   */
  private NavigableMap<String, FinalReport> finalReports() {
    Map<String, List<Integer>> missed = missedDeadlines();
    NavigableMap<String, FinalReport> complete = new TreeMap<>();
    reports.forEach(
        (genco, report) -> {
          Dispatch dispatch = requireNonNull(dispatches.get(genco));
          if (missed.getOrDefault(genco, List.of()).stream()
                  .noneMatch(round -> round > dispatch.bidRound())
              && report.contractMw().size() == opened().settledHours()
              && report.costs().stream()
                  .allMatch(unit -> unit.cost().size() == opened().settledHours())) {
            complete.put(genco, report);
          }
        });
    return complete;
  }

  /** The rounds whose deadline each GENCO missed. */
  public NavigableMap<String, List<Integer>> missedDeadlines() {
    NavigableMap<String, List<Integer>> missed = new TreeMap<>();
    missing.forEach(
        (round, gencos) ->
            gencos.forEach(
                genco -> missed.computeIfAbsent(genco, key -> new ArrayList<>()).add(round)));
    return missed;
  }

  private List<SentCut> firstSentCuts() {
    Map<GencoRound, KeptBody.Misses> answers = new HashMap<>();
    for (Logged bid : counted.byRoundAndGenco(Kind.BID)) {
      if (inTime(bid)) {
        answers.put(GencoRound.from(bid), (KeptBody.Misses) bid.kept());
      }
    }
    List<SentCut> sent = new ArrayList<>();
    Map<String, Set<String>> seen = new HashMap<>();
    for (Logged request : counted.byRoundAndGenco(Kind.BID_REQUEST)) {
      GencoRound asked = GencoRound.to(request);
      KeptBody.Misses answer = answers.get(asked);
      Map<String, Double> misses = new HashMap<>();
      if (answer != null) {
        answer.misses().forEach(miss -> misses.put(miss.cut(), miss.amount()));
      }
      Set<String> earlier = seen.computeIfAbsent(asked.genco(), genco -> new HashSet<>());
      for (CutOutline cut : ((KeptBody.Cuts) request.kept()).cuts()) {
        if (earlier.add(cut.id())) {
          Double miss = answer == null ? null : misses.getOrDefault(cut.id(), 0.0);
          sent.add(new SentCut(asked.round(), asked.genco(), cut, miss));
        }
      }
    }
    return List.copyOf(sent);
  }
}
