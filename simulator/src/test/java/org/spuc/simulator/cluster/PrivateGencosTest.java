package org.spuc.simulator.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Connection;
import org.spuc.protocol.Routes;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogReader;
import org.spuc.simulator.broker.EmbeddedBroker;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/**
 * A contest on a broker with SASL and Kafka's own authoriser, which allows exactly what {@code spuc
 * acls} prints. GENCO B is private, and its rival A is not.
 */
@Timeout(180)
class PrivateGencosTest {
  private static final List<String> USERS =
      List.of("admin", "iso", "worker", "recorder", "A", "B", "blind");
  private static final String UNIT = "SecretTurbine";
  private static final List<Topic> OWN =
      List.of(Topic.RUNS, Topic.BIDS, Topic.CUTS, Topic.SCHEDULES, Topic.REPORTS, Topic.CARRYOVERS);

  @TempDir static Path path;
  private static EmbeddedBroker broker;
  private static EmbeddedRegistry registry;
  private static Folder market;

  private static Map<String, String> login(String user) {
    return Map.of(
        "security.protocol",
        "SASL_PLAINTEXT",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        jaas(user) + ";");
  }

  private static String jaas(String user) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\""
        + user
        + "\" password=\"pw"
        + user
        + '"';
  }

  private static Connection connection(String user) {
    return new Connection(
        broker.bootstrapServer(), registry.url(), login(user), Duration.ofSeconds(30));
  }

  private static List<Object> as(String user) {
    String file = user + ".properties";
    new Folder(path)
        .file(
            file,
            login(user).entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining("\n")));
    return List.of(
        "--kafka-config",
        path.resolve(file),
        "--bootstrap-server",
        broker.bootstrapServer(),
        "--schema-registry",
        registry.url());
  }

  private static Folder market(String name, String... more) {
    List<String> settings = new ArrayList<>(List.of("hours: 2", "days: 2", "contingencies: [L12]"));
    settings.addAll(List.of(more));
    return Folder.triangle(path.resolve(name))
        .edit("units.csv", "Gas,", UNIT + ",")
        .settings(settings.toArray(String[]::new));
  }

  @BeforeAll
  static void playAContest() throws Exception {
    broker =
        EmbeddedBroker.start(
            path.resolve("kafka"),
            0,
            Map.of(
                "listener.security.protocol.map",
                "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                jaas("admin")
                    + USERS.stream()
                        .map(user -> " user_" + user + "=\"pw" + user + '"')
                        .collect(Collectors.joining())
                    + ";",
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:admin;User:ANONYMOUS"));
    registry = new EmbeddedRegistry(path.resolve("schemas.json"), 0);
    market = market("in", "private_gencos: [B]");
    allow(Invocation.of("acls", market).exits(0).out());
    try (Roles roles = new Roles()) {
      // All start before the ISO, which alone may create the topics.
      roles.start("worker", as("worker"));
      Roles.Role recorder =
          roles.start("record", "--run", "r", "--out", path.resolve("out"), as("recorder"));
      Roles.Role secret =
          roles
              .start("genco", market, "--id", "B", "--run", "r", as("B"))
              .says("Waiting for the ISO");
      Roles.Role iso =
          roles.start("iso", market, "--run", "r", as("iso")).says("Waiting for GENCO A");
      forgeOnTheSharedTopic();
      Roles.Role rival = roles.start("genco", market, "--id", "A", "--run", "r", as("A"));
      for (Roles.Role role : List.of(iso, secret, rival, recorder)) {
        role.exits(0);
      }
    }
  }

  /** A may write spuc.bids, and does so in B's name. */
  private static void forgeOnTheSharedTopic() {
    try (Cluster rival = new Cluster(connection("A"), notice -> {})) {
      rival.send(
          List.of(
              new Message("r", 1, "B", null, new Bid(List.of(), List.of())),
              new Message("r", 2, "B", null, new Receipt())));
    }
  }

  /** Does what the script's calls of kafka-acls.sh do. */
  private static void allow(String script) throws Exception {
    List<AclBinding> bindings = new ArrayList<>();
    for (String line : script.lines().filter(each -> each.startsWith("kafka-acls.sh")).toList()) {
      List<String> words = List.of(line.split(" ", -1));
      UnaryOperator<String> value = option -> words.get(words.indexOf(option) + 1);
      for (int i = 0; i < words.size(); i++) {
        if (List.of("--topic", "--group").contains(words.get(i))) {
          bindings.add(
              new AclBinding(
                  new ResourcePattern(
                      ResourceType.fromString(words.get(i).substring(2)),
                      words.get(i + 1),
                      PatternType.fromString(
                          value.apply("--resource-pattern-type").toUpperCase(Locale.ROOT))),
                  new AccessControlEntry(
                      value.apply("--allow-principal"),
                      "*",
                      AclOperation.fromString(value.apply("--operation")),
                      AclPermissionType.ALLOW)));
        }
      }
    }
    try (Admin admin = Admin.create(connection("admin").kafkaSettings(Map.of()))) {
      admin.createAcls(bindings).all().get();
      Launched.until(
          () ->
              admin
                  .describeAcls(AclBindingFilter.ANY)
                  .values()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .containsAll(bindings));
    }
  }

  @AfterAll
  static void stop() {
    registry.close();
    broker.close();
  }

  /** The bytes of all that a topic holds, as text. */
  private static String read(String user, String topic) {
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(
            connection(user).kafkaSettings(Map.of()),
            new StringDeserializer(),
            new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      StringBuilder text = new StringBuilder();
      while (partitions.stream()
          .anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
        consumer
            .poll(Duration.ofMillis(100))
            .forEach(record -> text.append(new String(record.value(), ISO_8859_1)));
      }
      consumer.close(CloseOptions.timeout(Duration.ZERO));
      return text.toString();
    }
  }

  private static void assertCannotWrite(String user, Stream<String> topics) {
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            connection(user).kafkaSettings(Map.of("enable.idempotence", false)),
            new StringSerializer(),
            new ByteArraySerializer())) {
      topics.forEach(
          topic ->
              assertThatThrownBy(
                      () -> producer.send(new ProducerRecord<>(topic, "r", new byte[1])).get(),
                      topic)
                  .hasCauseInstanceOf(TopicAuthorizationException.class));
    }
  }

  @Test
  void theResultIsThatOfAnOpenMarketAndTheForgeriesAreSetAside() throws Exception {
    ResumeTest.assertSameTables(path.resolve("out"), Played.study(market("open")).out());
    assertThat(
            Invocation.of("log", path.resolve("out"), "--kind", "Undecodable")
                .exits(0)
                .out()
                .lines())
        .hasSize(2)
        .allMatch(line -> line.contains("in the name of B"));
    Invocation.of("verify", market, path.resolve("out")).exits(0);
    Invocation.of(
            "replay",
            path.resolve("out"),
            "--recompute",
            "--scenario",
            market,
            "--out",
            path.resolve("again"))
        .exits(0);
  }

  @Test
  void aRivalCannotReadItsBidsCutsDispatchStatementOrReports() {
    for (Topic topic : OWN) {
      String own = Routes.own("B", topic);
      assertThatThrownBy(() -> read("A", own), own).isInstanceOf(TopicAuthorizationException.class);
    }
    assertThat(List.of(Topic.BIDS, Topic.CUTS, Topic.SCHEDULES))
        .allSatisfy(topic -> assertThat(read("recorder", Routes.own("B", topic))).contains(UNIT));
  }

  @Test
  void noGencoCanReadTheWorkersTasksAndThePrivateOneReadsNothingOfItsRival() {
    for (Topic topic :
        List.of(Topic.SUBPROBLEMS, Topic.RESULTS, Topic.DISPATCH_TASKS, Topic.DISPATCH_RESULTS)) {
      assertThatThrownBy(() -> read("A", topic.kafkaName()))
          .isInstanceOf(TopicAuthorizationException.class);
    }
    for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.RUNS))) {
      assertThatThrownBy(() -> read("B", topic.kafkaName()))
          .isInstanceOf(TopicAuthorizationException.class);
    }
  }

  @Test
  void noGencoCanWriteAsARivalTheIsoOrAWorker() {
    assertCannotWrite(
        "A",
        Stream.concat(
            OWN.stream().map(topic -> Routes.own("B", topic)),
            Arrays.stream(Topic.values())
                .filter(topic -> !Routes.FROM_GENCO.contains(topic))
                .map(Topic::kafkaName)));
    assertCannotWrite(
        "B",
        Stream.concat(
            Routes.TO_GENCO.stream().map(topic -> Routes.own("B", topic)),
            Arrays.stream(Topic.values()).map(Topic::kafkaName)));
  }

  @Test
  void theSharedTopicsHoldNothingOfItsUnitAndNoMessageForIt() throws IOException {
    assertThat(Topic.values())
        .allSatisfy(topic -> assertThat(read("admin", topic.kafkaName())).doesNotContain(UNIT));
    assertThat(read("admin", "spuc.bids")).contains("Coal");
    assertThat(LogReader.read(path.resolve("out")))
        .filteredOn(
            entry ->
                entry.message().sender().equals("B") || "B".equals(entry.message().recipient()))
        .isNotEmpty()
        .allMatch(entry -> entry.topic().startsWith("spuc.genco.B-"));
  }

  @Test
  void aRecorderThatMayOnlyReadAsksForNoProducerId() throws Exception {
    long before = BrokerCounts.requests("InitProducerId");
    try (Roles roles = new Roles()) {
      roles.start("record", "--run", "r", "--out", path.resolve("later"), as("recorder")).exits(0);
    }
    assertThat(BrokerCounts.requests("InitProducerId")).isPositive().isEqualTo(before);
  }

  @Test
  void aRoleThatLacksAPermissionIsToldSo() throws Exception {
    try (Roles roles = new Roles()) {
      assertThat(roles.start("genco", market, "--id", "B", "--run", "r", as("A")).exits(1).err())
          .contains("spuc.genco.B-", "spuc acls");
    }
  }

  /** A worker would otherwise set aside every task, as one that fits no grid. */
  @Test
  void aTopicThatMayBeSeenButNotReadIsNotTakenForEmpty() throws Exception {
    allow(
        "kafka-acls.sh --allow-principal User:blind --operation Describe --topic spuc."
            + " --resource-pattern-type prefixed");

    try (Cluster cluster = new Cluster(connection("blind"), notice -> {})) {
      assertThatThrownBy(
              () ->
                  cluster.history("r").search(Topic.GRID, messages -> messages.stream().findAny()))
          .hasMessageContainingAll("spuc.grid", "spuc acls");
    }
  }
}
