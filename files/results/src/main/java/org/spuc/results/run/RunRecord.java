package org.spuc.results.run;

import java.util.ArrayList;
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
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Cut;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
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
import org.spuc.protocol.message.PriceSupport;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * The messages of a run that count, which leaves out those that were repeated, late or rejected.
 * All result files are made from this record, so they depend on the log alone.
 */
public final class RunRecord {
  /** A message that played no part, and why. */
  public record SetAside(String topic, int round, String sender, String reason) {}

  private final List<Entry> log;
  private final Map<Class<?>, List<Entry>> byKind = new HashMap<>();
  private final Map<Integer, Set<String>> missing = new TreeMap<>();
  private final NavigableMap<String, NavigableMap<Integer, PlanReport>> plans = new TreeMap<>();
  private final List<SetAside> setAside = new ArrayList<>();

  public RunRecord(List<Entry> log) {
    this.log = log;
    Set<Message.Identity> rejected =
        log.stream()
            .map(Entry::message)
            .filter(message -> message.body() instanceof Rejection)
            .map(Message::identity)
            .collect(Collectors.toSet());
    // An ISO of release 0.1.0 names a bid without its curves, which it cannot see.
    boolean seesCurves =
        log.stream()
            .noneMatch(
                entry ->
                    entry.message().body() instanceof RunOpened opened
                        && opened.version().equals("0.1.0"));
    Set<Message.Identity> seen = new HashSet<>();
    for (Entry entry : log) {
      Message message = entry.message();
      if (message.body() instanceof Undecodable record) {
        setAside.add(new SetAside(entry.topic(), 0, "", "undecodable: " + record.reason()));
      } else if (!isRejected(message, rejected, seesCurves) && seen.add(message.identity())) {
        byKind.computeIfAbsent(message.body().getClass(), kind -> new ArrayList<>()).add(entry);
      }
    }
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
    Set<Message.Identity> asked = new HashSet<>();
    Stream.of(BidRequest.class, Direction.class)
        .flatMap(kind -> entries(kind).stream())
        .map(Entry::message)
        .forEach(
            question ->
                asked.add(
                    new Message.Identity(
                        Kind.PLAN_REPORT.wireName(),
                        question.round(),
                        String.valueOf(question.recipient()),
                        null,
                        "")));
    Set<String> gencos = Set.copyOf(opened().gencos());
    forEach(
        PlanReport.class,
        (message, report) -> {
          if (inTime(message)
              && (message.round() == 0
                  ? gencos.contains(message.sender())
                  : asked.contains(message.identity()))) {
            plans
                .computeIfAbsent(message.sender(), genco -> new TreeMap<>())
                .put(message.round(), report);
          }
        });
  }

  private static boolean isRejected(
      Message message, Set<Message.Identity> rejected, boolean seesCurves) {
    return !rejected.isEmpty()
        && message.body() instanceof Bid bid
        && rejected.contains(
            new Message.Identity(
                Kind.REJECTION.wireName(),
                message.round(),
                Message.ISO,
                message.sender(),
                rejectionKey(bid, seesCurves)));
  }

  private static String rejectionKey(Bid bid, boolean isoSeesCurves) {
    return new Rejection(Digest.of(bid), "", isoSeesCurves ? Digest.ofCurves(bid) : null).key();
  }

  /** Whether a GENCO's message belongs to an answer that came before its round closed. */
  public boolean inTime(Message message) {
    return !missing.getOrDefault(message.round(), Set.of()).contains(message.sender());
  }

  /** Every entry, as recorded. */
  public List<Entry> log() {
    return log;
  }

  /** The entries of one kind that count, in the order of the log. */
  public List<Entry> entries(Class<? extends Body> kind) {
    return byKind.getOrDefault(kind, List.of());
  }

  /**
   * Visits the messages of one kind that count, by round and GENCO, whatever their order of
   * arrival.
   */
  public <T extends Body> void forEach(Class<T> kind, BiConsumer<Message, T> visitor) {
    entries(kind).stream()
        .map(Entry::message)
        .sorted(
            Comparator.comparingInt(Message::round)
                .thenComparing(Message::sender)
                .thenComparing(message -> String.valueOf(message.recipient()))
                .thenComparing(message -> message.body().key()))
        .forEachOrdered(message -> visitor.accept(message, kind.cast(message.body())));
  }

