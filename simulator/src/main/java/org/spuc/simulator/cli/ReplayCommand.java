package org.spuc.simulator.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Company;
import org.spuc.model.Grid;
import org.spuc.results.ResultFiles;
import org.spuc.results.Version;
import org.spuc.results.log.LogReader;
import org.spuc.results.log.Spool;
import org.spuc.results.run.Logged;
import org.spuc.results.run.RunRecord;
import org.spuc.results.run.Timings;
import org.spuc.scenario.GridReader;
import org.spuc.scenario.Outages;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.replay.Recomputation;
import org.spuc.simulator.replay.WhatIf;
import org.spuc.text.Findings;
import org.spuc.text.OutputFolder;
import org.spuc.text.Words;
import org.spuc.text.YamlSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Rebuild a result from its log, re-execute it, or try its bids on another grid.",
    footer = {
      "%nExamples:",
      "  spuc replay results/ieee118/messages.avro --out results/again --recompute",
      "  spuc replay results/ieee118/messages.avro --out results/if --contingencies all"
    })
final class ReplayCommand extends Subcommand {
  private static final String RECOMPUTING = "Recomputing messages";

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

  @Override
  int execute() throws IOException, InterruptedException {

    if (scenario != null && (whatIf() || !recompute)) {
      throw new BadInputException(
          "--scenario goes with --recompute alone; to let GENCOs answer another grid, use spuc"
              + " run");
    }
    OutputFolder result = resultFolder(out, "replay", ResultFiles.OF_RUN);
    try (LogReader reader = LogReader.open(log)) {
      List<Logged> entries = new ArrayList<>();
      reader.forEach(
          (entry, stored) -> {
            entries.add(new Logged(entry, stored));
            terminal.bar("Reading the log's messages", entries.size(), 0);
          });
      return replay(consistent(() -> new RunRecord(entries)), result);
    }
  }

  private boolean whatIf() {
    return contingencies != null || branches != null || round != null;
  }

  private int replay(RunRecord record, OutputFolder result)
      throws IOException, InterruptedException {
    ResultFiles files = consistent(() -> ResultFiles.ofRun(record).withLog(LogReader.fileOf(log)));
    if ((whatIf() || recompute) && !record.opened().version().equals(Version.NUMBER)) {
      terminal.warn(
          "the log comes from spuc "
              + record.opened().version()
              + " and this is "
              + Version.NUMBER
              + "; another version's answers may differ");
    }
    if (whatIf()) {
      Grid grid = otherGrid(record.grid().grid());
      int last = Objects.requireNonNullElse(round, Integer.MAX_VALUE);
      terminal.stage("Clearing the bids on the other grid");
      try (Spool spool = Spool.in(result.nearby())) {
        RunRecord other = interruptibly(() -> WhatIf.of(record, last, grid, spool));
        return finish(ResultFiles.ofRun(other), other.outcome(), result, Timings.of(other));
      }
    }
    return recompute && !recomputes(record)
        ? Exit.NOT_AS_IT_SHOULD_BE
        : finish(files, record.outcome(), result, Timings.of(record));
  }

  /**
   * Reports a failure to interpret the log as bad input. A log that another tool has edited can be
   * valid Avro and still not describe a run.
   */
  private <T> T consistent(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (RuntimeException e) {
      throw new BadInputException(
          log + ": its messages are all readable, but do not make a run: " + e.getMessage());
    }
  }

  private boolean recomputes(RunRecord record) throws InterruptedException {
    List<Company> companies = List.of();
    if (scenario != null) {
      terminal.stage(READING);
      Scenario read = noted(Scenarios.read(scenario));
      companies = read.companies().stream().filter(company -> !company.buses().isEmpty()).toList();
      if (!read.demand().equals(record.grid().demand())
          || !read.grid().branches().equals(record.grid().grid().branches())
          || !read.grid().links().equals(record.grid().grid().links())) {
        terminal.warn("the scenario's grid or load is not the log's; the log's is used");
      }
    }
    List<Company> live = companies;
    terminal.stage(RECOMPUTING);
    Recomputation.Result result =
        interruptibly(
            () ->
                Recomputation.of(record, live, compared -> terminal.bar(RECOMPUTING, compared, 0)));
    if (result.difference() != null) {
      terminal.result(result, List.of("First difference: " + result.difference()));
      return false;
    }
    terminal.progress(
        "Recomputed "
            + Words.count(result.messages(), "message")
            + ": all are identical to the log's.");
    return true;
  }

  private Grid otherGrid(Grid recorded) {
    Findings findings = new Findings();
    if (round != null && round < 0) {
      findings.fault("--round", round + " must not be negative");
    }
    Grid amended = branches == null ? recorded : GridReader.amend(recorded, branches, findings);
    Grid grid =
        Outages.select(
            amended,
            contingencies == null ? amended.outages() : YamlSettings.commaList(contingencies),
            "--contingencies",
            Scenarios.CHECKS,
            findings);
    findings.throwIfFaulty();
    findings.warnings().forEach(terminal::warn);
    return grid;
  }
}
