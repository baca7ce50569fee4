package org.spuc.scenario;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.MarketRules;
import org.spuc.model.StudyCalendar;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.YamlSettings;

/** The contents of {@code scenario.yaml}. */
final class ScenarioSettings {
  static final int FORMAT = 1;

  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "hours",
          "days",
          "look_ahead_h",
          "seed",
          "contingencies",
          "rule",
          "max_rebids",
          "reserve_call_probability",
          "value_of_lost_load",
          "gencos",
          "private_gencos",
          "network",
          "default_limit_mw",
          "workers",
          "bid_deadline_s",
          "adjustment_order",
          "keep_genco_totals",
          "outage_timing",
          "pricing",
          "price_cap",
          "make_whole");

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
  final double reserveCallProbability;
  final List<String> gencos;
  final List<String> privateGencos;

  /** Reads the file. A number of days, if one is given, takes the place of its own. */
  ScenarioSettings(Path folder, @Nullable Integer otherDays, Findings findings) {
    yaml =
        YamlSettings.read(
            folder.resolve("scenario.yaml"),
            KEYS,
            Set.of("contingencies", "gencos", "private_gencos"),
            findings);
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
    int ownDays = yaml.whole("days", 1, 1, mostDays);
    days = otherDays == null ? ownDays : otherDays;
    namesDays = otherDays != null || yaml.has("days");
    lookAheadH = yaml.whole("look_ahead_h", 0, 0, Limits.HOURS - hours);
    if (days < 1 || days > mostDays) {
      findings.fault("--days", days + " must be from 1 to " + mostDays);
      findings.throwIfFaulty();
    }
    if (!yaml.sound()) {
      // With the format or the hours in doubt, every table would seem faulty.
      findings.throwIfFaulty();
    }
    seed = seed();
    workers = yaml.whole("workers", Scenario.DEFAULT_WORKERS, 1, Overrides.MOST_WORKERS);
    reserveCallProbability = yaml.amount("reserve_call_probability", 0);
    yaml.require(reserveCallProbability <= 1, "reserve_call_probability", "must be from 0 to 1");
    rules =
        new MarketRules(
            choice("rule", MarketRules.Rule.class),
            yaml.whole("max_rebids", MarketRules.DEFAULT.maxRebids(), 0, Overrides.MOST_REBIDS),
            positive("value_of_lost_load", MarketRules.DEFAULT.valueOfLostLoad()),
            choice("adjustment_order", MarketRules.AdjustmentOrder.class),
            yaml.flag("keep_genco_totals", false)
                ? MarketRules.GencoTotals.KEPT
                : MarketRules.GencoTotals.FREE,
            choice("outage_timing", MarketRules.OutageTiming.class),
            positive("bid_deadline_s", MarketRules.DEFAULT.bidDeadlineS()),
            choice("pricing", MarketRules.Pricing.class),
            yaml.has("price_cap") ? Double.valueOf(positive("price_cap", 1)) : null,
            choice("make_whole", MarketRules.MakeWhole.class));
    privateGencos = yaml.list("private_gencos").stream().distinct().sorted().toList();
    gencos = yaml.list("gencos").stream().sorted().toList();
    yaml.require(
        Set.copyOf(gencos).size() == gencos.size() && !gencos.contains(""),
        "gencos",
        "an id is empty or is listed twice");
  }

  /** A key whose values are the constants of an enum, in lower case. The first is the default. */
  private <E extends Enum<E>> E choice(String key, Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toList();
    return type.getEnumConstants()[words.indexOf(yaml.choice(key, words))];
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

  private double positive(String key, double fallback) {
    double value = yaml.number(key, fallback);
    yaml.require(value > 0, key, "must be above 0");
    return value;
  }
}
