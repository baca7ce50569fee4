package org.spuc.verify;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.spuc.model.Company;
import org.spuc.model.StudyCalendar;
import org.spuc.model.Unit;
import org.spuc.model.UnitOutage;
import org.spuc.text.Columns;
import org.spuc.text.Findings;

/** The forced outages that a seed gives, and those that {@code unit_outages.csv} lists. */
final class ForcedOutages {
  private static final String FILE = "unit_outages.csv";
  private static final String KIND = "forced_outage";
  private static final Columns COLUMNS =
      Columns.of(text("unit"), number("first_hour"), number("last_hour"));

  private final StudyCalendar calendar;

  /** Each unit's outages, by their first hour. The last may outlast the study. */
  private final Map<String, NavigableMap<Integer, UnitOutage>> drawn = new HashMap<>();

  private final Set<UnitOutage> listed = new HashSet<>();

  private ForcedOutages(StudyCalendar calendar) {
    this.calendar = calendar;
  }

  static ForcedOutages none(StudyCalendar calendar) {
    return new ForcedOutages(calendar);
  }

  static ForcedOutages drawn(List<Company> companies, StudyCalendar calendar) {
    ForcedOutages outages = new ForcedOutages(calendar);
    for (Company company : companies) {
      for (Unit unit : company.units()) {
        for (UnitOutage outage :
            unit.reliability().outages(unit.id(), calendar.seed(), calendar.hours())) {
          outages
              .drawn
              .computeIfAbsent(unit.id(), id -> new TreeMap<>())
              .put(outage.firstHour(), outage);
        }
      }
    }
    return outages;
  }

  boolean isEmpty() {
    return drawn.isEmpty();
  }

  /** Reads the table, and faults each row that the seed does not give. */
  void readListed(Path folder, Faults faults) {
    Findings findings = new Findings();
    SavedTable.read(
        folder.resolve(FILE),
        COLUMNS,
        findings,
        row -> {
          UnitOutage outage = of(row.id("unit")).get((int) row.number("first_hour"));
          if (outage == null
              || outage.firstHour() != row.number("first_hour")
              || lastHour(outage) != row.number("last_hour")) {
            faults.add(KIND, row.place(), "seed " + calendar.seed() + " gives no such outage");
          } else if (!listed.add(outage)) {
            faults.add("rows", row.place(), "the outage has a duplicate row");
          }
        });
    findings.throwIfFaulty();
  }

  private NavigableMap<Integer, UnitOutage> of(String unit) {
    return drawn.getOrDefault(unit, Collections.emptyNavigableMap());
  }

  private int lastHour(UnitOutage outage) {
    return Math.min(outage.lastHour(), calendar.hours());
  }

  /** The look-ahead sees no outage that begins after the day. */
  boolean isOut(Unit unit, Horizon horizon, int t) {
    Map.Entry<Integer, UnitOutage> latest =
        of(unit.id()).floorEntry(horizon.hour(Math.min(t, horizon.settled() - 1)));
    return latest != null && latest.getValue().lastHour() >= horizon.hour(t);
  }

  /** A GENCO's final report of a day names the outages that began on it. */
  void checkListed(Unit unit, Horizon horizon, Faults faults) {
    for (UnitOutage outage :
        of(unit.id()).subMap(horizon.hour(0), horizon.hour(horizon.settled())).values()) {
      if (!listed.contains(outage)) {
        faults.add(
            KIND,
            horizon.where("unit " + unit.id(), outage.firstHour() - horizon.hour(0)),
            FILE
                + " lacks the outage until hour "
                + lastHour(outage)
                + " that seed "
                + calendar.seed()
                + " gives");
      }
    }
  }

  void checkIdle(Unit unit, List<SavedResult.UnitHour> hours, Horizon horizon, Faults faults) {
    for (int t = 0; t < hours.size(); t++) {
      SavedResult.UnitHour hour = hours.get(t);
      if (isOut(unit, horizon, t)
          && (hour.on()
              || Math.max(hour.reserveMw(), hour.finalReserve().totalMw())
                  > Faults.UNIT_TOLERANCE_MW)) {
        faults.add(
            KIND,
            horizon.where("unit " + unit.id(), t),
            "it " + (hour.on() ? "runs" : "holds reserve") + " during a forced outage");
      }
    }
  }
}
