package org.spuc.simulator.cli;

import org.spuc.protocol.message.Outcome;

/** The exit statuses. */
final class Exit {
  static final int DONE = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  /** The result is insecure, or a check found a fault or a difference. */
  static final int NOT_AS_IT_SHOULD_BE = 3;

  /** Stopped by Ctrl-C, as shells report it. */
  static final int INTERRUPTED = 130;

  private Exit() {}

  static int of(Outcome.Status status) {
    return status == Outcome.Status.INSECURE ? NOT_AS_IT_SHOULD_BE : DONE;
  }
}
