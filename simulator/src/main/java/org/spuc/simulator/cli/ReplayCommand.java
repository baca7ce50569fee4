package org.spuc.simulator.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Grid;
import org.spuc.model.MarketRules;
import org.spuc.protocol.message.GridPublished;
import org.spuc.results.DraftStudy;
import org.spuc.results.ResultFiles;
import org.spuc.results.StudyFolder;
import org.spuc.results.Version;
import org.spuc.results.log.LogReader;
import org.spuc.results.log.Spool;
import org.spuc.results.run.LogDays;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.GridReader;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.WhatIfTerms;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.WhatIf;
import org.spuc.text.Findings;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Rebuild a result from its log, re-execute it, or try its bids on other terms.",
    footer = {
      "%nExamples:",
      "  spuc replay results/ieee118/messages.avro --out results/again --recompute",
      "  spuc replay results/ieee118/messages.avro --out results/if --contingencies all"
    })
final class ReplayCommand extends Subcommand {

  @Parameters(paramLabel = "LOG", description = "A messages.avro file.")
  Path log;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: results/replay).")
  @Nullable Path out;

  @Option(
      names = "--recompute",
      description = "Re-execute the ISO and its workers, and name the first message that differs.")
  boolean recompute;

  @Option(
      names = "--scenario",
      paramLabel = "SCENARIO",
      description = "With --recompute: re-execute this scenario's GENCOs too.")
  @Nullable Path scenario;

  @Option(
      names = "--contingencies",
      paramLabel = "LIST",
      description = "What if: other outages (all, none or a comma list).")
  @Nullable String contingencies;

  @Option(
      names = "--branches",
      paramLabel = "FILE",
      description = "What if: rows like those of branches.csv, which amend the grid.")
  @Nullable Path branches;

  @Option(
      names = "--round",
      paramLabel = "N",
      description = "What if: take the bids as they stood after this round (default: the last).")
  @Nullable Integer round;

  @Option(
      names = "--day",
      paramLabel = "N",
      description = "What if: the day of a study whose bids to take.")
  @Nullable Integer day;

  @Mixin SetOption set;

  @Mixin StrategyCommands strategies;

  private int messagesRead;
  private boolean inStudy;

  @Override
  int execute() throws IOException, InterruptedException {

    if (scenario != null && (whatIf() || !recompute)) {
      throw new BadInputException(
          "--scenario goes with --recompute alone; to let GENCOs answer another grid, use spuc"
              + " run");
    }
    if (scenario == null && !strategies.byName().isEmpty()) {
      throw new BadInputException("--strategy-command goes with --recompute --scenario");
    }
    OutputFolder result = resultFolder(out, "replay", ResultFiles.OF_RUN);
    try (LogReader reader = LogReader.open(log);
        StrategyCommands programs = strategies) {
      LogDays days = new LogDays(reader, this::showReading);
      RunRecord first = next(days, 1);
      if ((whatIf() || recompute) && !first.opened().version().equals(Version.NUMBER)) {
        terminal.warn(
            "the log comes from spuc "
                + first.opened().version()
                + " and this is "
                + Version.NUMBER
                + "; another version's answers may differ");
      }
      if (whatIf()) {
        return clearAgain(chosenDay(first, days), result);
      }
      Recomputer recomputer =
          scenario == null
              ? Recomputer.ofIso(terminal)
              : Recomputer.withGencos(terminal, scenario, first.opened(), set, programs);
      return first.isStudy()
          ? replayStudy(first, days, recomputer, result)
          : replayDay(first, recomputer, result);
    }
  }

  private boolean whatIf() {
    return contingencies != null
        || branches != null
        || round != null
        || day != null
        || (scenario == null && !set.pairs.isEmpty());
  }

  private void showReading() {
    if (!inStudy) {
      terminal.bar("Reading the log's messages", ++messagesRead, 0);
    }
  }

  private RunRecord next(LogDays days, int number) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    List<Logged> entries = days.next();
    RunRecord record =
        consistent(
            () -> {
              RunRecord read = new RunRecord(entries);
              if (read.day() != number) {
                throw new IllegalArgumentException(
                    "day " + read.day() + " stands where day " + number + " should");
              }
              return read;
            });
    int all = record.opened().days();
    inStudy = all > 1;
    if (inStudy) {
      terminal.bar("Day " + number + " of " + all, number - 1, all);
    }
    return record;
  }

  private int replayDay(RunRecord record, Recomputer recomputer, OutputFolder result)
      throws IOException, InterruptedException {
    ResultFiles files = consistent(() -> ResultFiles.ofRun(record).withLog(LogReader.fileOf(log)));
    return recompute && !recomputer.agreesWith(record)
        ? Exit.NOT_AS_IT_SHOULD_BE
        : finish(files, record.outcome(), result, Timings.of(record));
  }

  private int replayStudy(RunRecord first, LogDays days, Recomputer recomputer, OutputFolder result)
      throws IOException, InterruptedException {
    try (DraftStudy study = new DraftStudy(result.nearby(), StudyFolder.Kind.REPLAY)) {
      for (int number = 1; number <= first.opened().days(); number++) {
        RunRecord record = number == 1 ? first : next(days, number);
        consistent(
            () -> {
              study.add(record);
              return record;
            });
        if (recompute && !recomputer.agreesWith(record)) {
          return Exit.NOT_AS_IT_SHOULD_BE;
        }
      }
      terminal.stage(WRITING);
      return finish(study.finish().withLog(LogReader.fileOf(log)), study, result);
    }
  }

  private int finish(ResultFiles files, DraftStudy study, OutputFolder result) throws IOException {
    write(files, List.of(), result, study.seconds());
    return Exit.of(study.status());
  }

  private RunRecord chosenDay(RunRecord first, LogDays days) throws InterruptedException {
    int all = first.opened().days();
    if (day == null && all > 1) {
      throw new BadInputException(
          log
              + ": it holds "
              + Words.count(all, "day")
              + ", and a what-if clears the bids of one; name it with --day");
    }
    int wanted = Objects.requireNonNullElse(day, 1);
    if (wanted < 1 || wanted > all) {
      throw new BadInputException(
          "--day: there is no day " + wanted + " in a log of " + Words.count(all, "day"));
    }
    RunRecord record = first;
    while (record.day() < wanted) {
      record = next(days, record.day() + 1);
    }
    return record;
  }

  private int clearAgain(RunRecord record, OutputFolder result)
      throws IOException, InterruptedException {
    WhatIfTerms terms = otherTerms(consistent(record::grid), record.opened().rules());
    int last = Objects.requireNonNullElse(round, Integer.MAX_VALUE);
    terminal.stage("Clearing the bids on the other terms");
    try (Spool spool = Spool.in(result.nearby())) {
      RunRecord other = interruptibly(() -> WhatIf.of(record, last, terms, spool));
      WhatIfLines.of(record.result(), other.result()).forEach(terminal::progress);
      if (!other.isStudy()) {
        return finish(ResultFiles.ofRun(other), other.outcome(), result, Timings.of(other));
      }
      try (DraftStudy study = new DraftStudy(result.nearby(), StudyFolder.Kind.RUN)) {
        study.add(other);
        return finish(study.finish(), study, result);
      }
    }
  }

  /**
   * Reports a failure to interpret the log as bad input. A log that another tool has edited can be
   * valid Avro and still not describe a run.
   */
  private <T> T consistent(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException(
          log + ": its messages are all readable, but do not make a run: " + e.getMessage());
    }
  }

  private WhatIfTerms otherTerms(GridPublished published, MarketRules rules) {
    rules.requireKnown();
    Grid recorded = published.grid();
    Findings findings = new Findings();
    if (round != null && round < 0) {
      findings.fault("--round", round + " must not be negative");
    }
    Grid amended = branches == null ? recorded : GridReader.amend(recorded, branches, findings);
    Overrides changes =
        set.after(Overrides.NONE.with("contingencies", contingencies, "--contingencies"));
    WhatIfTerms terms =
        new WhatIfTerms(amended, published.demand(), rules)
            .with(changes, Scenarios.CHECKS, findings);
    findings.throwIfFaulty();
    findings.warnings().forEach(terminal::warn);
    return terms;
  }
}
