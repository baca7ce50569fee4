package org.spuc.simulator.run;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.RunHistory;
import org.spuc.protocol.Traces;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Entry;
import org.spuc.protocol.message.ExtendedTask;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Receipt;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.Topic;
import org.spuc.protocol.message.Undecodable;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.text.Words;

/**
 * Refuses a run of which Kafka has lost a part. Topics expire separately, and a result made from
 * what is left would be wrong without showing it.
 */
public final class Wholeness {
  private Wholeness() {}

  private static RunFailedException broken(String run, String cause) {
    return new RunFailedException(
        "run " + run + " is not whole, so it cannot be recorded: " + cause);
  }

  /**
   * Waits for a run to open. It does not wait for one that has messages on other topics but has
   * lost its opening.
   */
  public static RunOpened awaitOpening(Cluster cluster, String run) {
    RunHistory history = cluster.history(run);
    DayStart before = cluster.startOf(1);
    // The ISO stores the grid before the opening, and anything else after it.
    Predicate<Entry> telling =
        entry ->
            !(entry.message().body() instanceof Undecodable
                || entry.message().body() instanceof GridPublished);
    return history
        .awaitOpened(
            () -> {
              Traces traces = history.traces();
              List<Entry> found =
                  traces.mayBeTaken()
                      ? traces.all(before, telling)
                      : traces.latest(before, telling);
              if (found.stream().anyMatch(telling)) {
                throw broken(run, "Kafka has deleted its opening from " + Topic.RUNS.kafkaName());
              }
            })
        .opened();
  }

  /**
   * The start of one of its days, from which on Kafka must hold everything. The day may be the one
   * after the last that was opened.
   */
  public static DayStart startOf(Cluster cluster, String run, int day) {
    RunHistory history = cluster.history(run);
    DayStart start =
        history
            .lastOpened(day)
            .map(RunHistory.Opened::start)
            .orElseThrow(() -> broken(run, "Kafka has deleted the opening of day " + day));
    List<String> expired = history.expiredSince(start, Topic.OF_A_RUN);
    if (!expired.isEmpty()) {
      throw broken(run, "Kafka has deleted part of it from " + Words.few(expired));
    }
    return start.onDay(day);
  }

  static void requireOpeningAndOutcome(List<Logged> log, String run) {
    for (Kind kind : List.of(Kind.GRID_PUBLISHED, Kind.RUN_OPENED, Kind.OUTCOME)) {
      if (log.stream().noneMatch(entry -> entry.kind() == kind)) {
        throw broken(run, "it has no " + kind.wireName());
      }
    }
  }

  /**
   * An ISO of release 0.1.0 notes no offsets, so what is missing is also told from what the other
   * messages imply.
   */
  static void require(RunRecord day, String run) {
    Set<String> bidders = senders(day, Bid.class);
    for (String genco : senders(day, Receipt.class)) {
      if (bidders.contains(genco)
          && !day.dispatches().containsKey(genco)
          && !day.missedDeadlines().containsKey(genco)
          && day.opened().gencos().contains(genco)) {
        throw broken(run, "the dispatch of GENCO " + genco + " is gone");
      }
    }
    for (String genco : day.dispatches().keySet()) {
      if (!bidders.contains(genco)) {
        throw broken(run, "the bids of GENCO " + genco + " are gone");
      }
    }
    if (day.counted(TaskResult.class).isEmpty()
        || day.counted(Task.class).size() + day.counted(ExtendedTask.class).size() == 0) {
      throw broken(run, "the workers' tasks or results are gone");
    }
    if (day.outcome().rebids() > 0 && day.counted(BidRequest.class).isEmpty()) {
      throw broken(run, "its cuts are gone");
    }
  }

  private static Set<String> senders(RunRecord day, Class<? extends Body> kind) {
    return day.counted(kind).stream().map(Logged::sender).collect(Collectors.toSet());
  }
}
