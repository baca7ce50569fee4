package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import org.spuc.importing.Generator;
import org.spuc.scenario.Outages;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Scenarios;
import org.spuc.text.Findings;
import picocli.CommandLine.Option;

/** The network on which markets are generated. */
final class NetworkOption {
  @Option(
      names = "--network",
      paramLabel = "NETWORK",
      description = "A network file or built-in name (default: ieee118).")
  String name = "ieee118";

  NetworkCase load(Terminal terminal) {
    Findings findings = new Findings();
    NetworkCase network = Networks.load(Path.of(""), name, findings);
    Outages.select(network.grid(), List.of(), name, Scenarios.CHECKS, findings);
    findings.throwIfFaulty();
    findings.warnings().forEach(terminal::warn);
    return network;
  }

  static void requireSize(int gencos) {
    if (gencos < 1 || gencos > Generator.MOST_GENCOS) {
      throw new BadInputException(
          "--gencos: " + gencos + " must be from 1 to " + Generator.MOST_GENCOS);
    }
  }
}
