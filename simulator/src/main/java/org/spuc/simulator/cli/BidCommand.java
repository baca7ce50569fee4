package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.GencoAgent;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.ResultFiles;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.text.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bid",
    description = "Make the GENCOs' first bids alone, with no ISO and no broker.",
    footer = "%nExample:%n  spuc bid examples/ieee118 --out results/bids")
final class BidCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/SCENARIO-bid).")
  @Nullable Path out;

  @Override
  int execute() throws IOException, InterruptedException {
    terminal.stage(READING);
    Scenario scenario = noted(Scenarios.read(folder));
    OutputFolder result = resultFolder(out, nameOf(folder) + "-bid", ResultFiles.OF_BID);
    double startedAt = secondsSinceStart();
    List<GencoAgent> gencos = scenario.companies().stream().map(GencoAgent::new).toList();
    NavigableMap<String, PlanReport> plans = new TreeMap<>();
    Map<String, Bid> bids = new TreeMap<>();
    ExecutorService solvers = Threads.pool("genco");
    try {
      List<Future<GencoAgent.Answer>> pending =
          gencos.stream().map(genco -> solvers.submit(genco::firstAnswer)).toList();
      for (int i = 0; i < gencos.size(); i++) {
        terminal.bar("Bids", i, gencos.size());
        GencoAgent.Answer answer = Threads.result(pending.get(i));
        plans.put(gencos.get(i).id(), answer.report());
        bids.put(gencos.get(i).id(), answer.bid());
      }
    } finally {
      solvers.shutdownNow();
    }
    terminal.stage(WRITING);
    double total = secondsSinceStart();
    JsonNode summary =
        ResultFiles.ofBids(scenario.name(), scenario.hours(), plans, bids)
            .writeTo(result, Timings.within(Map.of("first_bids", total - startedAt), total));
    terminal.result(summary, SummaryLines.of(summary, List.of(), result.path()));
    return Exit.DONE;
  }
}
