package org.spuc.simulator.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.DayStart;
import org.spuc.protocol.Feed;
import org.spuc.protocol.RunHistory;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RunEnded;
import org.spuc.protocol.message.Topic;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.run.RunFailedException;
import picocli.CommandLine.Option;

/** The option by which the roles of one run find each other. */
final class RunOption {
  private static final int LONGEST = 200;

  @Option(
      names = "--run",
      paramLabel = "ID",
      required = true,
      description = "The run's id: any text, the same for all its roles.")
  String id;

  String id() {
    if (id.isBlank() || id.length() > LONGEST) {
      throw new BadInputException("--run: an id has from 1 to " + LONGEST + " characters");
    }
    return id;
  }

  /** Prints how the run ended, and returns the status of its worst day. */
  Outcome.Status tell(Cluster cluster, Message end, Terminal terminal) {
    Outcome.Status status = RunFailedException.statusOrThrow(end);
    if (end.day() > 1) {
      try (Feed feed =
          cluster.feed(
              id,
              Set.of(Topic.RUNS),
              cluster
                  .history(id)
                  .lastOpened(1)
                  .map(RunHistory.Opened::start)
                  .orElse(DayStart.BEGINNING))) {
        status =
            feed.catchUp().stream()
                .map(entry -> entry.message().body())
                .filter(RunEnded.class::isInstance)
                .map(body -> ((RunEnded) body).status())
                .max(Comparator.naturalOrder())
                .orElse(status);
      }
    }
    String word = status.name().toLowerCase(Locale.ROOT);
    terminal.result(
        new TreeMap<>(Map.of("run", id, "status", word)), List.of("Run " + id + " ended: " + word));
    return status;
  }
}
