package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.StudyAgent;
import org.spuc.model.MarketSettings;
import org.spuc.model.SettingText;
import org.spuc.protocol.message.GridPublished;
import org.spuc.protocol.message.RunOpened;
import org.spuc.results.run.RunRecord;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.Recomputation;
import org.spuc.text.Words;

/** Re-executes the days of a log in their order, and tells the user what it finds. */
final class Recomputer {
  private static final String STAGE = "Recomputing messages";

  private final Terminal terminal;
  private final @Nullable Scenario scenario;
  private final List<StudyAgent> gencos;
  private int messages;
  private boolean warned;

  private Recomputer(Terminal terminal, @Nullable Scenario scenario, List<StudyAgent> agents) {
    this.terminal = terminal;
    this.scenario = scenario;
    gencos = agents;
  }

  /** Re-executes the ISO and its workers alone. */
  static Recomputer ofIso(Terminal terminal) {
    return new Recomputer(terminal, null, List.of());
  }

  /** Re-executes the GENCOs too. The days, the seed and the cells that were set are the log's. */
  static Recomputer withGencos(
      Terminal terminal,
      Path folder,
      RunOpened opened,
      SetOption set,
      StrategyCommands strategies) {
    terminal.stage(Subcommand.READING);
    Overrides logged = Overrides.NONE;
    for (SettingText other : opened.rules().others()) {
      if (!other.key().equals(MarketSettings.NETWORK.key())) {
        logged = logged.with(other.key(), other.text(), "the log's setting " + other.key());
      }
    }
    Scenario read =
        Scenarios.read(
            folder, set.after(logged).withDays(opened.days()), strategies.byName().keySet());
    read.warnings().forEach(terminal::warn);
    int plannedHours = read.calendar().day(1).plannedHours();
    if (read.hours() != opened.settledHours() || plannedHours != opened.hours()) {
      throw new BadInputException(
          folder
              + ": it has "
              + hours(read.hours(), plannedHours)
              + ", and the log has "
              + hours(opened.settledHours(), opened.hours()));
    }
    Scenario scenario =
        read.withCalendar(read.calendar().withSeed(opened.seed()))
            .withCompanies(
                read.companies().stream().filter(company -> !company.buses().isEmpty()).toList());
    return new Recomputer(terminal, scenario, strategies.agents(scenario));
  }

  private static String hours(int settled, int planned) {
    return "days of "
        + Words.count(settled, "hour")
        + (planned == settled ? "" : " with a look-ahead of " + (planned - settled));
  }

  /** Whether the next day's messages are all the log's. If not, it names the first that differs. */
  boolean agreesWith(RunRecord day) throws InterruptedException {
    warnOfAnotherGrid(day);
    boolean alone = day.opened().days() == 1;
    if (alone) {
      terminal.stage(STAGE);
    }
    Recomputation.Result result =
        Subcommand.interruptibly(
            () ->
                Recomputation.of(
                    day,
                    gencos,
                    compared -> {
                      if (alone) {
                        terminal.bar(STAGE, compared, 0);
                      }
                    }));
    messages += result.messages();
    if (result.difference() != null) {
      terminal.result(
          new Recomputation.Result(messages, result.difference()),
          List.of("First difference: " + result.difference()));
      return false;
    }
    if (day.day() == day.opened().days()) {
      terminal.progress(
          "Recomputed " + Words.count(messages, "message") + ": all are identical to the log's.");
    }
    return true;
  }

  private void warnOfAnotherGrid(RunRecord day) {
    GridPublished logged = day.grid();
    if (scenario != null
        && !warned
        && (!scenario.calendar().day(day.day()).demand(scenario.demand()).equals(logged.demand())
            || !scenario.grid().branches().equals(logged.grid().branches())
            || !scenario.grid().links().equals(logged.grid().links()))) {
      warned = true;
      terminal.warn("the scenario's grid or load is not the log's; the log's is used");
    }
  }
}
