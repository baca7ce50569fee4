package org.spuc.simulator.run;

import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.RunFailed;

/** A run ended with no result. */
public final class RunFailedException extends RuntimeException {
  RunFailedException(String message) {
    super(message);
  }

  /** The status in the message that ended a run, unless it says that the run failed. */
  public static Outcome.Status statusOrThrow(Message end) {
    if (end.body() instanceof RunFailed failed) {
      throw new RunFailedException("run " + end.run() + " failed: " + failed.reason());
    }
    return ((RunEnded) end.body()).status();
  }
}
