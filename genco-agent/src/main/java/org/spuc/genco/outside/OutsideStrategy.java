package org.spuc.genco.outside;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.StrategyException;

/**
 * A strategy in any language: a program that answers each request, a line of JSON on its standard
 * input, with a line of JSON on its standard output. The program starts at the first request, and
 * may serve several GENCOs, one request at a time.
 */
public final class OutsideStrategy implements LearningStrategy, AutoCloseable {
  /** The time for one answer, which for the first includes the program's start. */
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

  private final String name;
  private final String command;
  private final List<String> words;
  private final Duration timeLimit;

  /** It is held for a whole exchange, so closing takes the object's own lock instead. */
  private final Object turn = new Object();

  private @Nullable RunningProgram program;
  private @Nullable String failure;
  private boolean closed;

  /** A strategy with the default time limit. */
  public OutsideStrategy(String name, String command) {
    this(name, command, DEFAULT_TIME_LIMIT);
  }

  /**
   * Starts nothing yet.
   *
   * @param name that of the GENCO or the strategy for which the program stands
   * @throws IllegalArgumentException if the command is empty or leaves a quote open
   */
  public OutsideStrategy(String name, String command, Duration timeLimit) {
    this.name = name;
    this.command = command;
    this.timeLimit = timeLimit;
    words = CommandWords.of(command);
  }

  @Override
  public String name() {
    return name;
  }

  /** After a failure the program is gone, and every later request fails with the same words. */
  @Override
  public Decision decide(Request request) {
    synchronized (turn) {
      if (failure == null) {
        try {
          return ask(request);
        } catch (ProgramFault fault) {
          failure = describe(request, String.valueOf(fault.getMessage()), abort());
        } catch (InterruptedException e) {
          failure = describe(request, "spuc was interrupted while it waited", abort());
          Thread.currentThread().interrupt();
        }
      }
      throw new StrategyException(failure);
    }
  }

  private Decision ask(Request request) throws ProgramFault, InterruptedException {
    Decision decision =
        JsonLines.decision(started().exchange(JsonLines.request(request), timeLimit));
    Optional<String> fault = decision.fault(request.observation());
    if (fault.isPresent()) {
      throw new ProgramFault(fault.get());
    }
    return decision;
  }

  private synchronized RunningProgram started() throws ProgramFault {
    if (closed) {
      throw new ProgramFault("the run has ended");
    }
    if (program == null) {
      program = new RunningProgram(words);
    }
    return program;
  }

  private synchronized String abort() {
    String errors = program == null ? "" : program.abort();
    program = null;
    return errors;
  }

  /** The program's own words reach a terminal, so their control characters are masked. */
  private String describe(Request request, String cause, String errors) {
    String text =
        "the strategy command '"
            + command
            + "' failed for GENCO "
            + request.genco()
            + " on day "
            + request.day()
            + ": "
            + cause
            + (errors.isEmpty() ? "" : "\nThe end of its standard error:\n" + errors);
    return text.replace("\r", "").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  /** Ends the program and any process that it started. */
  @Override
  public synchronized void close() {
    closed = true;
    if (program != null) {
      program.finish();
      program = null;
    }
  }
}
