package org.spuc.simulator.cli;

import org.jspecify.annotations.Nullable;
import org.spuc.scenario.Scenario;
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

  Scenario seeded(Scenario scenario) {
    return seed == null ? scenario : scenario.withCalendar(scenario.calendar().withSeed(seed));
  }
}
