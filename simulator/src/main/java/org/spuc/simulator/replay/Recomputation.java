package org.spuc.simulator.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.Genco;
import org.spuc.model.Company;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.DispatchResult;
import org.spuc.protocol.message.DispatchTask;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.results.log.MessageJson;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.simulator.run.Opening;

/** Re-executes a recorded day, and compares each message that it produces with the recorded one. */
public final class Recomputation {
  /**
   * The kinds of message that the ISO and its workers compute. The closing of a round depends on
   * the clock, so it is taken from the log.
   */
  private static final List<Class<? extends Body>> COMPUTED =
      List.of(
          Rejection.class,
          Task.class,
          ExtendedTask.class,
          TaskResult.class,
          DispatchTask.class,
          DispatchResult.class,
          RoundChecked.class,
          BidRequest.class,
          Direction.class,
          Dispatch.class,
          Outcome.class,
          RunEnded.class);

  private final RunRecord record;
  private final Function<Message, List<Message>> gencos;
  private final Map<Message.Identity, Logged> recorded = new HashMap<>();
  private final Set<Message.Identity> compared = new HashSet<>();
  private final Deque<Logged> inputs = new ArrayDeque<>();
  private final NavigableMap<Integer, Integer> inputsLeftByRound = new TreeMap<>();
  private final int lastBiddingRound;
  private final IntConsumer progress;
  private @Nullable String difference;

  /**
   * The outcome of a recomputation.
   *
   * @param difference the first message that differs; null if none does
   */
  public record Result(int messages, @Nullable String difference) {}

  private Recomputation(
      RunRecord record, Function<Message, List<Message>> gencos, IntConsumer progress) {
    this.progress = progress;
    this.record = record;
    this.gencos = gencos;
    Stream.concat(
            COMPUTED.stream(),
            Stream.of(Bid.class, PlanReport.class, FinalReport.class, Carryover.class))
        .flatMap(kind -> record.counted(kind).stream())
        .forEach(entry -> recorded.put(entry.identity(), entry));
    for (Logged entry : record.log()) {
      if (entry.kind() == Kind.BID || entry.kind() == Kind.RECEIPT) {
        inputs.add(entry);
        inputsLeftByRound.merge(entry.round(), 1, Integer::sum);
      }
    }
    lastBiddingRound =
        Stream.concat(
                record.counted(BidRequest.class).stream(), record.counted(Direction.class).stream())
            .mapToInt(Logged::round)
            .max()
            .orElse(0);
  }

  /**
   * Re-executes the ISO and its workers on the recorded bids. The given GENCOs are re-executed too,
   * on the ISO's requests.
   */
  public static Result of(RunRecord record, List<Company> companies) {
    return new Recomputation(record, InMemoryMarket.live(companies), compared -> {}).run();
  }

  /**
   * The same for GENCOs that have played the days before this one. It tells how many messages have
   * been compared as it goes.
   */
  public static Result of(RunRecord record, List<? extends Genco> gencos, IntConsumer progress) {
    return new Recomputation(record, InMemoryMarket.hosting(gencos), progress).run();
  }

  private Result run() {
    String run = record.counted(RunOpened.class).get(0).run();
    InMemoryMarket market =
        new InMemoryMarket(
            run,
            new Opening(record.opened(), record.grid(), record.day()),
            this::answers,
            this::check);
    market.run(entry -> {});
    if (difference == null) {
      record.log().stream()
          .filter(
              entry ->
                  COMPUTED.contains(entry.kind().type()) && !compared.contains(entry.identity()))
          .findFirst()
          .map(Logged::message)
          .ifPresent(
              message -> difference = name(message) + ": it is in the log, but is no longer sent");
    }
    return new Result(compared.size(), difference);
  }

  /**
   * Compares the GENCOs' new answers with the log, but gives the ISO the recorded ones. It accepts
   * its input in any order, so it learns at once how each round closed, and gets a round's bids
   * when it asks for the first of them.
   */
  private List<Message> answers(Message question) {
    gencos.apply(question).stream()
        .filter(answer -> recorded.containsKey(answer.identity()))
        .sorted(Comparator.comparing(answer -> !(answer.body() instanceof Bid)))
        .forEachOrdered(this::compare);
    List<Message> answers = new ArrayList<>();
    Body body = question.body();
    if (body instanceof RunOpened) {
      record.counted(RoundClosed.class).forEach(closed -> answers.add(closed.message()));
    }
    if (body instanceof RunOpened || body instanceof BidRequest || body instanceof Direction) {
      // The order of the log is kept, because it decides which of two bids counts.
      while (!inputs.isEmpty()
          && (question.round() >= lastBiddingRound
              || inputsLeftByRound.firstKey() <= question.round())) {
        Logged input = inputs.remove();
        inputsLeftByRound.computeIfPresent(
            input.round(), (round, left) -> left == 1 ? null : left - 1);
        answers.add(input.message());
      }
    }
    return answers;
  }

  private boolean check(Message message) {
    // An invalid bid that came at the very end may never have reached the recorded ISO.
    boolean unseen =
        message.body() instanceof Rejection && !recorded.containsKey(message.identity());
    if (COMPUTED.contains(message.body().getClass()) && !unseen) {
      compare(message);
    }
    return difference == null;
  }

  private void compare(Message message) {
    Logged logged = recorded.get(message.identity());
    Message original = logged == null ? null : logged.message();
    compared.add(message.identity());
    progress.accept(compared.size());
    if (difference == null && !message.equals(original)) {
      difference =
          name(message)
              + ": "
              + (original == null
                  ? "it is not in the log"
                  : MessageJson.firstDifference(original.body(), message.body()));
    }
  }

  private String name(Message message) {
    return (record.opened().days() > 1 ? "day " + message.day() + ", " : "")
        + "round "
        + message.round()
        + ", "
        + message.kind()
        + (message.body().key().isEmpty() ? "" : " " + message.body().key())
        + " from "
        + message.sender()
        + (message.recipient() == null ? "" : " to " + message.recipient());
  }
}
