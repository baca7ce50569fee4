package org.spuc.simulator.cli;

import org.jspecify.annotations.Nullable;
import org.spuc.scenario.Overrides;
import picocli.CommandLine.Option;

/** The --contingencies option alone, for the commands that have no rounds of bidding. */
final class ContingencyOption {
  static final String HELP =
      "The outages: all, none, or branch ids and from-to pairs with commas between.";

  @Option(names = "--contingencies", paramLabel = "LIST", description = HELP)
  @Nullable String contingencies;

  Overrides overrides() {
    return Overrides.NONE.with("contingencies", contingencies, "--contingencies");
  }
}
