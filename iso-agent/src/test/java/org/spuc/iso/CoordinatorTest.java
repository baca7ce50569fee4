package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spuc.model.Cut;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.Topic;
import org.spuc.testing.BidBuilder;
import org.spuc.testing.GridBuilder;

/**
 * Drives the state machine on {@link BidMarket#weakTriangle}, which is secure only if GENCO B runs
 * Gas in hour 2. The test speaks for the GENCOs.
 */
class CoordinatorTest {
  private static final Bid COAL = of(bid(coal(), 250, 250));
  private static final Bid GAS_OFF = of(bid(gas(), OFF, OFF).runValues(-400, -200));
  private static final Bid GAS_ON = of(bid(gas(), OFF, 20).runValues(-400, -200));

  private final GridBuilder grid = BidMarket.weakTriangle();
  private final PowerSystem system = new BidMarket(grid).system();
  private final List<Message> log = new ArrayList<>();
  private Coordinator iso = coordinator(MarketRules.DEFAULT);

  private Coordinator coordinator(MarketRules rules) {
    return new Coordinator(
        "run",
        new RunOpened("test", "0", 2, List.of("A", "B"), rules, "", false),
        new GridPublished(grid.grid(), grid.demand()));
  }

  private static Bid of(BidBuilder unit) {
    return new Bid(List.of(unit.build()), List.of());
  }

  private static Message from(String genco, int round, Body body) {
    return new Message("run", round, genco, null, body);
  }

  /** Logs the messages, and lets the ISO and a worker answer until they wait for a GENCO. */
  private List<Message> publish(List<Message> messages) {
    int start = log.size();
    log.addAll(messages);
    for (int next = start; next < log.size(); next++) {
      Message message = log.get(next);
      if (message.body() instanceof Task) {
        log.addAll(Worker.answer(message, system));
      } else if (isRead(message)) {
        log.addAll(iso.receive(message));
      }
    }
    return log.subList(start, log.size()).stream()
        .filter(
            message -> message.sender().equals(Message.ISO) && !(message.body() instanceof Task))
        .toList();
  }

  /** What the ISO says in answer, apart from its tasks. */
  private List<Message> send(String genco, int round, Body body) {
    return publish(List.of(from(genco, round, body)));
  }

  private static boolean isRead(Message message) {
    return Coordinator.READS.contains(Topic.of(message.body()));
  }

  /** Each message as its round, its kind and any recipient. */
  private static List<String> outline(List<Message> messages) {
    return messages.stream()
        .map(
            message ->
                message.round()
                    + " "
                    + message.kind()
                    + (message.recipient() == null ? "" : " to " + message.recipient()))
        .toList();
  }

  private <T extends Body> T last(Class<T> kind) {
    List<T> found =
        log.stream().map(Message::body).filter(kind::isInstance).map(kind::cast).toList();
    return found.get(found.size() - 1);
  }

  private List<Message> firstRound(Bid bidOfB) {
    publish(iso.start());
    send("A", 0, COAL);
    return send("B", 0, bidOfB);
  }

  @Test
  void aRunGoesFromBidsThroughARebidToItsEndWithoutTheGencosReports() {
    assertThat(Coordinator.READS).doesNotContain(Topic.REPORTS);

    assertThat(outline(publish(iso.start()))).containsExactly("0 GridPublished", "0 RunOpened");
    assertThat(send("A", 0, COAL)).isEmpty();
    assertThat(iso.waiting()).isEqualTo(new Coordinator.Waiting(0, List.of("B"), 0));
    assertThat(outline(send("B", 0, GAS_OFF)))
        .containsExactly("0 RoundClosed", "0 RoundChecked", "1 BidRequest to B");
    assertThat(last(RoundChecked.class).hours()).containsExactly(2);
    assertThat(last(RoundChecked.class).violationMw()).isCloseTo(60, within(1e-6));
    assertThat(outline(send("B", 1, GAS_ON)))
        .containsExactly(
            "1 RoundClosed", "1 RoundChecked", "2 Dispatch to A", "2 Dispatch to B", "2 Outcome");
    assertThat(last(Dispatch.class).units().get(0).finalMw()).isEqualTo(Series.of(0, 60));
    assertThat(last(Dispatch.class).bidRound()).isEqualTo(1);
    assertThat(last(Outcome.class).rebids()).isEqualTo(1);
    assertThat(send("A", 2, new Receipt())).isEmpty();
    assertThat(outline(send("B", 2, new Receipt()))).containsExactly("2 RoundClosed", "2 RunEnded");
    assertThat(last(RunEnded.class).status()).isEqualTo(Outcome.Status.SECURE);
  }

  @Test
  void itSendsTasksOnlyOnReadingTheClosingBackAndConcludesOnlyWithEveryResult() {
    iso.start();
    iso.receive(from("A", 0, COAL));
    List<Message> closing = iso.receive(from("B", 0, GAS_ON));
    assertThat(outline(closing)).containsExactly("0 RoundClosed");

    // Each hour has a joint task and one for its states taken singly.
    List<Message> results =
        iso.receive(closing.get(0)).stream()
            .map(task -> Worker.answer(task, system).get(0))
            .toList();
    assertThat(results).hasSize(4);

    for (int index : List.of(3, 1, 1, 2, 3)) {
      assertThat(iso.receive(results.get(index))).isEmpty();
    }
    TaskResult ofNoTask = new TaskResult(4, 0, List.of(), List.of(), Series.EMPTY);
    assertThat(iso.receive(from(Message.WORKER, 0, ofNoTask))).isEmpty();
    assertThat(iso.deadlinePassed()).isEmpty();
    assertThat(iso.waiting()).isEqualTo(new Coordinator.Waiting(0, List.of(), 1));
    assertThat(outline(iso.receive(results.get(0)))).containsExactly("0 RoundChecked");
  }

