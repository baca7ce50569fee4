package org.spuc.simulator.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.spuc.protocol.registry.RegistryClient;

/**
 * A schema registry on loopback, with the part of Confluent's REST API that its clients use for
 * Avro.
 */
public final class EmbeddedRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int LARGEST_REQUEST_BYTES = 1 << 20;

  /** An error with one of Confluent's codes, whose first three digits are the HTTP status. */
  private static final class Refusal extends Exception {
    private final int code;

    Refusal(int code, String message) {
      super(
          message,
          /* cause= */ null,
          /* enableSuppression= */ false,
          /* writableStackTrace= */ false);
      this.code = code;
    }
  }

  private final SchemaStore store;
  private final HttpServer server;

  /** Starts it on the schemas in a file. Port 0 is any free one. */
  public EmbeddedRegistry(Path file, int port) throws IOException {
    store = new SchemaStore(file);
    // Without TCP_NODELAY, each response waits 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(new InetSocketAddress(EmbeddedBroker.loopback(), port), 0);
    } catch (BindException e) {
      throw new IOException("cannot listen on port " + port + ": " + e.getMessage(), e);
    }
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://" + EmbeddedBroker.LOOPBACK + ":" + server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = 200;
      Object answer;
      try {
        answer = route(exchange);
      } catch (Refusal refusal) {
        status = Integer.parseInt(String.valueOf(refusal.code).substring(0, 3));
        answer =
            Map.of("error_code", refusal.code, "message", String.valueOf(refusal.getMessage()));
      }
      byte[] body = JSON.writeValueAsBytes(answer);
      exchange.getResponseHeaders().set("Content-Type", RegistryClient.MEDIA_TYPE);
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Object route(HttpExchange exchange) throws IOException, Refusal {
    List<String> path =
        Arrays.stream(exchange.getRequestURI().getRawPath().split("/", -1))
            .filter(part -> !part.isEmpty())
            .map(part -> URLDecoder.decode(part, UTF_8))
            .toList();
    // The parts of the path that name a subject, an id or a version become "*", so that the switch
    // can match what is left.
    List<String> shape = new ArrayList<>(path);
    List<Integer> variableParts = path.indexOf("subjects") == 0 ? List.of(1, 3) : List.of(2);
    for (int i : variableParts) {
      if (i < shape.size()) {
        shape.set(i, "*");
      }
    }
    return switch (exchange.getRequestMethod() + " " + String.join("/", shape)) {
      case "GET " -> Map.of();
      case "GET config" -> Map.of("compatibilityLevel", "BACKWARD");
      case "GET schemas/types" -> List.of("AVRO");
      case "GET schemas/ids/*" ->
          Map.of(
              "schema",
              store.all().stream()
                  .filter(version -> String.valueOf(version.id()).equals(path.get(2)))
                  .findFirst()
                  .orElseThrow(() -> new Refusal(40403, "Schema not found"))
                  .schema()
                  .toString());
      case "GET subjects" ->
          store.all().stream().map(SchemaStore.Version::subject).distinct().sorted().toList();
      case "GET subjects/*/versions" ->
          versions(path.get(1)).stream().map(SchemaStore.Version::version).toList();
      case "GET subjects/*/versions/*" -> SchemaStore.json(version(path.get(1), path.get(3)));
      case "GET subjects/*/versions/*/schema" ->
          JSON.readTree(version(path.get(1), path.get(3)).schema().toString());
      case "POST subjects/*" -> lookUp(path.get(1), schema(exchange));
      case "POST subjects/*/versions" ->
          SchemaStore.json(
              store
                  .register(path.get(1), schema(exchange))
                  .orElseThrow(
                      () ->
                          new Refusal(
                              409,
                              "Schema being registered is incompatible with an earlier schema")));
      default -> throw new Refusal(404, "Not found");
    };
  }

  private Object lookUp(String subject, Schema schema) throws Refusal {
    versions(subject);
    return SchemaStore.json(
        store.find(subject, schema).orElseThrow(() -> new Refusal(40403, "Schema not found")));
  }

  private List<SchemaStore.Version> versions(String subject) throws Refusal {
    List<SchemaStore.Version> versions = store.of(subject);
    if (versions.isEmpty()) {
      throw new Refusal(40401, "Subject not found");
    }
    return versions;
  }

  private SchemaStore.Version version(String subject, String number) throws Refusal {
    List<SchemaStore.Version> versions = versions(subject);
    String wanted =
        number.equals("latest") || number.equals("-1") ? String.valueOf(versions.size()) : number;
    return versions.stream()
        .filter(version -> String.valueOf(version.version()).equals(wanted))
        .findFirst()
        .orElseThrow(() -> new Refusal(40402, "Version not found"));
  }

  private static Schema schema(HttpExchange exchange) throws IOException, Refusal {
    try {
      return new Schema.Parser()
          .parse(
              JSON.readTree(exchange.getRequestBody().readNBytes(LARGEST_REQUEST_BYTES))
                  .path("schema")
                  .asText());
    } catch (JsonProcessingException | RuntimeException e) {
      throw new Refusal(42201, "Invalid schema");
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
