package org.spuc.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Setting;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.YamlSettings;

/** The contents of {@code scenario.yaml}. */
final class ScenarioSettings {
  static final int FORMAT = 1;

  static final int MOST_WORKERS = 64;

  /** The keys that say which market it is and how it is run, and then the market's settings. */
  static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "format",
                  "name",
                  "hours",
                  "days",
                  "look_ahead_h",
                  "seed",
                  "contingencies",
                  "gencos",
                  "private_gencos",
                  "workers"),
              MarketSettings.all().stream().map(Setting::key))
          .toList();

  static final Set<String> LISTS = Set.of("contingencies", "gencos", "private_gencos");

  final YamlSettings yaml;
  final String name;
  final int hours;
  final int days;

  /** Whether the number of days was given, here or on the command line. */
  final boolean namesDays;

  final int lookAheadH;
  final long seed;
  final MarketRules rules;
  final int workers;
  final List<String> gencos;
  final List<String> privateGencos;

  ScenarioSettings(Path folder, Overrides overrides, Findings findings) {
    yaml =
        overrides.over(YamlSettings.read(folder.resolve("scenario.yaml"), KEYS, LISTS, findings));
    yaml.require(yaml.has("format"), "format", "a value is required; write format: " + FORMAT);
    yaml.require(
        yaml.number("format", FORMAT) == FORMAT,
        "format",
        "is not a format that this version of spuc reads; it reads " + FORMAT);
    name =
        yaml.has("name")
            ? yaml.text("name")
            : String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    hours = yaml.whole("hours", 24, 1, Limits.HOURS);
    int mostDays = Math.min(Limits.DAYS, Limits.STUDY_HOURS / hours);
    days = yaml.whole("days", 1, 1, mostDays);

    namesDays = yaml.has("days");
    lookAheadH = yaml.whole("look_ahead_h", 0, 0, Limits.HOURS - hours);
    if (!yaml.sound()) {
      // With the format or the hours in doubt, every table would seem faulty.
      findings.throwIfFaulty();
    }
    seed = seed();
    workers = yaml.whole("workers", Scenario.DEFAULT_WORKERS, 1, MOST_WORKERS);
    rules =
        RulesReader.read(yaml, MarketRules.DEFAULT)
            .withCells(overrides.cellsSeen(InputTable.Seen.BY_ISO));
    yaml.require(
        rules.get(MarketSettings.WARM_UP_DAYS) < days,
        MarketSettings.WARM_UP_DAYS.key(),
        "must be less than days, which is " + days + ", or no day is left for the totals");
    privateGencos = yaml.list("private_gencos").stream().distinct().sorted().toList();
    gencos = yaml.list("gencos").stream().sorted().toList();
    yaml.require(
        Set.copyOf(gencos).size() == gencos.size() && !gencos.contains(""),
        "gencos",
        "an id is empty or is listed twice");
  }

  /** A seed may have more digits than any other number. */
  private long seed() {
    try {
      return yaml.has("seed") ? Long.parseLong(yaml.text("seed")) : StudyCalendar.DEFAULT_SEED;
    } catch (NumberFormatException e) {
      yaml.fault("seed", "must be a whole number of at most 18 digits");
      return StudyCalendar.DEFAULT_SEED;
    }
  }
}
