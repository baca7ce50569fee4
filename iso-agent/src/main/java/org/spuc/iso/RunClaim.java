package org.spuc.iso;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.RunHistory;
import org.spuc.protocol.Traces;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;

/**
 * Decides whether an ISO opens a run, takes one up, or must refuse its id. Topics expire
 * separately, so what is left of an earlier use may be on any of them.
 */
final class RunClaim {
  private static final int TOPICS_SHOWN = 5;

  private RunClaim() {}

  /**
   * Where the ISO starts: at the last day that was opened, or else at the present end of the
   * topics, as the given day.
   */
  static DayStart of(Cluster cluster, String run, int firstDay, GridPublished grid) {
    RunHistory history = cluster.history(run);
    Traces traces = history.traces();
    DayStart now = cluster.startOf(firstDay);
    // An ISO that was killed as it opened the run may have left this very grid.
    Predicate<Entry> leftover =
        entry ->
            !(entry.message().body() instanceof Undecodable || entry.message().body().equals(grid));
    boolean taken = traces.mayBeTaken();
    List<Entry> found = taken ? List.of() : traces.latest(now, leftover);
    if (taken || found.stream().anyMatch(leftover)) {
      Optional<RunHistory.Opened> opened = history.lastOpened(Integer.MAX_VALUE);
      if (opened.isPresent()) {
        return whole(history, run, opened.get().start());
      }
      found = taken ? traces.all(now, leftover) : found;
    }
    List<String> topics =
        found.stream().filter(leftover).map(Entry::topic).distinct().sorted().toList();
    if (!topics.isEmpty()) {
      throw new RunConflictException(
          "the id "
              + run
              + " has been used before: its messages are still on "
              + few(topics)
              + ", though its opening is gone; choose another id");
    }
    traces.take();
    return now.including(
        found.stream().filter(entry -> entry.message().body() instanceof Undecodable).toList());
  }

  /** Each private GENCO has topics of its own, so there may be very many. */
  private static String few(List<String> topics) {
    return topics.size() <= TOPICS_SHOWN
        ? String.join(", ", topics)
        : topics.size() + " topics, such as " + String.join(", ", topics.subList(0, TOPICS_SHOWN));
  }

  private static DayStart whole(RunHistory history, String run, DayStart start) {
    List<String> expired = history.expiredSince(start, Topic.OF_A_RUN);
    if (!expired.isEmpty()) {
      throw new RunConflictException(
          "the id "
              + run
              + " has been used before, and Kafka has since deleted part of that run from "
              + few(expired)
              + "; choose another id");
    }
    return start;
  }
}
