package org.spuc.simulator.cli;

import org.jspecify.annotations.Nullable;
import org.spuc.scenario.Overrides;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.Scenarios;
import picocli.CommandLine.Option;

/** The --contingencies option alone, for the commands that have no rounds of bidding. */
final class ContingencyOption {
  static final String HELP =
      "The outages: all, none, or branch ids and from-to pairs with commas between.";

  @Option(names = "--contingencies", paramLabel = "LIST", description = HELP)
  @Nullable String contingencies;

  Scenario applyTo(Scenario scenario) {
    return Overrides.NONE.withContingencies(contingencies).applyTo(scenario, Scenarios.CHECKS);
  }
}
