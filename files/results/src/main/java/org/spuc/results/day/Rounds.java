package org.spuc.results.day;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RoundChecked;

/**
 * How a day's final bids came about.
 *
 * @param checks the ISO's verdicts, by round
 * @param cuts each in the round in which it was first sent, although later requests repeat it
 * @param plans each GENCO's private report on every bid that the ISO accepted, by round
 * @param missedDeadlines the rounds that each GENCO missed
 */
public record Rounds(
    NavigableMap<Integer, RoundChecked> checks,
    List<SentCut> cuts,
    NavigableMap<String, NavigableMap<Integer, PlanReport>> plans,
    NavigableMap<String, List<Integer>> missedDeadlines,
    List<SetAside> setAside) {

  /**
   * A cut as first sent to a GENCO, and by how much its answer missed it. The miss is null if no
   * answer came in time.
   */
  public record SentCut(int round, String genco, CutOutline cut, @Nullable Double miss) {}

  /** A message that played no part, and why. */
  public record SetAside(String topic, int round, String sender, String reason) {}

  /** One plan for each GENCO, and no check, as under the planner. */
  public static Rounds ofPlans(Map<String, PlanReport> plans) {
    NavigableMap<String, NavigableMap<Integer, PlanReport>> byRound = new TreeMap<>();
    plans.forEach((genco, plan) -> byRound.put(genco, new TreeMap<>(Map.of(0, plan))));
    return new Rounds(new TreeMap<>(), List.of(), byRound, new TreeMap<>(), List.of());
  }

  /** How many cuts were first sent in each round. */
  public Map<Integer, Long> cutsByRound() {
    return cuts.stream().collect(Collectors.groupingBy(SentCut::round, Collectors.counting()));
  }
}
