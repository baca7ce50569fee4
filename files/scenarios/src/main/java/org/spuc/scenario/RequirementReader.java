package org.spuc.scenario;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spuc.model.ReserveRequirement;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/** Reads reserve_requirements.csv. */
final class RequirementReader {
  static final Columns REQUIREMENTS =
      Columns.of(number("hour"))
          .withOptional(text("zone"), number("spinning_mw"), number("non_spinning_mw"));

  private record Key(int t, Optional<String> zone) {}

  private RequirementReader() {}

  /**
   * Returns the requirements that ask for some reserve, by hour and then by zone, with the whole
   * grid first.
   *
   * @param zones null when the grid is not known; any zone is then accepted
   */
  static List<ReserveRequirement> read(
      ScenarioFolder folder, Timeline timeline, @Nullable Set<String> zones, Findings findings) {
    Path file = folder.resolve("reserve_requirements.csv");
    List<Cells> rows = folder.rowsIfPresent("reserve_requirements.csv", REQUIREMENTS);
    Span span = timeline.span("reserve_requirements.csv");
    Map<Key, Cells> seen = new HashMap<>();
    List<ReserveRequirement> requirements = new ArrayList<>();
    for (Cells row : rows) {
      int t = span.index(row);
      Optional<String> zone = zone(row, zones);
      boolean placed = t >= 0 && row.sound() && row.claim(seen, new Key(t, zone), "hour");
      double spinningMw = row.amount("spinning_mw", 0);
      double nonSpinningMw = row.amount("non_spinning_mw", 0);
      if (placed && spinningMw + nonSpinningMw > 0) {
        span.recurrences(t)
            .forEach(
                each ->
                    requirements.add(
                        new ReserveRequirement(
                            each + 1, zone.orElse(null), spinningMw, nonSpinningMw)));
      }
    }
    if (requirements.isEmpty() && !rows.isEmpty() && rows.stream().allMatch(Cells::sound)) {
      findings.warn(file.toString(), "it requires no reserve, so there is no reserve market");
    }
    requirements.sort(
        Comparator.comparingInt(ReserveRequirement::hour)
            .thenComparing(requirement -> Objects.requireNonNullElse(requirement.zone(), "")));
    return requirements;
  }

  /** Empty for the whole grid, which may also be written as "all" unless a zone has that name. */
  private static Optional<String> zone(Cells row, @Nullable Set<String> zones) {
    String name = row.text("zone");
    if (name.isEmpty()) {
      return Optional.empty();
    }
    if (zones == null) {
      return Optional.of(name);
    }
    return name.equalsIgnoreCase("all") && !zones.contains(name)
        ? Optional.empty()
        : row.reference("zone", zones, "the zones of the buses");
  }
}
