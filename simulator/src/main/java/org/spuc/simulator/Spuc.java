package org.spuc.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.spuc.protocol.Cluster;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.Spool;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.broker.EmbeddedCluster;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.simulator.run.MarketRun;
import org.spuc.text.OutputFolder;
import org.spuc.text.SummaryFile;

/** Runs a market from Java, as {@code spuc run} does from a shell. */
public final class Spuc {
  /**
   * The main figures of a result, whose folder holds the rest. Profits are in dollars, by GENCO.
   *
   * @param status secure, directed, load_shed or insecure
   */
  public record Result(
      Path folder,
      String status,
      int rebids,
      double shedMwh,
      Map<String, Double> firstBidProfit,
      Map<String, Double> expectedProfit,
      Map<String, Double> realisedProfit) {}

  private Spuc() {}

  /**
   * Runs a scenario folder on a broker of its own, which is stopped before this returns, and writes
   * the result folder.
   *
   * @throws BadInputException if the scenario has faults, or the folder holds files that are in the
   *     way
   */
  public static Result run(Path scenario, Path out) throws IOException, InterruptedException {
    long startedAt = System.nanoTime();
    Scenario read = Scenarios.read(scenario);
    JsonNode summary;
    if (read.calendar().isStudy()) {
      try (StudyFolder study =
          StudyFolder.start(out, StudyFolder.Kind.RUN, Fingerprint.of(scenario, read, Map.of()))) {
        play(read, DayRecords.of(study));
        summary = study.finish((System.nanoTime() - startedAt) / 1e9);
      }
    } else {
      OutputFolder folder = OutputFolder.forResult(out, ResultFiles.OF_RUN);
      try (Spool spool = Spool.in(folder.nearby())) {
        DayRecords.Only day = new DayRecords.Only(spool);
        play(read, day);
        summary =
            ResultFiles.ofRun(day.record())
                .writeTo(
                    folder,
                    Timings.within(
                        Timings.of(day.record()), (System.nanoTime() - startedAt) / 1e9));
      }
    }
    return new Result(
        out,
        summary.path("status").asText(),
        summary.path("rebids").asInt(),
        summary.path("shed_mwh").asDouble(),
        SummaryFile.byGenco(summary, "first_bid_profit"),
        SummaryFile.byGenco(summary, "expected_profit"),
        SummaryFile.byGenco(summary, "realised_profit"));
  }

  private static void play(Scenario scenario, DayRecords days)
      throws IOException, InterruptedException {
    try (MarketRun market = new MarketRun(scenario);
        EmbeddedCluster embedded = EmbeddedCluster.throwaway();
        Cluster cluster = new Cluster(embedded.connection(Duration.ofMinutes(1)), notice -> {})) {
      try {
        market.run(cluster, MarketRun.newId(), days, message -> {}, notice -> {});
      } finally {
        market.stopAndWait();
      }
    }
  }
}
