package org.spuc.simulator.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Words;

/** Knows the stage that a command is in, and words a line about it whenever one is due. */
final class Heartbeat {
  /** How often to ask for a line. */
  static final Duration TICK = Duration.ofMillis(500);

  /** With a tick and some delay on a busy machine, this stays within 10 s. */
  private static final Duration SILENCE = Duration.ofSeconds(9);

  private final LongSupplier nanoClock;
  private final long startedAt;
  private long spokeAt;
  private long stageStartedAt;
  private @Nullable String stage;
  private int done;
  private int total;

  Heartbeat(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    startedAt = nanoClock.getAsLong();
    spokeAt = startedAt;
  }

  /** Notes how far a stage has come. A total of 0 is one that is not known. */
  void at(String label, int done, int total) {
    if (!label.equals(stage)) {
      stage = label;
      stageStartedAt = nanoClock.getAsLong();
    }
    this.done = done;
    this.total = total;
  }

  /** No more lines are due until another stage begins. */
  void rest() {
    stage = null;
  }

  /** The line to print now, if one is due. */
  Optional<String> due() {
    long now = nanoClock.getAsLong();
    if (stage == null || now - spokeAt < SILENCE.toNanos()) {
      return Optional.empty();
    }
    spokeAt = now;
    String count =
        total > 0
            ? Words.number(Math.min(done, total), 0) + " of " + Words.number(total, 0) + ", "
            : done > 0 ? Words.number(done, 0) + ", " : "";
    return Optional.of(
        stage
            + ": "
            + count
            + (now - stageStartedAt < Duration.ofSeconds(1).toNanos()
                ? ""
                : seconds(now - stageStartedAt) + " so far, ")
            + seconds(now - startedAt)
            + " in all");
  }

  private static String seconds(long nanos) {
    return Words.number((double) Duration.ofNanos(nanos).toSeconds(), 0) + " s";
  }
}
