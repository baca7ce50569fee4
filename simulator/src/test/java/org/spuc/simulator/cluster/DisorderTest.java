package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.genco.Genco;
import org.spuc.genco.StudyAgent;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.LearningStrategy.Request;
import org.spuc.iso.Coordinator;
import org.spuc.model.Company;
import org.spuc.model.Offer;
import org.spuc.model.UnitBid;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Carryover;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Topic;
import org.spuc.results.ResultFiles;
import org.spuc.results.day.Rounds;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.InMemoryMarket;
import org.spuc.simulator.replay.Recomputation;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.MarketRun;
import org.spuc.simulator.run.Opening;
import org.spuc.simulator.testing.Played;
import org.spuc.simulator.testing.SharedBroker;
import org.spuc.testing.Folder;
import org.spuc.testing.RandomMarket;
import org.spuc.testing.Scratch;
import org.spuc.text.OutputFolder;

/** Messages that are repeated, late, out of order, invalid or missing. */
class DisorderTest {
  @TempDir Path path;

  /** Does something before it first answers. */
  private record After(Runnable first, Genco genco) implements Genco {
    @Override
    public String id() {
      return genco.id();
    }

    @Override
    public void join(RunOpened opened, int day) {
      first.run();
      genco.join(opened, day);
    }

    @Override
    public void resume(Carryover carryover, int day) {
      genco.resume(carryover, day);
    }

    @Override
    public List<Message> receive(Message message) {
      return genco.receive(message);
    }
  }

  /** A market whose GENCOs answer only after these messages have been sent, once. */
  private static MarketRun disturbed(Scenario scenario, Cluster cluster, List<Message> messages) {
    List<Message> unsent = new ArrayList<>(messages);
    Runnable send =
        () -> {
          synchronized (unsent) {
            cluster.send(unsent);
            unsent.clear();
          }
        };
    UnaryOperator<Genco> alteration = genco -> new After(send, genco);
    return new MarketRun(
        scenario,
        scenario.companies().stream()
            .collect(Collectors.toMap(Company::id, company -> alteration)));
  }

