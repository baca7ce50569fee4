package org.spuc.simulator.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.results.log.MessageJson;
import org.spuc.results.run.RunRecord;
import org.spuc.simulator.run.Opening;

/** Re-executes a recorded run, and compares each message that it produces with the recorded one. */
public final class Recomputation {
  /**
   * The kinds of message that the ISO and its workers compute. The closing of a round depends on
   * the clock, so it is taken from the log.
   */
  private static final List<Class<? extends Body>> COMPUTED =
      List.of(
          Rejection.class,
          Task.class,
          TaskResult.class,
          RoundChecked.class,
          BidRequest.class,
          Direction.class,
          Dispatch.class,
          Outcome.class,
          RunEnded.class);

  private final RunRecord record;
  private final Function<Message, List<Message>> gencos;
  private final Map<Message.Identity, Message> recorded = new HashMap<>();
  private final Set<Message.Identity> compared = new HashSet<>();
  private @Nullable String difference;

  /**
   * The outcome of a recomputation.
   *
   * @param difference the first message that differs; null if none does
   */
  public record Result(int messages, @Nullable String difference) {}

  private Recomputation(RunRecord record, List<Company> companies) {
    this.record = record;
    gencos = InMemoryMarket.live(companies);
    Stream.concat(COMPUTED.stream(), Stream.of(Bid.class, PlanReport.class, FinalReport.class))
        .flatMap(kind -> record.entries(kind).stream())
        .forEach(entry -> recorded.put(entry.message().identity(), entry.message()));
  }

  /**
   * Re-executes the ISO and its workers on the recorded bids. The given GENCOs are re-executed too,
   * on the ISO's requests.
   */
  public static Result of(RunRecord record, List<Company> companies) {
    return new Recomputation(record, companies).run();
  }

  private Result run() {
    String run = record.entries(RunOpened.class).get(0).message().run();
    InMemoryMarket market =
        new InMemoryMarket(
            run, new Opening(record.opened(), record.grid()), this::answers, this::check);
    market.run();
    if (difference == null) {
      record.log().stream()
          .map(Entry::message)
          .filter(
              message ->
                  COMPUTED.contains(message.body().getClass())
                      && !compared.contains(message.identity()))
          .findFirst()
          .ifPresent(
              message -> difference = name(message) + ": it is in the log, but is no longer sent");
    }
    return new Result(compared.size(), difference);
  }

  /**
   * Compares the GENCOs' new answers with the log, but gives the ISO the recorded ones. The ISO
   * accepts its input in any order, so it gets all of it when the run opens.
   */
  private List<Message> answers(Message question) {
    gencos.apply(question).stream()
        .filter(answer -> recorded.containsKey(answer.identity()))
        .sorted(Comparator.comparing(answer -> !(answer.body() instanceof Bid)))
        .forEachOrdered(this::compare);
    if (!(question.body() instanceof RunOpened)) {
      return List.of();
    }
    return Stream.concat(
            record.entries(RoundClosed.class).stream(),
            record.log().stream()
                .filter(
                    entry ->
                        entry.message().body() instanceof Bid
                            || entry.message().body() instanceof Receipt))
        .map(Entry::message)
        .toList();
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
    Message original = recorded.get(message.identity());
    compared.add(message.identity());
    if (difference == null && !message.equals(original)) {
      difference =
          name(message)
              + ": "
              + (original == null
                  ? "it is not in the log"
                  : MessageJson.firstDifference(original.body(), message.body()));
    }
  }

  private static String name(Message message) {
    return "round "
        + message.round()
        + ", "
        + message.kind()
        + (message.body().key().isEmpty() ? "" : " " + message.body().key())
        + " from "
        + message.sender()
        + (message.recipient() == null ? "" : " to " + message.recipient());
  }
}
