package org.spuc.genco.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.spuc.model.Numbers;

/** A child process that answers each line with a line. */
final class RunningProgram {
  /** The state in an answer must fit into one message of the log. */
  static final int LONGEST_LINE_BYTES = 1_000_000;

  /** How long a program has to end by itself, and how long a killed one has to go. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Process process;
  private final ErrorTail errors;
  private final Thread onShutdown = new Thread(this::kill, "strategy-shutdown");

  /** A child can no longer be found once its parent has died, so they are noted beforehand. */
  private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();

  /** Writing can block as well as reading, so both are done on a thread that can be given up. */
  private final ExecutorService pipes =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "strategy-pipes");
            thread.setDaemon(true);
            return thread;
          });

  private boolean hasAnswered;

  RunningProgram(List<String> words) throws ProgramFault {
    try {
      process = new ProcessBuilder(words).start();
    } catch (IOException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new ProgramFault(
          "it could not be started: "
              + String.valueOf(cause.getMessage()).replaceFirst("^error=\\d+, ", ""));
    }
    errors = new ErrorTail(process.getErrorStream());
    Runtime.getRuntime().addShutdownHook(onShutdown);
  }

  String exchange(String line, Duration limit) throws ProgramFault, InterruptedException {
    try {
      String answer = pipes.submit(() -> ask(line)).get(limit.toMillis(), TimeUnit.MILLISECONDS);
      if (!hasAnswered) {
        hasAnswered = true;
        process.descendants().forEach(children::add);
      }
      return answer;
    } catch (TimeoutException e) {
      throw new ProgramFault(
          "it gave no answer within "
              + Numbers.text(limit.toMillis() / 1000.0)
              + " s; it must end each answer with a line break and flush its output");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof ProgramFault fault ? fault : ended();
    }
  }

  private String ask(String line) throws IOException, ProgramFault {
    InputStream output = process.getInputStream();
    if (hasAnswered && output.available() > 0) {
      throw new ProgramFault("it answered the request before this one with more than one line");
    }
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    for (int next = output.read(); next != '\n'; next = output.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (answer.size() == LONGEST_LINE_BYTES) {
        throw new ProgramFault("its answer is longer than " + LONGEST_LINE_BYTES + " bytes");
      }
      answer.write(next);
    }
    return answer.toString(UTF_8);
  }

  private ProgramFault ended() throws InterruptedException {
    return new ProgramFault(
        process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS)
            ? "it ended with status " + process.exitValue() + " before it answered"
            : "it closed its standard input or output before it answered");
  }

  /** Closes its input, which tells it to end, and kills it if it does not. */
  void finish() {
    process.descendants().forEach(children::add);
    Future<?> unused =
        pipes.submit(
            () -> {
              process.getOutputStream().close();
              return null;
            });
    await();
    abort();
  }

  /** Kills it at once, with its children, and returns the end of its standard error. */
  String abort() {
    kill();
    await();
    pipes.shutdown();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs as well, which does no harm.
    }
    return errors.text();
  }

  /** The process is killed through its handle, because its own method waits for the pipes. */
  private void kill() {
    process.descendants().forEach(children::add);
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private void await() {
    try {
      process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
