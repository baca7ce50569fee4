package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.run.Timings;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.central.RollingPlanner;
import org.spuc.simulator.central.Watcher;
import org.spuc.simulator.run.Fingerprint;
import org.spuc.simulator.run.Opening;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "central",
    description = "Plan the whole market centrally: the benchmark for profit or for cost.",
    footer = "%nExample:%n  spuc central examples/ieee118 --out results/central")
final class CentralCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/SCENARIO-central).")
  @Nullable Path out;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "The relative gap at which to stop (default: 0.001, which is 0.1%%).")
  double gap = 0.001;

  enum Objective {
    PROFIT,
    COST
  }

  @Option(
      names = "--objective",
      paramLabel = "AIM",
      description =
          "profit, the most that the GENCOs could earn at their forecasts (default); or cost, the"
              + " least true production cost.")
  Objective objective = Objective.PROFIT;

  @Option(
      names = "--resume",
      description = "Go on with the interrupted study in the result folder.")
  boolean resume;

  @Mixin ContingencyOption outages;

  @Mixin StudyOptions options;

  @Mixin SetOption set;

  @Override
  int execute() throws IOException, InterruptedException {
    if (!(gap >= 0 && gap < 1)) {
      throw new BadInputException(
          "--gap: " + gap + " must be at least 0 and below 1; 0.001 is 0.1%");
    }
    terminal.stage(READING);
    Scenario scenario =
        noted(
            Scenarios.read(folder, set.after(outages.overrides().and(options.overrides())))
                .withPrivateCellsShown());
    if (scenario.calendar().isStudy()) {
      return roll(scenario);
    }
    if (resume) {
      throw new BadInputException(
          "--resume: " + folder + " has one day, and only a study of several can be resumed");
    }
    OutputFolder result = resultFolder(out, nameOf(folder) + "-central", ResultFiles.OF_CENTRAL);
    terminal.progress(
        "Solving "
            + Words.count(scenario.unitCount(), "unit")
            + " over "
            + Words.count(scenario.hours(), "hour")
            + (objective == Objective.COST ? " at least cost" : " as one MILP"));
    terminal.stage("Solving");
    PlannerProgress progress = progress();
    try {
      Central.Result solved = interruptibly(planner(scenario, progress)::next);
      return finish(solved, filesOf(solved).withGapAsked(gap, /* interrupted= */ false), result);
    } catch (InterruptedException e) {
      Watcher.Best best = progress.best().orElseThrow(() -> e);
      Main.waitForResult();
      terminal.progress("Stopping, and writing the best schedule so far");
      terminal.stage("Clearing the market");
      Central.Result solved = best.played().get();
      finish(solved, filesOf(solved).withGapAsked(gap, /* interrupted= */ true), result);
      throw e;
    }
  }

  private PlannerProgress progress() {
    return new PlannerProgress(terminal, objective == Objective.COST ? "cost" : "profit");
  }

  private RollingPlanner planner(Scenario scenario, Watcher watcher) {
    return new RollingPlanner(
        scenario,
        (day, opening, asked) ->
            objective == Objective.COST
                ? Central.leastCostOn(day, opening, asked, watcher)
                : Central.mostProfitOn(day, opening, asked, watcher),
        gap);
  }

  private ResultFiles filesOf(Central.Result solved) {
    return objective == Objective.COST
        ? ResultFiles.ofLeastCost(solved.day(), solved.bound())
        : ResultFiles.ofCentral(solved.day(), solved.bound());
  }

  private int finish(Central.Result solved, ResultFiles files, OutputFolder result)
      throws IOException {
    return finish(
        files,
        solved.day().outcome(),
        result,
        Timings.within(solved.seconds(), secondsSinceStart()));
  }

  private int roll(Scenario scenario) throws IOException, InterruptedException {
    RollingPlanner planner = planner(scenario, progress());
    StudyFolder.Kind kind =
        objective == Objective.COST
            ? StudyFolder.Kind.COST_PLANNER
            : StudyFolder.Kind.PROFIT_PLANNER;
    String fingerprint = Fingerprint.of(folder, scenario, Map.of()) + " gap " + gap;
    Path path = resultPath(out, nameOf(folder) + "-central");
    StudyProgress progress = new StudyProgress(terminal, System::nanoTime);
    try (StudyFolder study =
        resume
            ? StudyFolder.resumePlanner(path, kind, fingerprint)
            : StudyFolder.start(path, kind, fingerprint)) {
      int finished = study.finishedDays();
      if (finished > 0) {
        terminal.progress("Going on after day " + finished + " of " + scenario.calendar().days());
        planner.resume(finished, study.fleets());
      }
      for (int day = finished + 1; day <= scenario.calendar().days(); day++) {
        progress.opened(day, Opening.of(scenario, day).opened());
        Central.Result solved = interruptibly(planner::next);
        study.add(solved.day(), solved.bound(), gap, planner.states());
        progress.ended(day, solved.day().outcome().status());
      }
      return finish(study, path);
    }
  }
}
