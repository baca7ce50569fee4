package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.spuc.simulator.central.Watcher;
import org.spuc.text.Words;

/** Tells the user how a planner's search goes, and keeps its best schedule in case of Ctrl-C. */
final class PlannerProgress implements Watcher {
  private final Terminal terminal;
  private final String measure;
  private volatile @Nullable Best best;

  /** The measure is "cost" or "profit". */
  PlannerProgress(Terminal terminal, String measure) {
    this.terminal = terminal;
    this.measure = measure;
  }

  Optional<Best> best() {
    return Optional.ofNullable(best);
  }

  @Override
  public void bounded(double bound) {
    endIfStopped();
    terminal.progress("No schedule yet; bound " + Words.number(bound, 2));
  }

  @Override
  public void found(Best next) {
    endIfStopped();
    best = next;
    double gap = Math.abs(next.dollars() - next.bound());
    terminal.progress(
        next.secure()
            ? "Best "
                + measure
                + " "
                + Words.number(next.dollars(), 2)
                + "; bound "
                + Words.number(next.bound(), 2)
                + "; gap "
                + percent(gap == 0 ? 0 : gap / Math.max(gap, Math.abs(next.dollars())))
            : "Best schedule is not yet secure; "
                + measure
                + " "
                + Words.number(next.dollars(), 2));
  }

  /** A search that went on would take the cores from the writing of its best schedule. */
  private static void endIfStopped() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** The line of a summary whose planner did not reach the gap that was asked for, if it is one. */
  static List<String> shortOfGap(JsonNode summary) {
    if (!summary.path("short_of_gap").asBoolean()) {
      return List.of();
    }
    JsonNode days = summary.path("days_short_of_gap");
    return List.of(
        "The search "
            + (summary.has("interrupted") ? "was interrupted" : "stopped")
            + " short of the gap of "
            + percent(summary.path("gap_asked").asDouble())
            + " that was asked for"
            + (days.isEmpty() ? ", at " : " on " + Words.count(days.size(), "day") + ", at up to ")
            + percent(summary.path("gap").asDouble()));
  }

  private static String percent(double share) {
    return Words.number(100 * share, 3) + "%";
  }
}
