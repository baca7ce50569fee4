package org.spuc.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spuc.text.Limits;
import org.spuc.text.Words;

/** The rows of a table that has at most one for each unit, bus or branch in each hour. */
final class HourlyRows<T> {
  interface Visitor<T> {
    void visit(String id, int t, T row);
  }

  private final String file;
  private final String idColumn;
  private final Horizon horizon;
  private final int hours;
  private final Faults faults;
  private final Map<String, List<@Nullable T>> byId = new LinkedHashMap<>();

  HourlyRows(String file, String idColumn, Horizon horizon, Faults faults) {
    this.file = file;
    this.idColumn = idColumn;
    this.horizon = horizon;
    hours = horizon.planned();
    this.faults = faults;
  }

  /** The index of a row's hour, or -1 after a fault if the scenario has no such hour. */
  static int hourIndex(SavedTable.Row row, Horizon horizon, Faults faults) {
    double hour = row.numberOrZero("hour");
    int most = horizon.hoursBefore() + Limits.HOURS;
    if (hour != Math.rint(hour) || hour < 0 || hour > most) {
      row.fault("hour", "must be a whole number from 0 to " + most);
    } else if (hour < horizon.hour(0) || hour >= horizon.hour(horizon.planned())) {
      faults.add("rows", row.place(), "the scenario has no hour " + (int) hour);
    } else {
      return (int) hour - horizon.hour(0);
    }
    return -1;
  }

  String file() {
    return file;
  }

  void put(SavedTable.Row row, T value) {
    put(row, row.id(idColumn), value);
  }

  /** The id may be empty, as the zone of the whole grid is. */
  void put(SavedTable.Row row, String id, T value) {
    int t = hourIndex(row, horizon, faults);
    if (t < 0) {
      return;
    }

    List<@Nullable T> own =
        byId.computeIfAbsent(id, key -> new ArrayList<>(Collections.nCopies(hours, null)));
    if (own.get(t) == null) {
      own.set(t, value);
    } else {
      faults.add(
          "rows", row.place(), name(id) + " has a duplicate row for hour " + horizon.hour(t));
    }
  }

  /** Names what a row is about, for a fault. */
  String name(String id) {
    return id.isEmpty() ? "the whole grid" : idColumn + " " + id;
  }

  boolean has(String id) {
    return byId.containsKey(id);
  }

  boolean isEmpty() {
    return byId.isEmpty();
  }

  boolean isComplete(String id) {
    List<@Nullable T> own = byId.get(id);
    return own != null && !own.contains(null);
  }

  @Nullable T find(String id, int t) {
    List<@Nullable T> own = byId.get(id);
    return own == null ? null : own.get(t);
  }

  /** A row that {@link #checkComplete} has found to be there. */
  T at(String id, int t) {
    return requireNonNull(find(id, t));
  }

  /** The rows of each hour, which {@link #checkComplete} has found to be there. */
  List<T> of(String id) {
    List<T> own = new ArrayList<>(hours);
    for (int t = 0; t < hours; t++) {
      own.add(at(id, t));
    }
    return own;
  }

  void forEach(Visitor<T> visitor) {
    for (String id : byId.keySet()) {
      for (int t = 0; t < hours; t++) {
        T row = find(id, t);
        if (row != null) {
          visitor.visit(id, t, row);
        }
      }
    }
  }

  void forEachSettled(Visitor<T> visitor) {
    forEach(
        (id, t, row) -> {
          if (horizon.settles(t)) {
            visitor.visit(id, t, row);
          }
        });
  }

  /** Whether there is a row for each hour. If not, that is a fault. */
  boolean checkComplete(String id) {
    NavigableSet<Integer> missing = new TreeSet<>();
    for (int t = 0; t < hours; t++) {
      if (find(id, t) == null) {
        missing.add(horizon.hour(t));
      }
    }
    if (!missing.isEmpty()) {
      faults.add(
          "rows", name(id), "its row is missing from " + file + " for " + Words.fewHours(missing));
    }
    return missing.isEmpty();
  }

  void checkKnown(Set<String> known) {
    for (String id : byId.keySet()) {
      if (!known.contains(id)) {
        faults.add("rows", name(id), file + " names an unknown " + idColumn);
      }
    }
  }

  /**
   * Faults every row that is missing or is for something else, and says whether none is missing.
   */
  boolean checkExactly(Collection<String> ids) {
    checkKnown(Set.copyOf(ids));
    boolean complete = true;
    for (String id : ids) {
      complete &= checkComplete(id);
    }
    return complete;
  }
}
