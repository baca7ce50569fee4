package org.spuc.simulator.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
import org.spuc.protocol.Connection;
import org.spuc.simulator.broker.EmbeddedBroker;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;

/**
 * A broker with SASL and Kafka's own authoriser, and a registry. Only "admin" starts with rights.
 */
final class AuthorisingCluster implements AutoCloseable {
  private final Path path;
  private final EmbeddedBroker broker;
  private final EmbeddedRegistry registry;

  AuthorisingCluster(Path path, List<String> users) throws IOException {
    this.path = path;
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
                    + Stream.concat(Stream.of("admin"), users.stream())
                        .map(user -> " user_" + user + "=\"pw" + user + '"')
                        .collect(Collectors.joining())
                    + ";",
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:admin;User:ANONYMOUS"));
    registry = new EmbeddedRegistry(path.resolve("schemas.json"), 0);
  }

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

  Connection connection(String user) {
    return new Connection(
        broker.bootstrapServer(), registry.url(), login(user), Duration.ofSeconds(30));
  }

  List<Object> as(String user) {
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

  /** Does what the script's calls of kafka-acls.sh do. */
  void allow(String script) throws Exception {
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

  /** The bytes of all that a topic holds, as text. */
  String read(String user, String topic) {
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

  void assertCannotWrite(String user, Stream<String> topics) {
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

  @Override
  public void close() {
    registry.close();
    broker.close();
  }
}
