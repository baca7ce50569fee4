package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Feed;
import org.spuc.protocol.Routes;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Rejection;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Roles;

/** What a private GENCO sends on its own topics harms neither the run nor a rival. */
class UnrulyGencosTest extends RolesOnKafka {
  private static final Bid COAL =
      new Bid(List.of(bid(unit("Coal", "1"), 60, 60).build()), List.of());
  private static final Bid NOTHING = new Bid(List.of(), List.of());

  /** More than Kafka gives a reader in one poll. */
  private static final int MANY = 1200;

  @BeforeAll
  static void connect() {
    useSharedBroker();
  }

  private Cluster connect(String... privateGencos) {
    return new Cluster(connection, notice -> {}).routed(new Routes(Set.of(privateGencos), null));
  }

  /** What the ISO has announced by the time of a message of some kind. */
  private List<Message> readUntil(Cluster cluster, Class<? extends Body> kind) {
    List<Message> read = new ArrayList<>();
    try (Feed feed = cluster.feed(run, Set.of(Topic.RUNS))) {
      while (read.stream().map(Message::body).noneMatch(kind::isInstance)) {
        feed.poll().forEach(entry -> read.add(entry.message()));
      }
      feed.catchUp().forEach(entry -> read.add(entry.message()));
    }
    return read;
  }

  @Test
  void whatItSendsBeforeItsDayOpensIsPassedOver() throws Exception {
    market.settings("hours: 2", "days: 2", "contingencies: [L12]", "private_gencos: [B]");
    start("worker");
    Roles.Role iso = iso();
    try (Cluster cluster = connect("B")) {
      cluster.history(run).awaitOpened(() -> {});
      cluster.send(Collections.nCopies(MANY, new Message(run, 0, "B", null, NOTHING, 2)));
    }
    gencos().exits(0);
    iso.exits(0);

    recorder().exits(0);
    assertThat(LogReader.read(path.resolve("out")))
        .noneMatch(entry -> entry.message().body().equals(NOTHING));
    Invocation.of("replay", path.resolve("out"), "--recompute", "--out", path.resolve("again"))
        .exits(0);
  }

  @Test
  void itCannotClaimTheUnitOfARivalThatIsNotPrivate() throws Exception {
    market.settings("hours: 2", "contingencies: [L12]", "private_gencos: [B]");
    start("worker");
    Roles.Role iso = iso();
    try (Cluster cluster = connect("B")) {
      cluster.history(run).awaitOpened(() -> {});
      cluster.send(List.of(new Message(run, 0, "B", null, COAL)));
    }
    iso.says("unit Coal: GENCO A has already claimed it");
    gencos().exits(0);
    assertRecordedRightly();
  }

  /** A restarted ISO reads the two topics in some order, which is the wrong one in one case. */
  @ParameterizedTest
  @CsvSource({"A,B", "B,A"})
  void aRestartedIsoLeavesAUnitWithTheGencoThatNamedItFirst(String first, String second)
      throws Exception {
    market.settings("hours: 2", "gencos: [A, B]", "private_gencos: [A, B]");
    Files.delete(market.path().resolve("units.csv"));
    try (Cluster cluster = connect("A", "B")) {
      try (Roles before = new Roles()) {
        Roles.Role iso =
            before.start("iso", market, "--run", run, cluster(connection.registryUrl()));
        cluster.history(run).awaitOpened(() -> {});
        // The rejection of the second message shows that the ISO has read the first.
        cluster.send(
            List.of(
                new Message(run, 0, first, null, COAL), new Message(run, 1, first, null, NOTHING)));
        iso.says("set aside a bid from " + first);
        cluster.send(
            List.of(
                new Message(run, 0, second, null, COAL),
                new Message(run, 0, second, null, NOTHING)));
        readUntil(cluster, RoundClosed.class);
      }
      start("worker");
      iso();
      assertThat(readUntil(cluster, RoundChecked.class))
          .filteredOn(message -> message.body() instanceof Rejection && message.round() == 0)
          .extracting(Message::recipient)
          .containsExactly(second);
    }
  }
}