  private <T extends Body> T only(Class<T> kind) {
    return kind.cast(
        entries(kind).stream()
            .findFirst()
            .orElseThrow(() -> new IncompleteLogException(Kind.of(kind).wireName()))
            .message()
            .body());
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

  /** Whether the ISO sent statements and books, which one of release 0.1.0 does not. */
  public boolean settledByIso() {
    return outcome().books() != null;
  }

  /** The solution of the pricing problem, which is empty in a log of release 0.1.0. */
  public PriceSupport priceSupport() {
    return Objects.requireNonNullElse(
        outcome().priceSupport(), new PriceSupport(List.of(), List.of(), List.of()));
  }

  public int hours() {
    return opened().hours();
  }

  /** Returns the final dispatch of each GENCO. A GENCO that never bid has none. */
  public NavigableMap<String, Dispatch> dispatches() {
    NavigableMap<String, Dispatch> dispatches = new TreeMap<>();
    forEach(
        Dispatch.class,
        (message, dispatch) ->
            dispatches.putIfAbsent(String.valueOf(message.recipient()), dispatch));
    return dispatches;
  }

  /** Returns each GENCO's private report on every bid that the ISO accepted, by round. */
  public NavigableMap<String, NavigableMap<Integer, PlanReport>> plans() {
    return plans;
  }

  /** Returns each GENCO's private report on its first bid. */
  public NavigableMap<String, PlanReport> firstPlans() {
    return plansOfRound(genco -> 0);
  }

  /** Returns each GENCO's private report on the last bid that the ISO accepted from it. */
  public NavigableMap<String, PlanReport> lastPlans() {
    Map<String, Dispatch> dispatches = dispatches();
    return plansOfRound(
        genco -> Optional.ofNullable(dispatches.get(genco)).map(Dispatch::bidRound).orElse(0));
  }

  private NavigableMap<String, PlanReport> plansOfRound(Function<String, Integer> round) {
    NavigableMap<String, PlanReport> chosen = new TreeMap<>();
    plans.forEach(
        (genco, own) ->
            Optional.ofNullable(own.get(round.apply(genco)))
                .ifPresent(plan -> chosen.put(genco, plan)));
    return chosen;
  }

  /**
   * Returns the outages that do not split the grid. Messages call the grid after the k-th of them
   * state k.
   */
  public List<String> studiedOutages() {
    Set<String> leftOut =
        outcome().leftOut().stream().map(Outcome.SplitOutage::branch).collect(Collectors.toSet());
    return grid().grid().outages().stream().filter(id -> !leftOut.contains(id)).toList();
  }

  /**
   * Returns the final reports that are complete, from the GENCOs that missed no deadline after
   * their last accepted bid.
   */
  public NavigableMap<String, FinalReport> finalReports() {
    NavigableMap<String, Dispatch> dispatches = dispatches();
    Map<String, List<Integer>> missed = missedDeadlines();
    NavigableMap<String, FinalReport> reports = new TreeMap<>();
    forEach(
        FinalReport.class,
        (message, report) -> {
          Dispatch dispatch = dispatches.get(message.sender());
          if (dispatch != null
              && missed.getOrDefault(message.sender(), List.of()).stream()
                  .noneMatch(round -> round > dispatch.bidRound())
              && report.contractMw().size() == hours()
              && report.costs().stream().allMatch(unit -> unit.cost().size() == hours())) {
            reports.putIfAbsent(message.sender(), report);
          }
        });
    return reports;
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

  public List<SetAside> setAside() {
    return setAside;
  }

  /**
   * A cut as first sent to a GENCO, and by how much its answer missed it. The miss is null if no
   * answer came in time.
   */
  public record SentCut(int round, String genco, Cut cut, @Nullable Double miss) {}

  /** Lists each cut in the round in which it was first sent, although later requests repeat it. */
  public List<SentCut> cuts() {
    record Answer(int round, String genco) {}
    record GencoCut(String genco, String cut) {}
    Map<Answer, Bid> answers = new HashMap<>();
    forEach(
        Bid.class,
        (message, bid) -> {
          if (inTime(message)) {
            answers.put(new Answer(message.round(), message.sender()), bid);
          }
        });
    List<SentCut> cuts = new ArrayList<>();
    Set<GencoCut> seen = new HashSet<>();
    forEach(
        BidRequest.class,
        (message, request) -> {
          String genco = String.valueOf(message.recipient());
          Bid answer = answers.get(new Answer(message.round(), genco));
          Map<String, Double> misses = new HashMap<>();
          if (answer != null) {
            answer.misses().forEach(miss -> misses.put(miss.cut(), miss.amount()));
          }
          for (Cut cut : request.cuts()) {
            if (seen.add(new GencoCut(genco, cut.id()))) {
              Double miss = answer == null ? null : misses.getOrDefault(cut.id(), 0.0);
              cuts.add(new SentCut(message.round(), genco, cut, miss));
            }
          }
        });
    return cuts;
  }

  /** How many cuts were first sent in each round. */
  public Map<Integer, Long> cutsByRound() {
    return cuts().stream().collect(Collectors.groupingBy(SentCut::round, Collectors.counting()));
  }
}
