package org.spuc.simulator.cli;

import org.jspecify.annotations.Nullable;
import org.spuc.scenario.Overrides;
import picocli.CommandLine.Option;

/** The options that override a scenario's days and seed. */
final class StudyOptions {
  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How many days to simulate, in place of the scenario's days.")
  @Nullable Integer days;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of everything random, in place of the scenario's.")
  @Nullable Long seed;

  Overrides overrides() {
    return Overrides.NONE.withDays(days).with("seed", seed, "--seed");
  }
}
