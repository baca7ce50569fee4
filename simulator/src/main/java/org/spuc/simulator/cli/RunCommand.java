package org.spuc.simulator.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.StudyAgent;
import org.spuc.protocol.message.Carryover;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.log.Spool;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.MemoryRun;
import org.spuc.simulator.run.DayRecords;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.simulator.run.MarketRun;
import org.spuc.simulator.run.PrivateCells;
import org.spuc.text.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run the whole market, on an embedded broker unless one is named.",
    footer = "%nExample:%n  spuc run examples/ieee118 --out results/study")
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/SCENARIO).")
  @Nullable Path out;

  @Mixin MarketOptions market;
  @Mixin StudyOptions study;

  @Option(names = "--workers", paramLabel = "N", description = "The workers in this process.")
  @Nullable Integer workers;

  @Option(
      names = "--resume",
      description = "Go on with the interrupted study in the result folder.")
  boolean resume;

  enum Transport {
    KAFKA,
    MEMORY
  }

  @Option(
      names = "--transport",
      paramLabel = "HOW",
      description =
          "kafka (the default), or memory, which needs no broker and gives the same tables.")
  Transport transport = Transport.KAFKA;

  @Mixin StrategyCommands strategies;

  @Mixin ClusterOptions cluster;

  @Mixin SetOption set;

  @Override
  int execute() throws IOException, InterruptedException {
    if (cluster.named() && transport == Transport.MEMORY) {
      throw new BadInputException(
          "--transport memory uses no broker, so leave out the cluster's options");
    }
    terminal.stage(READING);
    Scenario scenario =
        noted(
            Scenarios.read(
                folder,
                set.after(market.overrides(workers).and(study.overrides())),
                strategies.byName().keySet()));
    Heap.require(folder, scenario, Runtime.getRuntime().maxMemory());
    try (StrategyCommands programs = strategies) {
      List<StudyAgent> agents = programs.agents(scenario);
      return scenario.calendar().isStudy() ? manyDays(scenario, agents) : oneDay(scenario, agents);
    }
  }

  private int oneDay(Scenario scenario, List<StudyAgent> agents)
      throws IOException, InterruptedException {
    if (resume) {
      throw new BadInputException(
          "--resume: " + folder + " has one day, and only a study of several can be resumed");
    }
    OutputFolder result = resultFolder(out, nameOf(folder), ResultFiles.OF_RUN);
    try (Spool spool = Spool.in(result.nearby())) {
      DayRecords.Only day = new DayRecords.Only(spool);
      play(scenario, agents, 1, new PrivateCells(day, scenario.privacy().cells()));
      return finish(
          ResultFiles.ofRun(day.record()),
          day.record().outcome(),
          result,
          Timings.within(Timings.of(day.record()), secondsSinceStart()));
    }
  }

  private int manyDays(Scenario scenario, List<StudyAgent> agents)
      throws IOException, InterruptedException {
    Path path = resultPath(out, nameOf(folder));
    String fingerprint = Fingerprint.of(folder, scenario, strategies.byName());
    try (StudyFolder result =
        resume
            ? StudyFolder.resume(
                path,
                fingerprint,
                Fingerprint.earlier(folder, scenario, strategies.byName(), set.pairs))
            : StudyFolder.start(path, StudyFolder.Kind.RUN, fingerprint)) {
      int finished = result.finishedDays();
      if (finished > 0) {
        terminal.progress("Going on after day " + finished + " of " + scenario.calendar().days());
        result
            .earlierRelease()
            .ifPresent(
                release ->
                    terminal.progress(
                        "The tables of the days that spuc "
                            + release
                            + " finished were made again from its log"));
        Map<String, Carryover> carryovers = result.carryovers();
        agents.stream()
            .filter(agent -> carryovers.containsKey(agent.id()))
            .forEach(agent -> agent.resume(requireNonNull(carryovers.get(agent.id())), finished));
      }
      if (finished < scenario.calendar().days()) {
        play(
            scenario,
            agents,
            finished + 1,
            new PrivateCells(DayRecords.of(result), scenario.privacy().cells()));
      }
      return finish(result, path);
    }
  }

  private void play(Scenario scenario, List<StudyAgent> agents, int firstDay, DayRecords days)
      throws IOException, InterruptedException {
    if (transport == Transport.KAFKA) {
      playOverKafka(scenario, agents, firstDay, days);
      return;
    }
    terminal.stage("Opening the market");
    try (MemoryRun run = new MemoryRun(scenario, agents)) {
      interruptibly(Executors.callable(() -> run.run(firstDay, days, new Progress(terminal))));
    }
  }

  private void playOverKafka(
      Scenario scenario, List<StudyAgent> agents, int firstDay, DayRecords days)
      throws IOException, InterruptedException {
    boolean shared = cluster.named();
    String id = shared ? MarketRun.newId() : "run";
    try (MarketRun run = new MarketRun(scenario, agents, firstDay)) {
      cluster.withCluster(
          terminal,
          connected -> {
            if (shared) {
              terminal.progress("This is run " + id);
            }
            terminal.stage("Opening the market");
            try {
              run.run(connected, id, days, new Progress(terminal), terminal::progress);
              return id;
            } finally {
              if (shared || scenario.calendar().isStudy()) {
                run.stopAndWait();
              }
            }
          });
    }
  }
}
