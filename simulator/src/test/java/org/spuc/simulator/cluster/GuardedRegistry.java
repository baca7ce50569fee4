package org.spuc.simulator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.function.Predicate;

/** Stands before a registry, and denies requests in the words of Karapace's access control. */
final class GuardedRegistry implements AutoCloseable {
  private final HttpServer server;

  /** A request is judged by its method and path, such as {@code GET /schemas/ids/1}. */
  GuardedRegistry(String registry, Predicate<String> denied) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getRawPath();
          if (denied.test(exchange.getRequestMethod() + " " + path)) {
            int code = path.startsWith("/schemas/") ? 40403 : 40401;
            answer(exchange, 404, ("{\"error_code\":" + code + "}").getBytes(UTF_8));
          } else {
            pass(exchange, URI.create(registry + path));
          }
        });
    server.start();
  }

  private static void pass(HttpExchange exchange, URI to) throws IOException {
    HttpURLConnection http = (HttpURLConnection) to.toURL().openConnection();
    if (exchange.getRequestMethod().equals("POST")) {
      http.setDoOutput(true);
      exchange.getRequestBody().transferTo(http.getOutputStream());
    }
    int status = http.getResponseCode();
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      answer(exchange, status, in.readAllBytes());
    }
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.getRequestBody().readAllBytes();
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
