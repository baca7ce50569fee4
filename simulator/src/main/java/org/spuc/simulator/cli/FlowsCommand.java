package org.spuc.simulator.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spuc.importing.OwnFlows;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.text.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "flows",
    description = "Print the DC flows of a network file's own dispatch, as CSV.",
    footer = "%nExample:%n  spuc flows ieee118 --without 69-77")
final class FlowsCommand extends Subcommand {
  @Parameters(
      paramLabel = "NETWORK",
      description =
          "A MATPOWER, PSS/E, IEEE CDF, XIIDM or CGMES file, or a built-in name such as ieee118.")
  String network;

  @Option(
      names = "--without",
      paramLabel = "BRANCH",
      description = "A branch to take out: its id, its from-to pair, or its row from 1.")
  @Nullable String without;

  @Override
  int execute() {
    Findings findings = new Findings();
    NetworkCase source = Networks.load(Path.of(""), network, findings);
    String lost = without == null ? null : OwnFlows.branchNamed(source, without, findings);
    OwnFlows.warnOfIslands(source, network, findings);
    findings.warnings().forEach(terminal::warn);
    terminal.out().append(OwnFlows.table(source, lost, network).toString()).flush();
    return Exit.DONE;
  }
}
