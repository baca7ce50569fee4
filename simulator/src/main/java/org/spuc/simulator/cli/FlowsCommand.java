package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.importing.OwnFlows;
import org.spuc.model.Branch;
import org.spuc.scenario.Outages;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.text.CsvFile;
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
    String lost = without == null ? null : find(source, without, findings);
    findings.warnings().forEach(terminal::warn);
    Map<String, Double> flows = OwnFlows.of(source, lost, network);
    CsvFile csv = new CsvFile("branch", "from_bus", "to_bus", "flow_mw");
    source
        .fileOrder()
        .forEach(
            branch ->
                csv.row(
                    branch.id(),
                    branch.fromBus(),
                    branch.toBus(),
                    flows.getOrDefault(branch.id(), 0.0)));
    terminal.out().append(csv.toString()).flush();
    return Exit.DONE;
  }

  /** Null for a branch that is out already. */
  private static @Nullable String find(NetworkCase source, String name, Findings findings) {
    List<String> all = source.fileOrder().stream().map(Branch::id).toList();
    int row = name.matches("\\d{1,9}") && !all.contains(name) ? Integer.parseInt(name) : 0;
    Optional<String> id =
        row >= 1 && row <= all.size()
            ? Optional.of(all.get(row - 1))
            : Outages.find(source.grid(), Set.copyOf(all), name, "--without", findings);
    findings.throwIfFaulty();
    return id.filter(
            found ->
                source.grid().branches().stream().anyMatch(branch -> branch.id().equals(found)))
        .orElse(null);
  }
}
