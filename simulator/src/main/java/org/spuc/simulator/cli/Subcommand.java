package org.spuc.simulator.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.StrategyException;
import org.spuc.iso.RunConflictException;
import org.spuc.model.UnknownSettingException;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.protocol.ClusterException;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Outcome;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.run.IncompleteLogException;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.run.RunFailedException;
import org.spuc.text.OutputFolder;
import org.spuc.text.TextFile;
import org.spuc.text.Words;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The base of all commands. It holds the terminal, and turns each kind of failure into a message
 * and an exit status.
 */
abstract class Subcommand implements Callable<Integer> {
  static final String READING = "Reading the scenario";
  static final String WRITING = "Writing the result";

  private static final int FAULTS_SHOWN = 200;

  @Mixin Terminal terminal;
  @Spec CommandSpec spec;
  private @Nullable Path writingTo;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the command's work, and returns its exit status. */
  abstract int execute() throws IOException, InterruptedException;

  @Override
  public final Integer call() {
    // This must precede the first use of a logger.
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", terminal.verbose ? "info" : "off");
    try {
      return executeWithHeartbeat();
    } catch (BadInputException e) {
      return refuse(e);
    } catch (RunConflictException | UnknownSettingException e) {
      return refuse(new BadInputException(String.valueOf(e.getMessage())));
    } catch (InterruptedException e) {
      return stopped();
    } catch (IOException e) {
      return fail(TextFile.describe(e), e);
    } catch (UncheckedIOException e) {
      return fail(TextFile.describe(requireNonNull(e.getCause())), e);
    } catch (ClusterException | SolverException | RunFailedException | IncompleteLogException e) {
      return fail(String.valueOf(e.getMessage()), e);
    } catch (StrategyException e) {
      // The lines after the first are the end of the strategy program's standard error.
      return fail(String.valueOf(e.getMessage()).lines().toList(), e);
    } catch (OutOfMemoryError e) {
      return fail("out of memory", e);
    } catch (RuntimeException e) {
      return fail(
          "unexpected failure: " + e + (terminal.verbose ? "" : " (--verbose shows where)"), e);
    }
  }

  private int executeWithHeartbeat() throws IOException, InterruptedException {
    ScheduledExecutorService clock =
        Executors.newSingleThreadScheduledExecutor(Threads.named("heartbeat"));
    try {
      long tickMs = Heartbeat.TICK.toMillis();
      Future<?> unused =
          clock.scheduleWithFixedDelay(terminal::beat, tickMs, tickMs, TimeUnit.MILLISECONDS);
      return execute();
    } finally {
      clock.shutdownNow();
      terminal.rest();
    }
  }

  private int refuse(BadInputException input) {
    input.warnings().forEach(terminal::warn);
    input.faults().stream().limit(faultsShown()).forEach(fault -> terminal.say("error: " + fault));
    if (input.faults().size() > faultsShown()) {
      terminal.say(
          "and "
              + (input.faults().size() - faultsShown())
              + " more faults, which spuc check lists");
    }
    terminal.result(Map.of("faults", input.faults()), List.of());
    return Exit.BAD_INPUT;
  }

  int faultsShown() {
    return FAULTS_SHOWN;
  }

  private int fail(String cause, Throwable failure) {
    return fail(List.of(cause), failure);
  }

  private int fail(List<String> lines, Throwable failure) {
    if (Thread.currentThread().isInterrupted() || Main.stopping()) {
      return stopped();
    }
    terminal.say("error: " + exhaustion().explain(failure).orElse(lines.get(0)));
    lines.stream().skip(1).forEach(line -> terminal.say("  " + line));
    terminal.trace(failure);
    return Exit.FAILURE;
  }

  private Exhaustion exhaustion() {
    OptionSpec out = spec.findOption("--out");
    Path folder =
        writingTo == null && out != null && out.getValue() instanceof Path given
            ? given
            : writingTo;
    return new Exhaustion(folder, spec.findOption("--resume") != null);
  }

  private int stopped() {
    terminal.progress("Stopped.");
    return Exit.INTERRUPTED;
  }

  /** Prints the warnings from reading a scenario, and returns the scenario. */
  Scenario noted(Scenario scenario) {
    scenario.warnings().forEach(terminal::warn);
    return scenario;
  }

  /**
   * The folder for a result: the one given, or one under {@code results} named after the source.
   */
  OutputFolder resultFolder(@Nullable Path out, String source, List<String> files) {
    List<String> names = Stream.concat(files.stream(), ResultFiles.OF_EXTENDED.stream()).toList();
    OutputFolder folder = OutputFolder.forResult(resultPath(out, source), names);
    StudyFolder.refuseIfInterrupted(folder.path());
    warnOfLeftovers(
        folder.path(),
        folder.leftovers(names).stream().filter(name -> !ResultFiles.isOptional(name)).toList());
    return folder;
  }

  Path resultPath(@Nullable Path out, String source) {
    writingTo = out != null ? out : Path.of("results", source);
    return writingTo;
  }

  private void warnOfLeftovers(Path folder, List<String> leftovers) {
    if (!leftovers.isEmpty()) {
      terminal.warn(folder + " keeps " + Words.some(leftovers, 3) + " from an earlier result");
    }
  }

  static String nameOf(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  /** Writes a market's result, prints its summary, and returns the exit status. */
  int finish(ResultFiles files, Outcome outcome, OutputFolder folder, Map<String, Double> seconds)
      throws IOException {
    write(files, SummaryLines.violations(outcome), folder, seconds);
    return Exit.of(outcome.status());
  }

  /** Writes a result, and prints its summary with these violations. */
  void write(
      ResultFiles files, List<String> violations, OutputFolder folder, Map<String, Double> seconds)
      throws IOException {
    terminal.stage(WRITING);
    warnOfLeftovers(
        folder.path(), files.leftoversIn(folder).stream().filter(ResultFiles::isOptional).toList());
    JsonNode summary = files.writeTo(folder, seconds);
    MeasureLines.warning(summary).ifPresent(terminal::warn);
    terminal.result(summary, SummaryLines.of(summary, violations, folder.path()));
  }

  /**
   * Finishes a study's result, prints its summary, and returns the exit status of its worst day.
   */
  int finish(StudyFolder study, Path folder) throws IOException {
    terminal.stage(WRITING);
    warnOfLeftovers(folder, study.leftovers());
    JsonNode summary = study.finish(secondsSinceStart());
    MeasureLines.warning(summary).ifPresent(terminal::warn);
    terminal.result(summary, SummaryLines.of(summary, List.of(), folder));
    return Exit.of(study.status());
  }

  /** Runs a solver on another thread, so that this one can still answer Ctrl-C. */
  static <T> T interruptibly(Callable<T> work) throws InterruptedException {
    ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("solver"));
    try {
      return Threads.result(thread.submit(work));
    } finally {
      thread.shutdownNow();
    }
  }

  static double secondsSinceStart() {
    return ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
  }
}
