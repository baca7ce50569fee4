package org.spuc.simulator.stress;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.avro.Codec;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogStore;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.MarketRun;

/** Runs one market of a stress test, and measures it. */
public final class StressRun {
  private static final List<String> STAGES =
      List.of(
          "first_bids",
          "subproblems",
          "ramp_check",
          "relief",
          "rebids",
          "direction",
          "clearing",
          "settlement");

  private StressRun() {}

  /**
   * Runs the market, and returns its row of stress.csv by column name. Message sizes are measured
   * in Avro, before compression.
   */
  public static Map<String, Object> measure(
      Cluster cluster,
      Scenario scenario,
      long seed,
      Misbehaviour misbehaviour,
      LogStore store,
      Consumer<Message> observer)
      throws InterruptedException {
    // What an earlier market left on the heap should not count for this one.
    System.gc();
    long startedAt = System.nanoTime();
    try (MemoryWatch memory = new MemoryWatch(ProcessHandle.current());
        MarketRun market = new MarketRun(scenario, misbehaviour.assign(scenario.gencos(), seed))) {
      RunRecord record = market.run(cluster, MarketRun.newId(), store, observer, notice -> {});
      double seconds = (System.nanoTime() - startedAt) / 1e9;
      market.stopAndWait();
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("gencos", scenario.gencos().size());
      row.put("seed", seed);
      row.put("units", scenario.unitCount());
      row.put("status", record.outcome().status().name().toLowerCase(Locale.ROOT));
      row.put("rebids", record.outcome().rebids());
      row.put("profit_lost_percent", profitLostPercent(record));
      row.put(
          "missed_deadlines",
          record.missedDeadlines().values().stream().mapToInt(List::size).sum());
      row.put("set_aside", record.result().rounds().setAside().size());
      row.put("messages", record.log().size());
      row.put(
          "bytes",
          record.log().stream()
              .filter(entry -> entry.kind() != Kind.UNDECODABLE)
              .mapToLong(
                  entry -> Codec.of(Topic.named(entry.topic())).encode(entry.message()).length)
              .sum());
      row.put("peak_memory_mb", memory.peakMegabytes());
      row.put("total_s", Math.rint(seconds * 1000) / 1000);
      Map<String, Double> stages = Timings.of(record);
      STAGES.forEach(stage -> row.put(stage + "_s", stages.getOrDefault(stage, 0.0)));
      return row;
    }
  }

  private static double profitLostPercent(RunRecord record) {
    Map<String, PlanReport> last = record.result().lastPlans();
    double first =
        record.result().firstPlans().entrySet().stream()
            .filter(plan -> last.containsKey(plan.getKey()))
            .mapToDouble(plan -> plan.getValue().profit())
            .sum();
    return first == 0
        ? 0
        : Math.rint(
                1e5
                    * (first - last.values().stream().mapToDouble(PlanReport::profit).sum())
                    / Math.abs(first))
            / 1000;
  }
}
