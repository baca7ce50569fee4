package org.spuc.protocol.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spuc.protocol.ClusterException;
import org.spuc.protocol.Connection;

/** The client against a registry that speaks TLS and wants the client's certificate. */
class RegistryTlsTest {
  private static final String PASSWORD = "Tr0ub4dor";

  @TempDir static Path path;
  private static Path serverStore;
  private static Path clientStore;
  private static HttpsServer server;

  private static Path selfSigned(String name, String address) throws Exception {
    Path store = path.resolve(name + ".p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD,
                "-dname",
                "CN=" + name,
                "-ext",
                "san=ip:" + address)
            .redirectErrorStream(true)
            .start();
    String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    assertThat(keytool.waitFor()).as(said).isZero();
    return store;
  }

  private static KeyStore opened(Path store) throws Exception {
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }

  private static HttpsServer serve(Path own) throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(opened(own), PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(opened(clientStore));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    HttpsServer https =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    https.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters parameters) {
            SSLParameters mutual = context.getDefaultSSLParameters();
            mutual.setNeedClientAuth(true);
            parameters.setSSLParameters(mutual);
          }
        });
    https.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("{\"id\":7,\"schema\":\"s\"}".getBytes(UTF_8));
          exchange.close();
        });
    https.start();
    return https;
  }

  @BeforeAll
  static void start() throws Exception {
    serverStore = selfSigned("registry", "127.0.0.1");
    clientStore = selfSigned("client", "127.0.0.2");
    server = serve(serverStore);
  }

  @AfterAll
  static void stop() {
    server.stop(0);
  }

  private static Map<String, String> settings(Path trusted, Path own) {
    Map<String, String> settings = new HashMap<>();
    settings.put("schema.registry.ssl.truststore.location", trusted.toString());
    settings.put("schema.registry.ssl.truststore.password", PASSWORD);
    if (own != null) {
      settings.put("schema.registry.ssl.keystore.location", own.toString());
      settings.put("schema.registry.ssl.keystore.password", PASSWORD);
    }
    return settings;
  }

  private static RegistryClient client(HttpsServer of, Map<String, String> settings) {
    String url = "https://127.0.0.1:" + of.getAddress().getPort();
    return new RegistryClient(
        new Connection("unused:1", url, settings, Duration.ofMillis(300)), notice -> {});
  }

  private static void assertFails(HttpsServer of, Map<String, String> settings, String... words) {
    assertThatThrownBy(() -> client(of, settings).schema(7))
        .isInstanceOf(ClusterException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining(PASSWORD);
  }

  @Test
  void withBothStoresItRegistersAndReads() {
    RegistryClient client = client(server, settings(serverStore, clientStore));

    assertThat(client.register("s", "\"int\"")).isEqualTo(7);
    assertThat(client.schema(7)).contains("s");
  }

  @Test
  void aCertificateThatIsNotTrustedIsRefused() {
    assertFails(server, Map.of(), "cannot reach the schema registry", "certif");
    assertFails(server, settings(clientStore, clientStore), "cannot reach the schema registry");
  }

  @Test
  void aTrustedCertificateForAnotherAddressIsRefused() throws Exception {
    HttpsServer misnamed = serve(clientStore);
    try {
      assertFails(
          misnamed, settings(clientStore, clientStore), "No subject alternative names matching");
    } finally {
      misnamed.stop(0);
    }
  }

  @Test
  void aClientWithoutItsCertificateGetsNoAnswer() {
    assertFails(server, settings(serverStore, null), "cannot reach the schema registry");
  }

  @Test
  void aStoreThatCannotBeOpenedIsNamed() {
    Map<String, String> wrongPassword = settings(serverStore, clientStore);
    wrongPassword.put("schema.registry.ssl.keystore.password", PASSWORD + "x");

    assertFails(server, wrongPassword, "schema.registry.ssl.", "password");
    assertFails(server, settings(path.resolve("absent.p12"), null), "absent.p12");
  }
}
