package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.results.ResultFiles;
import org.spuc.results.log.LogFile;
import org.spuc.simulator.broker.EmbeddedBroker;
import org.spuc.simulator.broker.EmbeddedRegistry;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Launched;
import org.spuc.testing.Folder;

/** A real broker whose one client listener needs both TLS and a SASL login. */
class SecuredClusterTest {
  private static final String SECRET = "Tr0ub4dor";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ann\" password=";

  @TempDir static Path path;
  private static EmbeddedBroker broker;
  private static EmbeddedRegistry registry;
  private static Map<String, String> trust;

  @BeforeAll
  static void start() throws Exception {
    String store = path.resolve("broker.p12").toString();
    new Launched(
            path,
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-keystore",
                store,
                "-storepass",
                SECRET,
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1"))
        .exits(0);
    trust = Map.of("ssl.truststore.location", store, "ssl.truststore.password", SECRET);
    Map<String, String> settings = new HashMap<>(trust);
    settings.putAll(
        Map.of(
            "listener.security.protocol.map",
            "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
            "ssl.keystore.location",
            store,
            "ssl.keystore.password",
            SECRET,
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.clients.plain.sasl.jaas.config",
            LOGIN + '"' + SECRET + "\" user_ann=\"" + SECRET + "\";"));
    broker = EmbeddedBroker.start(path.resolve("kafka"), 0, settings);
    registry = new EmbeddedRegistry(path.resolve("schemas.json"), 0);
  }

  @AfterAll
  static void stop() {
    registry.close();
    broker.close();
  }

  private static Launched run(String name, String password) {
    Folder folder =
        Folder.triangle(path.resolve(name))
            .file(
                "client.properties",
                "security.protocol=SASL_SSL\nsasl.mechanism=PLAIN\nsasl.jaas.config="
                    + LOGIN
                    + password
                    + "\nbasic.auth.user.info=ann:"
                    + SECRET
                    + "\n"
                    + trust.entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\n")));
    return Launched.spuc(
        folder.path(),
        "run",
        ".",
        "--out",
        "out",
        "--verbose",
        "--kafka-config",
        "client.properties",
        "--bootstrap-server",
        broker.bootstrapServer(),
        "--schema-registry",
        registry.url().replace("//", "//ann:" + SECRET + "@"));
  }

  @Test
  void aRunLogsInAndItsSecretsReachNeitherItsOutputNorItsResult() throws Exception {
    assertThat(run("good", '"' + SECRET + "\";").exits(0).output())
        .contains("Status: secure", "SASL_SSL")
        .doesNotContain(SECRET);

    Folder out = new Folder(path.resolve("good/out"));
    assertThat(ResultFiles.OF_RUN)
        .filteredOn(name -> !name.equals(LogFile.NAME))
        .allSatisfy(name -> assertThat(out.text(name)).doesNotContain(SECRET));
    assertThat(Invocation.of("log", out).exits(0).out()).doesNotContain(SECRET);
  }

  @Test
  void aWrongPasswordIsRefusedAndNotShown() throws Exception {
    assertThat(run("wrong", "\"" + SECRET + "x\";").exits(1).output())
        .contains("error: Kafka at", "Authentication failed")
        .doesNotContain(SECRET);
  }

  @Test
  void aMalformedLoginIsNotQuoted() throws Exception {
    assertThat(run("malformed", "x " + SECRET + ";").exits(1).output())
        .contains("error: cannot connect")
        .doesNotContain(SECRET);
  }
}
