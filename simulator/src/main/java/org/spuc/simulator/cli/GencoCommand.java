package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.spuc.genco.GencoService;
import org.spuc.genco.StudyAgent;
import org.spuc.model.Company;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.text.Names;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "genco",
    description = "Be one or more GENCOs in one run. Started again, it takes up where it stopped.",
    footer = "%nExample:%n  spuc genco examples/ieee118 --id A,B --run monday")
final class GencoCommand extends Subcommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description =
          "The scenario folder. Only scenario.yaml and these GENCOs' own rows need be there.")
  Path folder;

  @Option(
      names = "--id",
      paramLabel = "A,B",
      required = true,
      split = ",",
      description = "The GENCOs that this process hosts.")
  List<String> ids;

  @Mixin RunOption run;
  @Mixin ClusterOptions cluster;

  @Override
  int execute() throws InterruptedException {
    if (ids.isEmpty()) {
      throw new BadInputException("--id: name at least one GENCO");
    }
    terminal.stage(READING);
    Scenario scenario =
        noted(Scenarios.readForGencos(folder, Set.copyOf(ids.stream().map(Names::trim).toList())));
    List<StudyAgent> agents =
        scenario.companies().stream()
            .map(company -> new StudyAgent(company, scenario.calendar()))
            .toList();
    ExecutorService solvers = Threads.pool("genco");
    agents.forEach(agent -> agent.prepare(solvers));
    Consumer<Message> observer = message -> requireFit(scenario, message);
    terminal.stage("Waiting for the ISO");
    try (Cluster connected = new Cluster(cluster.connection(), terminal::progress)) {
      terminal.progress("Waiting for the ISO of run " + run.id());
      run.tell(
          new GencoService(
                  agents, solvers, observer.andThen(Progress.ofGencos(terminal, agents.size())))
              .serve(connected, run.id()),
          terminal);
    } finally {
      solvers.shutdownNow();
    }
    return Exit.DONE;
  }

  private void requireFit(Scenario scenario, Message message) {
    if (message.body() instanceof RunOpened opened) {
      List<String> strangers =
          scenario.companies().stream()
              .map(Company::id)
              .filter(id -> !opened.gencos().contains(id))
              .toList();
      if (!strangers.isEmpty()) {
        throw new BadInputException(
            "--id: run "
                + run.id()
                + " has no GENCO "
                + Words.some(strangers, 5)
                + "; it has "
                + Words.some(opened.gencos(), 5));
      }
      if (opened.hours() != scenario.hours()) {
        throw new BadInputException(
            folder.resolve("scenario.yaml")
                + ", key hours: it has "
                + scenario.hours()
                + ", but run "
                + run.id()
                + " has "
                + opened.hours());
      }
    }
  }
}
