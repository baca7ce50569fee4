package org.spuc.simulator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The spuc command in a JVM of its own. Closing kills it if it is still there. */
public final class Launched implements AutoCloseable {
  /** The status after {@link #interrupt}, which sends SIGTERM. */
  public static final int STOPPED = 143;

  private static final Duration PATIENCE = Duration.ofSeconds(150);

  private final Process process;
  private final Path output;

  /**
   * Starts a program, with both its streams going to a file in the folder, which is also its temp
   * folder.
   */
  public Launched(Path folder, List<String> command) {
    try {
      output = Files.createTempFile(Files.createDirectories(folder), "output", ".txt");
      process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Launched spuc(Path folder, Object... arguments) {
    return spucWith(List.of(), folder, arguments);
  }

  /** The same with further options for the JVM. */
  public static Launched spucWith(List<String> options, Path folder, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx512m",
                "-Djava.io.tmpdir=" + folder,
                "-Dspuc.cache=" + System.getProperty("spuc.cache"),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.add("org.spuc.simulator.cli.Main");
    Arrays.stream(arguments)
        .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
        .forEach(each -> command.add(each.toString()));
    return new Launched(folder, command);
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for the end, and asserts its status. */
  public Launched exits(int status) throws InterruptedException {
    boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    close();
    assertThat(ended).as("ended in time; it said:%n%s", output()).isTrue();
    assertThat(process.exitValue()).as("exit status; it said:%n%s", output()).isEqualTo(status);
    return this;
  }

  /** Waits until it has printed the text. */
  public Launched says(String text) throws InterruptedException {
    until(() -> output().contains(text) || !process.isAlive());
    assertThat(output()).contains(text);
    return this;
  }

  /** Waits for a condition, though not for ever. */
  public static void until(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("the wait ended in time").isLessThan(deadline);
      Thread.sleep(20);
    }
  }

  /** Asks it to stop, which the JVM takes as it takes Ctrl-C. */
  public void interrupt() {
    process.destroy();
  }

  /** As kill -9 does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
