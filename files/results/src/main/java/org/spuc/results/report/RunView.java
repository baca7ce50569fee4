package org.spuc.results.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.results.day.DayResult;
import org.spuc.results.run.Logged;
import org.spuc.text.Words;

/** What the report shows of the rounds and the messages. */
final class RunView {
  /**
   * The timeline is divided into this many intervals. Messages of one kind and round in the same
   * interval are drawn as one mark.
   */
  private static final int MARKS_ACROSS = 400;

  record Round(
      int round,
      double violationMw,
      int subproblems,
      int violatedSubproblems,
      String hours,
      long cuts) {}

  record Mark(double seconds, String kind, int round, String sender, int count) {}

  /** The messages that share a slot become one mark. */
  private record Slot(String kind, int round, long interval) {}

  private RunView() {}

  static List<Round> rounds(DayResult day) {
    Map<Integer, Long> cuts = day.rounds().cutsByRound();
    List<Round> rounds = new ArrayList<>();
    day.rounds()
        .checks()
        .forEach(
            (round, checked) ->
                rounds.add(
                    new Round(
                        round,
                        checked.violationMw(),
                        checked.subproblems(),
                        checked.violatedSubproblems(),
                        Words.hours(checked.hours(), ", "),
                        cuts.getOrDefault(round + 1, 0L))));
    return rounds;
  }

  static List<Mark> messages(List<Logged> log) {
    long first = log.stream().mapToLong(Logged::timestampMs).min().orElse(0);
    long step =
        1 + (log.stream().mapToLong(Logged::timestampMs).max().orElse(0) - first) / MARKS_ACROSS;
    Map<Slot, Mark> marks = new LinkedHashMap<>();
    for (Logged entry : log) {
      marks.merge(
          new Slot(entry.kind().wireName(), entry.round(), (entry.timestampMs() - first) / step),
          new Mark(
              (entry.timestampMs() - first) / 1000.0,
              entry.kind().wireName(),
              entry.round(),
              entry.sender(),
              1),
          (old, next) ->
              new Mark(
                  old.seconds(),
                  old.kind(),
                  old.round(),
                  old.sender().equals(next.sender()) ? old.sender() : "several GENCOs",
                  old.count() + 1));
    }
    return List.copyOf(marks.values());
  }
}
