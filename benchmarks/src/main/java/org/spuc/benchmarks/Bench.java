package org.spuc.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.results.ResultFiles;
import org.spuc.simulator.stress.MemoryWatch;
import org.spuc.text.Folders;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;

/**
 * The surroundings of one benchmark: a scratch folder, the public data, and {@code bin/spuc}, which
 * is launched as users launch it.
 */
final class Bench implements AutoCloseable {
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

  /**
   * Chooses the full size, unless SPUC_SMALL asks for a quick trial of the benchmarks themselves.
   */
  static <T> T sized(T full, T small) {
    return System.getenv().getOrDefault("SPUC_SMALL", "").isEmpty() ? full : small;
  }

  /** The file of one of UnitCommitment.jl's cases. */
  Path publishedCase(String name) throws IOException {
    return data("data/unitcommitment-jl/" + name + "-2017-02-01.json.gz");
  }

  /** Runs today's {@code import} or {@code generate}, and returns the scenario's folder. */
  Path scenario(Object... arguments) throws IOException, InterruptedException {
    return measure(Launcher.TODAY, arguments).out();
  }

  /** Runs a command that writes a folder. */
  Measured measure(Launcher spuc, Object... arguments) throws IOException, InterruptedException {
    Path out = newFolder();
    ProcessBuilder command =
        spuc.command(
            Stream.concat(Arrays.stream(arguments), Stream.of("--out", out, "--quiet")).toArray());
    long startedAt = System.nanoTime();
    Process process = command.start();
    try (MemoryWatch memory = new MemoryWatch(process.toHandle())) {
      Launcher.succeed(command, process);
      return new Measured((System.nanoTime() - startedAt) / 1e9, memory.peakMegabytes(), out);
    }
  }

  /** Solves a market once. Its result must pass today's {@code verify}. */
  Measured solve(Launcher spuc, String command, Path scenario, Object... options)
      throws IOException, InterruptedException {
    Measured run =
        measure(
            spuc, Stream.concat(Stream.of(command, scenario), Arrays.stream(options)).toArray());
    verify(
        scenario,
        run.out(),
        IntStream.range(1, options.length)
            .filter(i -> options[i - 1].equals("--set"))
            .mapToObj(i -> "--set=" + options[i])
            .toArray());
    return run;
  }

  /** Fails unless the result passes today's {@code verify}. */
  static void verify(Path scenario, Path result, Object... options)
      throws IOException, InterruptedException {
    Launcher.succeed(
        Launcher.TODAY
            .command(
                Stream.concat(
                        Stream.of("verify", scenario, result, "--quiet"), Arrays.stream(options))
                    .toArray())
            .redirectOutput(ProcessBuilder.Redirect.INHERIT));
  }

  /** Solves a market several times, and returns the run with the median time. */
  Measured solve(int times, String command, Path scenario, Object... options)
      throws IOException, InterruptedException {
    List<Measured> runs = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      runs.add(solve(Launcher.TODAY, command, scenario, options));
    }
    return runs.stream()
        .sorted(Comparator.comparingDouble(Measured::seconds))
        .toList()
        .get(times / 2);
  }

  /** Writes the result of a market that ran in this JVM, and returns its folder. */
  Path write(ResultFiles result) throws IOException {
    Path out = newFolder();
    result.writeTo(OutputFolder.forResult(out, ResultFiles.OF_RUN), Map.of());
    return out;
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static void figure(String name, double value, int decimals) {
    System.out.println("\n" + name + ": " + Words.number(value, decimals));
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
