package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.text.Column;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.SummaryFile;
import org.spuc.text.Table;
import org.spuc.text.Words;
import org.spuc.verify.Fault;
import org.spuc.verify.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Check a result against every unit rule and flow limit, and check its prices and money.",
    footer = "%nExample:%n  spuc verify examples/three-bus results/three-bus")
final class VerifyCommand extends Subcommand {
  /**
   * At most this many faults of each kind are listed, so that a frequent kind does not hide a rare
   * one.
   */
  private static final int SHOWN = 20;

  @Parameters(index = "0", paramLabel = "SCENARIO", description = "The scenario folder.")
  Path folder;

  @Parameters(index = "1", paramLabel = "DIR", description = "The result folder.")
  Path result;

  @Mixin ContingencyOption outages;

  @Mixin SetOption set;

  @Override
  int execute() {
    terminal.stage(READING);
    int days = Verifier.daysOf(result);
    Overrides given = set.after(outages.overrides());
    Scenario scenario =
        noted(Scenarios.read(folder, given.withDays(days), outsideStrategies(given)));
    terminal.stage("Verifying the result");
    Verifier.Verdict verdict = verify(scenario, days);
    List<String> lines = new ArrayList<>();
    verdict.faults().stream()
        .collect(Collectors.groupingBy(Fault::kind, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (kind, faults) -> {
              faults.stream().limit(SHOWN).forEach(fault -> lines.add(fault.toString()));
              if (faults.size() > SHOWN) {
                lines.add(kind + ": and " + (faults.size() - SHOWN) + " more, which --json lists");
              }
            });
    lines.addAll(verdict.notes());
    int stores = scenario.companies().stream().mapToInt(company -> company.stores().size()).sum();
    lines.add(
        (verdict.faults().isEmpty()
                ? "Verified: no faults in "
                : "Found " + Words.count(verdict.faults().size(), "fault") + " in ")
            + Words.count(scenario.unitCount(), "unit")
            + (stores > 0 ? ", " + Words.count(stores, "store") : "")
            + ", "
            + (days > 1 ? Words.count(days, "day") + " of " : "")
            + Words.count(scenario.hours(), "hour")
            + " and "
            + Words.count(verdict.outages(), "outage")
            + ".");
    terminal.result(verdict, lines);
    return verdict.faults().isEmpty() ? Exit.DONE : Exit.NOT_AS_IT_SHOULD_BE;
  }

  private Verifier.Verdict verify(Scenario scenario, int days) {
    List<String> differences = SettingDifferences.notes(SummaryFile.read(result), scenario);
    try {
      Verifier.Verdict found =
          Verifier.verify(scenario, result, done -> terminal.bar("Days", done, days));
      return new Verifier.Verdict(
          found.faults(),
          found.outages(),
          Stream.concat(found.notes().stream(), differences.stream()).toList());
    } catch (BadInputException refusal) {
      differences.forEach(terminal::warn);
      throw refusal;
    }
  }

  /**
   * The bids are checked as they stand, so a strategy that was a program of its own need not be at
   * hand.
   */
  private Set<String> outsideStrategies(Overrides given) {
    Columns columns =
        Columns.of().withOptional(Column.text("strategy")).withOthers(Columns.Others.IGNORE);
    List<String> installed = Scenarios.CHECKS.strategyNames().stream().map(Names::key).toList();
    // Whatever is wrong with the table is reported when the scenario is read.
    return Stream.concat(
            given.valuesOf("gencos", "strategy").stream(),
            Table.rowsIfPresent(folder.resolve("gencos.csv"), columns, new Findings()).stream()
                .map(row -> row.text("strategy")))
        .filter(name -> !name.isEmpty() && !installed.contains(Names.key(name)))
        .collect(Collectors.toSet());
  }
}
