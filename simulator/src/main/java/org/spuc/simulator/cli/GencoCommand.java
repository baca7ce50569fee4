package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.GencoService;
import org.spuc.genco.StudyAgent;
import org.spuc.model.Company;
import org.spuc.model.StudyCalendar;
import org.spuc.protocol.Cluster;
import org.spuc.protocol.Threads;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.scenario.Overrides;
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

  @Option(
      names = "--days",
      paramLabel = "N",
      description =
          "The days of the study, if the ISO was given another number than the scenario has.")
  @Nullable Integer days;

  @Mixin StrategyCommands strategies;

  @Mixin ClusterOptions cluster;

  @Mixin SetOption set;

  @Override
  int execute() throws InterruptedException {
    if (ids.isEmpty()) {
      throw new BadInputException("--id: name at least one GENCO");
    }
    terminal.stage(READING);
    Scenario scenario =
        noted(
            Scenarios.readForGencos(
                folder,
                Set.copyOf(ids.stream().map(Names::trim).toList()),
                set.after(Overrides.NONE.withDays(days)),
                strategies.byName().keySet()));
    List<StudyAgent> agents = strategies.agents(scenario);
    ExecutorService solvers = Threads.pool("genco");
    agents.forEach(agent -> agent.prepare(solvers));
    Consumer<Message> observer = message -> requireFit(scenario, message);
    terminal.stage("Waiting for the ISO");
    try (Cluster connected = new Cluster(cluster.connection(), terminal::progress)) {
      terminal.progress("Waiting for the ISO of run " + run.id());
      run.tell(
          connected,
          new GencoService(
                  agents, solvers, observer.andThen(Progress.ofGencos(terminal, agents.size())))
              .serve(connected, run.id()),
          terminal);
    } finally {
      solvers.shutdownNow();
      strategies.close();
    }
    return Exit.DONE;
  }

  private void requireFit(Scenario scenario, Message message) {
    if (message.body() instanceof RunOpened opened) {
      opened.rules().requireKnown();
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
                + Words.some(strangers)
                + "; it has "
                + Words.some(opened.gencos()));
      }
      if (opened.settledHours() != scenario.hours()) {
        throw new BadInputException(
            folder.resolve("scenario.yaml")
                + ", key hours: it has "
                + scenario.hours()
                + ", but run "
                + run.id()
                + " has "
                + opened.settledHours());
      }
      List<String> exposed =
          scenario.companies().stream()
              .map(Company::id)
              .filter(
                  id ->
                      scenario.privacy().gencos().contains(id)
                          && !opened.privateGencos().contains(id))
              .toList();
      if (!exposed.isEmpty()) {
        throw new BadInputException(
            folder.resolve("scenario.yaml")
                + ", key private_gencos: run "
                + run.id()
                + " does not keep "
                + Words.some(exposed)
                + " private, so nothing was sent");
      }
      StudyCalendar calendar = scenario.calendar();
      if (opened.days() != calendar.days()) {
        throw new BadInputException(
            folder.resolve("scenario.yaml")
                + ", key days: it has "
                + calendar.days()
                + ", but run "
                + run.id()
                + " has "
                + opened.days()
                + "; --days takes its place");
      }
      int plannedHours = calendar.day(message.day()).plannedHours();
      if (opened.hours() != plannedHours) {
        throw new BadInputException(
            folder.resolve("scenario.yaml")
                + ", key look_ahead_h: with these tables day "
                + message.day()
                + " plans "
                + plannedHours
                + " hours, but run "
                + run.id()
                + " plans "
                + opened.hours());
      }
    }
  }
}
