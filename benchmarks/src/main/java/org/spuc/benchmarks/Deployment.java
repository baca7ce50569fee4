package org.spuc.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spuc.protocol.Connection;

/**
 * A broker and each role of one run as processes of their own, which can be killed and started
 * again.
 */
final class Deployment implements AutoCloseable {
  private final Path folder;
  private final List<Object> addresses;
  private final Map<String, ProcessBuilder> commands = new LinkedHashMap<>();
  private final Map<String, Process> processes = new HashMap<>();
  final Connection connection;

  /** Starts the broker. Each process writes what it says to a file in the folder. */
  Deployment(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    int port;
    int registryPort;
    try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = one.getLocalPort();
      registryPort = other.getLocalPort();
    }
    connection =
        new Connection(
            "127.0.0.1:" + port,
            "http://127.0.0.1:" + registryPort,
            Map.of(),
            Duration.ofMinutes(5));
    addresses =
        List.of(
            "--bootstrap-server",
            connection.bootstrapServers(),
            "--schema-registry",
            connection.registryUrl(),
            "--connect-timeout",
            connection.patience().toSeconds());
    launch(
        "broker",
        "broker",
        "--dir",
        folder.resolve("broker"),
        "--port",
        port,
        "--registry-port",
        registryPort);
  }

  void start(String name, Object... arguments) throws IOException {
    launch(name, Stream.concat(Arrays.stream(arguments), addresses.stream()).toArray());
  }

  private void launch(String name, Object... arguments) throws IOException {
    ProcessBuilder command =
        Launcher.TODAY
            .command(arguments)
            .redirectError(ProcessBuilder.Redirect.PIPE)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(output(name).toFile()));
    commands.put(name, command);
    processes.put(name, command.start());
  }

  private Path output(String name) {
    return folder.resolve(name + ".txt");
  }

  List<String> names() {
    return List.copyOf(commands.keySet());
  }

  boolean runs(String name) {
    return requireNonNull(processes.get(name)).isAlive();
  }

  /** Sends SIGKILL, and starts the same command again. */
  void killAndRestart(String name) throws IOException {
    kill(requireNonNull(processes.get(name)));
    processes.put(name, requireNonNull(commands.get(name)).start());
  }

  private static void kill(Process process) {
    process.destroyForcibly().onExit().join();
  }

  /** Fails if a process has failed by itself. */
  void requireHealthy() throws IOException {
    for (String name : names()) {
      Process process = requireNonNull(processes.get(name));
      if (!process.isAlive() && process.exitValue() != 0) {
        throw new IllegalStateException(name + " exited with " + process.exitValue() + lastWords());
      }
    }
  }

  /** The last lines of every process. */
  String lastWords() throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names()) {
      List<String> lines = Files.readAllLines(output(name));
      lines
          .subList(Math.max(0, lines.size() - 5), lines.size())
          .forEach(line -> text.append("\n" + name + ": " + line));
    }
    return text.toString();
  }

  @Override
  public void close() {
    processes.values().forEach(Deployment::kill);
  }
}
