package org.spuc.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Grid;
import org.spuc.model.MarketSettings;
import org.spuc.model.Setting;
import org.spuc.model.SettingText;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Given;
import org.spuc.text.Names;
import org.spuc.text.YamlSettings;

/**
 * What takes the place of a scenario's own keys and cells, as {@code --set} gives it. It is an
 * immutable value, which {@link ScenarioReader} applies as it reads, so no file changes. Of two
 * values for the same thing, the later holds.
 *
 * <p>An unknown key, table or column is refused as it is added. Ids and values are checked when the
 * scenario is read.
 */
public final class Overrides {
  public static final Overrides NONE = new Overrides(Map.of(), List.of());

  private final Map<String, Given> keys;
  private final List<CellChange> cells;

  private Overrides(Map<String, Given> keys, List<CellChange> cells) {
    this.keys = keys;
    this.cells = cells;
  }

  /** Adds what follows {@code --set}, which is KEY=VALUE. */
  public Overrides set(String pair) {
    int sign = pair.indexOf('=');
    if (sign < 1) {
      throw new BadInputException(
          "--set: expected KEY=VALUE, but found " + Findings.printable(Findings.quote(pair)));
    }
    return with(pair.substring(0, sign), pair.substring(sign + 1));
  }

  public <T> Overrides with(Setting<T> setting, T value) {
    return with(setting.key(), setting.type().text(value));
  }

  public Overrides with(String key, String text) {
    return with(key, text, "--set " + key);
  }

  /** Adds a value whose faults name the given place, such as an option. Null adds nothing. */
  public Overrides with(String key, @Nullable Object value, String place) {
    if (value == null) {
      return this;
    }
    Given given = new Given(Names.trim(value.toString()), place);
    if (key.contains(".")) {
      CellChange cell = CellChange.parse(key, given);
      return new Overrides(
          keys,
          Stream.concat(
                  cells.stream().filter(other -> !other.key().equals(cell.key())), Stream.of(cell))
              .toList());
    }
    String known =
        Names.match(key, ScenarioSettings.KEYS)
            .orElseThrow(
                () ->
                    new BadInputException(
                        Findings.printable(
                            place
                                + ": unknown key "
                                + Findings.quote(key)
                                + Names.nearestKnown("key", key, ScenarioSettings.KEYS))));
    Map<String, Given> more = new LinkedHashMap<>(keys);
    more.put(known, given);
    return new Overrides(more, cells);
  }

  /** Adds what {@code --days} gives. Null adds nothing. */
  public Overrides withDays(@Nullable Integer days) {
    return with("days", days, "--days");
  }

  /** These, and then some later ones. */
  public Overrides and(Overrides later) {
    Map<String, Given> both = new LinkedHashMap<>(keys);
    both.putAll(later.keys);
    Overrides all = new Overrides(both, cells);
    for (CellChange cell : later.cells) {
      all = all.with(cell.key(), cell.value().text(), cell.value().place());
    }
    return all;
  }

  public boolean isEmpty() {
    return keys.isEmpty() && cells.isEmpty();
  }

  /** The values that it gives to one column of a table, such as gencos and strategy. */
  public List<String> valuesOf(String table, String column) {
    return cells.stream()
        .filter(cell -> cell.table().word().equals(table) && cell.column().equals(column))
        .map(cell -> cell.value().text())
        .toList();
  }

  /**
   * Changes a scenario that has no files, such as a generated one. Only its rules, outages and
   * workers can change, since the rest takes effect as files are read.
   */
  public Scenario applyTo(Scenario scenario, ScenarioChecks checks) {
    Findings findings = new Findings();
    String refusal = "it takes effect as a scenario's files are read, and this market has none";
    cells.forEach(cell -> findings.fault(cell.value().place(), refusal));
    keys.forEach(
        (key, given) -> {
          if (!appliesWithoutFiles(key)) {
            findings.fault(given.place(), refusal);
          }
        });
    YamlSettings yaml = over(YamlSettings.empty(findings));
    Grid grid =
        keys.containsKey("contingencies")
            ? Outages.select(
                scenario.grid(),
                yaml.list("contingencies"),
                yaml.place("contingencies"),
                checks,
                findings)
            : scenario.grid();
    Scenario changed =
        scenario.with(
            grid,
            RulesReader.read(yaml, scenario.rules()),
            yaml.whole("workers", scenario.workers(), 1, ScenarioSettings.MOST_WORKERS));
    findings.throwIfFaulty();
    return changed;
  }

  private static boolean appliesWithoutFiles(String key) {
    return MarketSettings.named(key)
        .map(
            setting ->
                setting.stage() != Setting.Stage.READING
                    && !setting.equals(MarketSettings.RESERVE_CALL_PROBABILITY))
        .orElse(key.equals("contingencies") || key.equals("workers"));
  }

  /** Puts its keys in place of those of a file, and returns the same settings. */
  YamlSettings over(YamlSettings yaml) {
    keys.forEach((key, given) -> yaml.put(key, given, ScenarioSettings.LISTS.contains(key)));
    return yaml;
  }

  Map<String, Given> keys() {
    return keys;
  }

  List<CellChange> cells() {
    return cells;
  }

  List<SettingText> cellsSeen(InputTable.Seen seen) {
    return cells.stream()
        .filter(cell -> cell.table().seen == seen)
        .map(CellChange::recorded)
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Overrides that && keys.equals(that.keys) && cells.equals(that.cells);
  }

  @Override
  public int hashCode() {
    return Objects.hash(keys, cells);
  }
}