  /**
   * Runs the market on the broker, with these messages sent as soon as it has opened, and compares
   * it with a calm run.
   */
  private RunRecord playAfter(Played calm, Function<List<Message>, List<Message>> disturbance)
      throws Exception {
    String run = MarketRun.newId();
    List<Message> messages =
        calm.record().log().stream()
            .map(Logged::message)
            .map(old -> new Message(run, old.round(), old.sender(), old.recipient(), old.body()))
            .toList();
    try (Cluster cluster = new Cluster(SharedBroker.connection(), notice -> {});
        MarketRun market = disturbed(calm.scenario(), cluster, disturbance.apply(messages))) {
      RunRecord record = market.run(cluster, run, LogStore.IN_MEMORY, message -> {}, notice -> {});
      market.stopAndWait();
      Path out = path.resolve(run);
      ResultFiles.ofRun(record).writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Map.of());
      ResultFiles.OF_RUN.stream()
          .filter(name -> name.endsWith(".csv"))
          .forEach(
              name ->
                  assertThat(out.resolve(name)).hasSameBinaryContentAs(calm.out().resolve(name)));
      assertThat(Recomputation.of(record, calm.scenario().companies()).difference()).isNull();
      return record;
    }
  }

  @Test
  void repeatedAndReorderedMessagesChangeNothing() throws Exception {
    Played calm = Played.of(RandomMarket.write(3, path, 4, "rule: proportional"));
    assertThat(calm.summary().path("rebids").asInt()).isPositive();

    playAfter(
        calm,
        messages -> {
          List<Message> twice =
              new ArrayList<>(
                  Stream.concat(messages.stream(), messages.stream())
                      .filter(message -> Topic.of(message.body()) != Topic.RUNS)
                      .toList());
          Collections.shuffle(twice, new Random(1));
          return twice;
        });
  }

  private record FailingOnDayThree(String name) implements LearningStrategy {
    @Override
    public Decision decide(Request request) {
      if (request.day() == 3) {
        throw new IllegalStateException("it is day 3");
      }
      return new Decision("", 0, 0);
    }
  }

  @Test
  void aFailureWaitsForALateRecorderToKeepTheDaysThatHadEnded() throws Exception {
    Scenario scenario =
        Scenarios.read(Folder.triangle(path).settings("hours: 2", "days: 4").path());
    List<StudyAgent> agents =
        scenario.companies().stream()
            .map(own -> new StudyAgent(own, scenario.calendar(), new FailingOnDayThree("failing")))
            .toList();
    List<Integer> kept = new CopyOnWriteArrayList<>();
    DayRecords late =
        new DayRecords() {
          @Override
          public LogStore store(int day) {
            return LogStore.IN_MEMORY;
          }

          @Override
          public void add(RunRecord day) throws IOException {
            try {
              Thread.sleep(500);
            } catch (InterruptedException e) {
              throw new IOException(e);
            }
            kept.add(day.day());
          }
        };

    try (Cluster cluster = new Cluster(SharedBroker.connection(), notice -> {});
        MarketRun market = new MarketRun(scenario, agents, 1)) {
      assertThatThrownBy(
              () -> market.run(cluster, MarketRun.newId(), late, message -> {}, notice -> {}))
          .hasMessageContaining("it is day 3");
      assertThat(kept).containsExactly(1, 2);
      market.stopAndWait();
    }
  }

  @Test
  void invalidBidsAreSetAsideWithTheirReasons() throws Exception {
    RunRecord record =
        playAfter(
            Played.of(Folder.triangle(path)),
            messages -> {
              Message first =
                  messages.stream()
                      .filter(message -> message.body() instanceof Bid)
                      .findFirst()
                      .orElseThrow();
              UnitBid coal = ((Bid) first.body()).units().get(0);
              Offer offer = coal.at(0);
              BiFunction<String, UnitBid, Message> from =
                  (genco, unit) ->
                      new Message(first.run(), 0, genco, null, new Bid(List.of(unit), List.of()));
              BiFunction<String, Offer, UnitBid> changed =
                  (bus, other) ->
                      new UnitBid(
                          "Coal",
                          bus,
                          coal.limits(),
                          coal.switching(),
                          List.of(other, coal.at(1)),
                          coal.deliverableMw(),
                          List.of(),
                          List.of());
              return List.of(
                  from.apply(
                      "A",
                      changed.apply(
                          "1", new Offer(offer.plan(), 50, 250, Double.NaN, 15, offer.ask()))),
                  from.apply(
                      "A",
                      changed.apply("1", new Offer(offer.plan(), 250, 50, 15, 15, offer.ask()))),
                  from.apply("A", changed.apply("9", offer)),
                  from.apply("Stranger", coal),
                  first,
                  from.apply("B", coal));
            });

    assertThat(record.result().rounds().setAside())
        .extracting(Rounds.SetAside::reason)
        .containsExactlyInAnyOrder(
            "unit Coal: a number is NaN, infinite or out of range in hour 1",
            "unit Coal: low is above high in hour 1",
            "unit Coal: unknown bus 9",
            "unknown GENCO Stranger",
            "unit Coal: GENCO A has already claimed it");
  }

  @Test
  void aGencoThatFallsSilentKeepsItsLastBidWithTheDirectionAppliedAndALateAnswerChangesNothing() {
    Scenario scenario = Scenarios.read(Folder.triangle(path).path());
    Function<Message, List<Message>> live = InMemoryMarket.live(scenario.companies());
    List<Message> held = new ArrayList<>();

    Played played =
        Played.of(
                scenario,
                message -> {
                  if ("B".equals(message.recipient())) {
                    held.addAll(live.apply(message));
                    return List.of();
                  }
                  List<Message> late =
                      message.body() instanceof RoundClosed ? List.copyOf(held) : List.of();
                  return Stream.concat(late.stream(), live.apply(message).stream()).toList();
                },
                path.resolve("out"))
            .verified();

    assertThat(played.status()).isEqualTo("directed");
    assertThat(played.finalMw("Gas")).containsExactly(0.0, 60.0);
    assertThat(played.summary().path("missed_deadlines").toString()).isEqualTo("{\"B\":[1,2,3,4]}");
    assertThat(Recomputation.of(played.record(), List.of()).difference()).isNull();
  }

  @Property(tries = 15, seed = "7")
  void anIsoRestartedAtAnyPointOfTheLogSaysWhatItSaidBefore(@ForAll long seed) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Played played =
          Played.of(RandomMarket.write(seed, scratch.path, 3, "max_rebids: " + (seed & 1)));
      List<Message> log = played.record().log().stream().map(Logged::message).toList();
      Random random = new Random(seed);
      int crash = random.nextInt(log.size());
      List<Message> backlog = new ArrayList<>(log.subList(0, crash));
      Collections.shuffle(backlog, random);
      Coordinator restarted = Opening.of(played.scenario()).coordinator("test");

      List<Message> said = new ArrayList<>(restarted.start());
      Stream.concat(backlog.stream(), log.subList(crash, log.size()).stream())
          .forEach(message -> said.addAll(restarted.receive(message)));

      assertThat(log).containsAll(said);
      assertThat(said).last().matches(Message::endsRun);
    }
  }
}