  @Test
  void aRestartedIsoDecidesAlikeFromItsLogInAnyOrderAndWithRepeats() {
    firstRound(GAS_OFF);
    send("B", 1, GAS_ON);
    send("A", 2, new Receipt());
    send("B", 2, new Receipt());
    List<Message> read = log.stream().filter(CoordinatorTest::isRead).toList();

    for (int seed = 0; seed < 20; seed++) {
      List<Message> disorder = new ArrayList<>(read);
      disorder.addAll(read);
      Collections.shuffle(disorder, new Random(seed));
      Coordinator restarted = coordinator(MarketRules.DEFAULT);
      List<Message> said = new ArrayList<>(restarted.start());
      disorder.forEach(message -> said.addAll(restarted.receive(message)));

      assertThat(decisions(said)).as("seed %d", seed).isEqualTo(decisions(log));
    }
  }

  /** A closing that the ISO has already read is not one that it says again. */
  private static List<Message> decisions(List<Message> messages) {
    return messages.stream()
        .filter(
            message ->
                message.sender().equals(Message.ISO) && !(message.body() instanceof RoundClosed))
        .toList();
  }

  @Test
  void anInvalidBidIsRejectedOnceAndTheRoundStaysOpenForAValidOne() {
    Bid tooShort = of(bid(gas(), 20));

    assertThat(outline(firstRound(tooShort))).containsExactly("0 Rejection to B");
    assertThat(last(Rejection.class))
        .isEqualTo(
            new Rejection(
                Digest.of(tooShort),
                "unit Gas: it does not cover exactly the run's 2 hours",
                null));
    assertThat(send("B", 0, tooShort)).isEmpty();
    assertThat(iso.waiting().gencos()).containsExactly("B");
    assertThat(outline(send("B", 0, GAS_ON))).endsWith("1 Outcome");
  }

  @Test
  void aGencoThatMissesTheFirstDeadlineIsLeftOutEvenIfItsBidArrivesBeforeTheClosingIsRead() {
    publish(iso.start());
    send("A", 0, COAL);
    List<Message> closing = iso.deadlinePassed();
    send("B", 0, GAS_ON);

    assertThat(closing).map(Message::body).containsExactly(new RoundClosed(List.of("B")));
    assertThat(outline(publish(closing)))
        .contains("1 Dispatch to A")
        .doesNotContain("1 Dispatch to B");
    assertThat(last(Outcome.class).shedding())
        .containsExactly(new Outcome.Shedding(2, "3", 0, 0, 60));
  }

  @Test
  void aGencoThatFallsSilentIsDirectedOnItsLastBidAndNotWaitedForAgain() {
    iso = coordinator(MarketRules.DEFAULT.with(MarketSettings.MAX_REBIDS, 1));
    firstRound(GAS_OFF);

    assertThat(outline(publish(iso.deadlinePassed())))
        .containsExactly("1 RoundClosed", "1 RoundChecked", "2 Direction to B");
    assertThat(outline(publish(iso.deadlinePassed())))
        .containsExactly("2 RoundClosed", "3 Dispatch to A", "3 Dispatch to B", "3 Outcome");
    Dispatch.UnitDispatch gas = last(Dispatch.class).units().get(0);
    assertThat(gas.finalMw()).isEqualTo(Series.of(0, 60));
    assertThat(gas.directedHours()).containsExactly(2);
    assertThat(last(Dispatch.class).bidRound()).isZero();
    assertThat(outline(send("A", 3, new Receipt()))).endsWith("3 RunEnded");
    assertThat(last(RunEnded.class).status()).isEqualTo(Outcome.Status.DIRECTED);
  }

  @Test
  void oneSilenceIsNotTakenForAnInabilityAndTheGencoIsAskedAgain() {
    firstRound(GAS_OFF);
    List<Cut> asked = last(BidRequest.class).cuts();
    assertThat(outline(publish(iso.deadlinePassed()))).endsWith("2 BidRequest to B");
    assertThat(last(BidRequest.class).cuts())
        .extracting(Cut::terms, Cut::atLeast)
        .containsAll(asked.stream().map(cut -> tuple(cut.terms(), cut.atLeast())).toList());
    send("B", 2, GAS_ON);
    assertThat(last(Outcome.class).status()).isEqualTo(Outcome.Status.SECURE);
    assertThat(last(Dispatch.class).units().get(0).finalMw()).isEqualTo(Series.of(0, 60));
  }

  @Test
  void aDirectionIsImposedOnABidThatIgnoresIt() {
    iso = coordinator(MarketRules.DEFAULT.with(MarketSettings.MAX_REBIDS, 0));

    assertThat(outline(firstRound(GAS_OFF))).endsWith("1 Direction to B");
    send("B", 1, GAS_OFF);

    Dispatch.UnitDispatch gas = last(Dispatch.class).units().get(0);
    assertThat(gas.firstOn()).containsExactly(false, false);
    assertThat(gas.bid().commitment()).containsExactly(false, true);
    assertThat(last(Outcome.class).status()).isEqualTo(Outcome.Status.DIRECTED);
  }
}
