package org.spuc.results.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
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

  static List<Round> rounds(RunRecord record) {
    Map<Integer, Long> cuts = record.cutsByRound();
    List<Round> rounds = new ArrayList<>();
    record.forEach(
        RoundChecked.class,
        (message, checked) ->
            rounds.add(
                new Round(
                    message.round(),
                    checked.violationMw(),
                    checked.subproblems(),
                    checked.violatedSubproblems(),
                    Words.hours(checked.hours(), ", "),
                    cuts.getOrDefault(message.round() + 1, 0L))));
    return rounds;
  }

  static List<Mark> messages(RunRecord record) {
    long first = record.log().stream().mapToLong(Logged::timestampMs).min().orElse(0);
    long step =
        1
            + (record.log().stream().mapToLong(Logged::timestampMs).max().orElse(0) - first)
                / MARKS_ACROSS;
    Map<Slot, Mark> marks = new LinkedHashMap<>();
    for (Logged entry : record.log()) {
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
