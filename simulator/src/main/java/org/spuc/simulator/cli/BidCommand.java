package org.spuc.simulator.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.ResultFiles;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.Opening;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin StrategyCommands strategies;

  @Mixin SetOption set;

  @Override
  int execute() throws IOException, InterruptedException {
    terminal.stage(READING);
    Scenario scenario =
        noted(Scenarios.read(folder, set.after(Overrides.NONE), strategies.byName().keySet()));
    OutputFolder result = resultFolder(out, nameOf(folder) + "-bid", ResultFiles.OF_BID);
    if (scenario.calendar().days() > 1) {
      terminal.progress(
          "These are the bids of the first of " + Words.count(scenario.calendar().days(), "day"));
    }
    double startedAt = secondsSinceStart();
    NavigableMap<String, PlanReport> plans = new TreeMap<>();
    Map<String, Bid> bids = new TreeMap<>();
    for (Message answer : firstAnswers(scenario)) {
      if (answer.body() instanceof PlanReport plan) {
        plans.put(answer.sender(), plan);
      } else if (answer.body() instanceof Bid bid) {
        bids.put(answer.sender(), bid);
      }
    }
    terminal.stage(WRITING);
    double total = secondsSinceStart();
    JsonNode summary =
        ResultFiles.ofBids(scenario.name(), scenario.hours(), plans, bids)
            .writeTo(result, Timings.within(Map.of("first_bids", total - startedAt), total));
    terminal.result(summary, SummaryLines.of(summary, List.of(), result.path()));
    return Exit.DONE;
  }

  private List<Message> firstAnswers(Scenario scenario) throws InterruptedException {
    Message opening = new Message("bid", 0, Message.ISO, null, Opening.of(scenario).opened());
    ExecutorService solvers = Threads.pool("genco");
    try (StrategyCommands programs = strategies) {
      List<Future<List<Message>>> pending =
          programs.agents(scenario).stream()
              .map(genco -> solvers.submit(() -> genco.receive(opening)))
              .toList();
      List<Message> answers = new ArrayList<>();
      for (int i = 0; i < pending.size(); i++) {
        terminal.bar("Bids", i, pending.size());
        answers.addAll(Threads.result(pending.get(i)));
      }
      return answers;
    } finally {
      solvers.shutdownNow();
    }
  }
}
