package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.List;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.grid.NetworkCase;
import org.spuc.simulator.grid.Networks;
import org.spuc.simulator.importing.Generator;
import org.spuc.simulator.input.Findings;
import org.spuc.simulator.scenario.Outages;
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
    Outages.select(network.grid(), List.of(), name, findings);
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
