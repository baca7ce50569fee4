package org.spuc.results.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.RoundClosed;
import org.spuc.protocol.message.RunOpened;
import org.spuc.protocol.message.TaskResult;

/**
 * Works out how long each stage of a run took, from the timestamps of the messages that end the
 * stages.
 */
public final class Timings {
  private Timings() {}

  /** Seconds by stage, in the order in which the stages first ended. */
  public static Map<String, Double> of(RunRecord record) {
    record End(long timeMs, String stage) {}
    int settlement =
        record.counted(Outcome.class).stream().mapToInt(Logged::round).max().orElse(-1);
    List<End> ends = new ArrayList<>();
    BiConsumer<Class<? extends Body>, IntFunction<String>> lastOfEachRound =
        (kind, stage) ->
            record.counted(kind).stream()
                .collect(
                    Collectors.toMap(Logged::round, Logged::timestampMs, Math::max, TreeMap::new))
                .forEach((round, timeMs) -> ends.add(new End(timeMs, stage.apply(round))));
    lastOfEachRound.accept(
        RoundClosed.class,
        round -> round == 0 ? "first_bids" : round == settlement ? "settlement" : "rebids");
    lastOfEachRound.accept(TaskResult.class, round -> "subproblems");
    lastOfEachRound.accept(RoundChecked.class, round -> "ramp_check");
    lastOfEachRound.accept(BidRequest.class, round -> "relief");
    lastOfEachRound.accept(Direction.class, round -> "direction");
    lastOfEachRound.accept(Outcome.class, round -> "clearing");
    ends.sort(Comparator.comparingLong(End::timeMs));
    long previous = record.counted(RunOpened.class).get(0).timestampMs();
    Map<String, Long> millis = new LinkedHashMap<>();
    for (End end : ends) {
      millis.merge(end.stage(), Math.max(0, end.timeMs() - previous), Long::sum);
      previous = Math.max(previous, end.timeMs());
    }
    Map<String, Double> seconds = new LinkedHashMap<>();
    millis.forEach((stage, ms) -> seconds.put(stage, ms / 1000.0));
    return seconds;
  }

  /**
   * Puts a start_up stage before the others. It accounts for all of the command's time that they do
   * not.
   */
  public static Map<String, Double> within(Map<String, Double> stages, double totalSeconds) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("start_up", Math.max(0, totalSeconds - sum(stages)));
    seconds.putAll(stages);
    return seconds;
  }

  public static double sum(Map<String, Double> seconds) {
    return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
