package org.spuc.protocol.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.protocol.ClusterException;
import org.spuc.protocol.Connection;

/** The client against a server that gives the answers of Confluent's REST reference. */
class RegistryClientTest {
  private final Deque<String> answers = new ArrayDeque<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              exchange.getRequestMethod()
                  + " "
                  + exchange.getRequestURI()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization")
                  + " "
                  + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          String answer = answers.size() > 1 ? answers.remove() : answers.element();
          exchange.sendResponseHeaders(Integer.parseInt(answer.substring(0, 3)), 0);
          exchange.getResponseBody().write(answer.substring(4).getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private RegistryClient client(String userInfo, Map<String, String> settings, String... script) {
    answers.addAll(List.of(script));
    String url =
        "http://" + userInfo + "127.0.0.1:" + server.getAddress().getPort() + "/apis/ccompat/v7/";
    return new RegistryClient(
        new Connection("unused:1", url, settings, Duration.ofSeconds(1)), notice -> {});
  }

  @Test
  void itRegistersUnderAPathPrefixWithBasicAuthenticationAndRetries() {
    RegistryClient client =
        client(
            "",
            Map.of("basic.auth.user.info", "Aladdin:open sesame"),
            "503 busy",
            "429 {}",
            "500 {\"error_code\":50003}",
            "200 {\"id\":7}");

    assertThat(client.register("spuc.bids-value", "\"int\"")).isEqualTo(7);
    assertThat(requests)
        .hasSize(4)
        .containsOnly(
            "POST /apis/ccompat/v7/subjects/spuc.bids-value/versions Basic"
                + " QWxhZGRpbjpvcGVuIHNlc2FtZQ== {\"schema\":\"\\\"int\\\"\"}");
  }

  @Test
  void aClientThatMayNotWriteLooksTheSchemaUp() {
    assertThat(
            client("", Map.of(), "403 {\"error_code\":40301}", "200 {\"id\":3}")
                .register("s", "\"int\""))
        .isEqualTo(3);
    assertThat(requests.get(1)).startsWith("POST /apis/ccompat/v7/subjects/s ");
  }

  @Test
  void karapacesDenialOfARegistrationLeadsToALookUpToo() {
    assertThat(
            client("", Map.of(), "404 {\"error_code\":40401}", "200 {\"id\":3}")
                .register("s", "\"int\""))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "404 <html>Not found</html>",
        "404 {\"error_code\":404}",
        "200 <html>Welcome</html>"
      })
  void anAnswerFromSomethingElseThanARegistryIsNotAnUnknownId(String answer) {
    assertThatThrownBy(() -> client("", Map.of(), answer).schema(9))
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining("check that this is the URL");
  }

  @Test
  void ofSeveralAddressesItKeepsToTheOneThatAnswersWithThatOnesLogin() {
    answers.addAll(List.of("503 {}", "200 {\"schema\":\"s\"}"));
    String host = "127.0.0.1:" + server.getAddress().getPort();
    Connection both =
        new Connection(
            "unused:1",
            "http://a:x,y@" + host + "/one, http://b:z@" + host + "/two",
            Map.of(),
            Duration.ofSeconds(1));
    RegistryClient client = new RegistryClient(both, notice -> {});
    assertThat(client.schema(1)).contains("s");
    assertThat(client.schema(2)).contains("s");
    assertThat(requests)
        .containsExactly(
            "GET /one/schemas/ids/1 Basic YTp4LHk= ",
            "GET /two/schemas/ids/1 Basic Yjp6 ",
            "GET /two/schemas/ids/2 Basic Yjp6 ");
    assertThat(both.publicRegistryUrl())
        .isEqualTo("http://" + host + "/one,http://" + host + "/two");
  }

  @Test
  void anUnknownIdIsNoError() {
    assertThat(client("", Map.of(), "404 {\"error_code\":40403}").schema(9)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "409 {\"message\":\"incompatible\"}|HTTP 409, incompatible",
        "401 <html>|basic.auth.user.info",
        "503 {}|cannot reach"
      })
  void anErrorIsExplainedWithoutThePassword(String answer, String explanation) {
    assertThatThrownBy(() -> client("me:hunter%402@", Map.of(), answer).register("s", "\"int\""))
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining(explanation)
        .hasMessageNotContaining("hunter");
    assertThat(requests.get(0))
        .contains(Base64.getEncoder().encodeToString("me:hunter@2".getBytes(UTF_8)));
  }
}
