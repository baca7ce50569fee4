package org.spuc.protocol.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.ClusterException;
import org.spuc.protocol.Connection;

/** The part of Confluent's schema registry REST API that sending and receiving need. */
public final class RegistryClient {
  public static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int REQUEST_TIMEOUT_MS = 10_000;
  private static final long LONGEST_PAUSE_MS = 1000;

  // Confluent's error codes. Karapace also gives the first two to a client that it denies.
  private static final int NO_SUBJECT = 40401;
  private static final int NO_SCHEMA = 40403;
  private static final int READ_ONLY = 42205;

  private final Connection connection;
  private final List<Connection.RegistryAddress> addresses;
  private final @Nullable SSLSocketFactory tls;
  private final Consumer<String> notices;

  /** The address that is tried first, which is the last that answered. */
  private volatile int preferred;

  private record Response(int status, JsonNode body) {
    boolean passing() {
      return status >= 500 || status == 408 || status == 429;
    }

    int code() {
      return body.path("error_code").asInt();
    }

    String error() {
      return "HTTP " + status + (body.has("message") ? ", " + body.path("message").asText() : "");
    }
  }

  public RegistryClient(Connection connection, Consumer<String> notices) {
    this.connection = connection;
    this.notices = notices;
    addresses = connection.registryAddresses();
    tls = RegistryTls.socketFactory(connection);
  }

  private Optional<String> authorization(Connection.RegistryAddress address) {
    Map<String, String> settings = connection.settings();
    return address
        .userInfo()
        .map(info -> URLDecoder.decode(info.replace("+", "%2B"), UTF_8))
        .or(() -> Optional.ofNullable(settings.get("schema.registry.basic.auth.user.info")))
        .or(() -> Optional.ofNullable(settings.get("basic.auth.user.info")))
        .map(info -> "Basic " + Base64.getEncoder().encodeToString(info.getBytes(UTF_8)));
  }

  /** The id of a schema under a subject, which is registered if it is new. */
  public int register(String subject, String schema) {
    String path = path(subject);
    String request = JSON.createObjectNode().put("schema", schema).toString();
    Response response = call(path + "/versions", request);
    if (response.status() == 403 || response.code() == NO_SUBJECT || response.code() == READ_ONLY) {
      // A reader, or a registry in read-only mode, can still look up what is registered.
      Response found = call(path, request);
      response = found.status() == 200 ? found : response;
    }
    if (response.status() != 200 || !response.body().path("id").isInt()) {
      throw refusal("to register subject " + subject, response);
    }
    return response.body().path("id").asInt();
  }

  private static String path(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8);
  }

  /** Whether the registry says that it has no such subject, or that this client may not see it. */
  public boolean hides(String subject) {
    Response response = call(path(subject) + "/versions/latest", null);
    return response.status() == 403 || response.code() == NO_SUBJECT;
  }

  /**
   * The text of the schema with this id; empty if the registry says that it has none. Any other 404
   * comes from a wrong URL.
   */
  public Optional<String> schema(int id) {
    Response response = call("/schemas/ids/" + id, null);
    if (response.status() == 404 && response.code() == NO_SCHEMA) {
      return Optional.empty();
    }
    if (response.status() != 200 || !response.body().path("schema").isTextual()) {
      throw refusal("to give schema " + id, response);
    }
    return Optional.of(response.body().path("schema").asText());
  }

  private ClusterException refusal(String what, Response response) {
    String hint =
        response.status() == 401
            ? " (set basic.auth.user.info in the --kafka-config file)"
            : response.status() == 403 || response.code() == NO_SUBJECT
                ? " (this client may lack the permission)"
                : response.status() <= 405 && response.status() != 400
                    ? " (check that this is the URL of a schema registry)"
                    : "";
    return new ClusterException(name() + " refused " + what + ": " + response.error() + hint);
  }

  /** How a message names this registry. */
  public String name() {
    return "the schema registry at " + connection.publicRegistryUrl();
  }

  private Response call(String path, @Nullable String body) {
    long deadline = System.nanoTime() + connection.patience().toNanos();
    for (long pauseMs = 50; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      try {
        return callAny(path, body);
      } catch (IOException trouble) {
        if (System.nanoTime() > deadline || trouble instanceof SSLHandshakeException) {
          throw connection.failure("cannot reach " + name(), trouble);
        }
      }
      if (pauseMs == LONGEST_PAUSE_MS * 4 / 5) {
        notices.accept("Waiting for " + name());
      }
      try {
        Thread.sleep(pauseMs);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ClusterException("interrupted while waiting for the schema registry");
      }
    }
  }

  /** Tries each address once, and fails as the last of them did. */
  private Response callAny(String path, @Nullable String body) throws IOException {
    IOException trouble = new IOException("it has no address");
    int first = preferred;
    for (int i = 0; i < addresses.size(); i++) {
      int at = (first + i) % addresses.size();
      try {
        Response response = callOnce(addresses.get(at), path, body);
        if (!response.passing()) {
          preferred = at;
          return response;
        }
        trouble = new IOException(response.error());
      } catch (IOException e) {
        trouble = e;
      }
    }
    throw trouble;
  }

  private Response callOnce(Connection.RegistryAddress address, String path, @Nullable String body)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection)
            URI.create(address.url().replaceAll("/+$", "") + path).toURL().openConnection();
    if (tls != null && http instanceof HttpsURLConnection https) {
      https.setSSLSocketFactory(tls);
    }
    http.setConnectTimeout(REQUEST_TIMEOUT_MS);
    http.setReadTimeout(REQUEST_TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
    authorization(address).ifPresent(value -> http.setRequestProperty("Authorization", value));
    if (body != null) {
      http.setDoOutput(true);
      http.setRequestProperty("Content-Type", MEDIA_TYPE);
      try (OutputStream out = http.getOutputStream()) {
        out.write(body.getBytes(UTF_8));
      }
    }
    int status = http.getResponseCode();
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      String text = in == null ? "" : new String(in.readAllBytes(), UTF_8).strip();
      return new Response(
          status, text.startsWith("{") ? JSON.readTree(text) : JSON.createObjectNode());
    }
  }
}
