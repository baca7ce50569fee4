package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.spuc.text.Cells;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.SummaryFile;
import org.spuc.text.Table;

/** A result folder's decisions, read back from its files. */
final class SavedResult {
  private static final Columns SCHEDULE =
      Columns.of(
              number("hour"),
              text("unit"),
              text("genco"),
              text("on"),
              number("preferred_mw"),
              number("spinning_mw"),
              number("non_spinning_mw"),
              number("low_mw"),
              number("high_mw"),
              number("final_mw"))
          .withOthers(Columns.Others.IGNORE);
  private static final Columns CONTROLS =
      Columns.of(number("hour"), text("branch"), number("tap_ratio"), number("shift_deg"))
          .withOthers(Columns.Others.IGNORE);
  private static final Columns SHEDDING =
      Columns.of(number("hour"), text("bus"), number("voluntary_mw"), number("mandatory_mw"))
          .withOthers(Columns.Others.IGNORE);

  /** A unit, branch or bus in the hour with index t. */
  record Key(String id, int t) {}

  record UnitHour(
      String genco,
      boolean on,
      double preferredMw,
      double spinningMw,
      double nonSpinningMw,
      double lowMw,
      double highMw,
      double finalMw) {}

  record Setting(double tapRatio, double shiftDeg) {}

  record Shed(double voluntaryMw, double mandatoryMw) {}

  final JsonNode summary;
  final Map<Key, UnitHour> schedule = new LinkedHashMap<>();
  final Map<Key, Setting> controls = new LinkedHashMap<>();
  final Map<Key, Shed> shedding = new LinkedHashMap<>();

  SavedResult(Path folder, int hours, Faults faults) {
    summary = SummaryFile.read(folder);
    Findings findings = new Findings();
    Table.read(folder.resolve("schedule.csv"), SCHEDULE, findings)
        .ifPresent(
            table ->
                fill(
                    schedule,
                    table,
                    "unit",
                    hours,
                    faults,
                    row ->
                        new UnitHour(
                            row.id("genco"),
                            row.flag("on", false),
                            row.number("preferred_mw"),
                            row.number("spinning_mw"),
                            row.number("non_spinning_mw"),
                            row.number("low_mw"),
                            row.number("high_mw"),
                            row.number("final_mw"))));
    if (!bidsOnly()) {
      Table.read(folder.resolve("controls.csv"), CONTROLS, findings)
          .ifPresent(
              table ->
                  fill(
                      controls,
                      table,
                      "branch",
                      hours,
                      faults,
                      row -> new Setting(row.number("tap_ratio"), row.number("shift_deg"))));
      Table.read(folder.resolve("shedding.csv"), SHEDDING, findings)
          .ifPresent(
              table ->
                  fill(
                      shedding,
                      table,
                      "bus",
                      hours,
                      faults,
                      row ->
                          new Shed(row.number("voluntary_mw", 0), row.number("mandatory_mw", 0))));
    }
    findings.throwIfFaulty();
  }

  private static <T> void fill(
      Map<Key, T> values,
      Table table,
      String idColumn,
      int hours,
      Faults faults,
      Function<Cells, T> value) {
    for (Cells row : table.rows()) {
      int hour = row.whole("hour", 0, 0, Limits.HOURS);
      if (hour < 1 || hour > hours) {
        faults.add("rows", row.place(), "the scenario has no hour " + hour);
      } else if (values.putIfAbsent(new Key(row.id(idColumn), hour - 1), value.apply(row))
          != null) {
        faults.add(
            "rows",
            row.place(),
            idColumn + " " + row.text(idColumn) + " has a duplicate row for hour " + hour);
      }
    }
  }

  /** Whether it holds first bids, which no ISO has seen. */
  boolean bidsOnly() {
    return summary.path("kind").asText().equals("bid");
  }

  boolean missedDeadline(String genco) {
    return summary.path("missed_deadlines").has(genco);
  }

  /**
   * Whether the summary shows that a direction from the ISO may have overridden this GENCO's own
   * rules.
   */
  boolean overruled(String genco) {
    return summary.path("directed_unit_hours").asInt() > 0
        && (summary.path("broken_rules").has(genco)
            || missedDeadline(genco)
            || !summary.path("expected_profit").has(genco));
  }
}
