package org.spuc.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spuc.simulator.stress.MemoryWatch;
import org.spuc.text.Folders;
import org.spuc.text.SummaryFile;
import org.spuc.text.Words;

/**
 * The surroundings of one benchmark: a scratch folder, the public data, and {@code bin/spuc}, which
 * is launched as users launch it.
 */
final class Bench implements AutoCloseable {
  /** A command's wall time from launch to exit, its peak resident memory, and its result folder. */
  record Measured(double seconds, long megabytes, Path out) {
    JsonNode summary() {
      return SummaryFile.read(out);
    }

    String outcome() {
      return summary().path("status").asText()
          + ", "
          + Words.count(summary().path("rebids").asInt(), "rebid");
    }

    double stage(String name) {
      return summary().path("seconds").path(name).asDouble();
    }
  }

  private final Path scratch;
  private int folders;

  Bench() throws IOException {
    scratch = Files.createTempDirectory("spuc-benchmarks-");
  }

  Path data(String name) throws IOException {
    return Path.of(System.getProperty("spuc.data"), name).toRealPath();
  }

  Path newFolder() {
    return scratch.resolve(String.valueOf(++folders));
  }

  ProcessBuilder spuc(Object... arguments) {
    return new ProcessBuilder(
            Stream.concat(Stream.of("bin/spuc"), Arrays.stream(arguments).map(Object::toString))
                .toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Runs a command that writes a folder. */
  Measured measure(Object... arguments) throws IOException, InterruptedException {
    Path out = newFolder();
    long startedAt = System.nanoTime();
    Process process =
        spuc(Stream.concat(Arrays.stream(arguments), Stream.of("--out", out, "--quiet")).toArray())
            .start();
    try (MemoryWatch memory = new MemoryWatch(process.toHandle())) {
      succeed(process, arguments);
      return new Measured((System.nanoTime() - startedAt) / 1e9, memory.peakMegabytes(), out);
    }
  }

  /**
   * Runs a market several times and returns the run with the median time. Its result must pass
   * {@code verify}.
   */
  Measured solve(int times, String command, Path scenario, Object... options)
      throws IOException, InterruptedException {
    List<Measured> runs = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      runs.add(
          measure(Stream.concat(Stream.of(command, scenario), Arrays.stream(options)).toArray()));
    }
    Measured median =
        runs.stream().sorted(Comparator.comparingDouble(Measured::seconds)).toList().get(times / 2);
    succeed(spuc("verify", scenario, median.out(), "--quiet").start(), "verify", scenario);
    return median;
  }

  private static void succeed(Process process, Object... arguments) throws InterruptedException {
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          "spuc " + Arrays.toString(arguments) + " exited with " + process.exitValue());
    }
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static void header(String... names) {
    row((Object[]) names);
    System.out.println("|---".repeat(names.length) + "|");
  }

  /** Prints one row of a Markdown table. A Double is printed with two decimals. */
  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? Words.number(number, 2) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  @Override
  public void close() {
    Folders.deleteOwn(scratch);
  }
}
