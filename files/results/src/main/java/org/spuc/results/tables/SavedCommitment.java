package org.spuc.results.tables;

import static org.spuc.text.Column.number;
import static org.spuc.text.Column.text;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.spuc.text.Columns;
import org.spuc.text.Findings;
import org.spuc.text.Limits;
import org.spuc.text.LongTable;
import org.spuc.text.Table;

/** The hours in which each unit of a result folder runs, at two bits for each unit-hour. */
final class SavedCommitment {
  private record Hours(BitSet listed, BitSet on) {}

  private final Map<String, Hours> units = new TreeMap<>();

  private SavedCommitment() {}

  /** That of one market, whose schedule a spreadsheet may have saved again. */
  static SavedCommitment ofDay(Path schedule) {
    SavedCommitment saved = new SavedCommitment();
    Findings findings = new Findings();
    Table.read(
            schedule,
            Columns.of(number("hour"), text("unit"), text("on")).withOthers(Columns.Others.IGNORE),
            findings)
        .ifPresent(
            table ->
                table
                    .rows()
                    .forEach(
                        row ->
                            saved.put(
                                row.id("unit"),
                                row.hourIndex(Limits.HOURS) + 1,
                                row.flag("on", false))));
    findings.throwIfFaulty();
    return saved;
  }

  static SavedCommitment ofStudy(Path schedule) {
    SavedCommitment saved = new SavedCommitment();
    LongTable.forEach(
        schedule,
        List.of("unit", "hour", "on"),
        row -> saved.put(row.get(0), hour(row.get(1)), flag(row.get(2))));
    return saved;
  }

  private static int hour(String cell) {
    int hour =
        !cell.isEmpty() && cell.length() < 10 && cell.chars().allMatch(Character::isDigit)
            ? Integer.parseInt(cell)
            : 0;
    if (hour < 1 || hour > Limits.STUDY_HOURS) {
      throw new IllegalArgumentException(Findings.quote(cell) + " is not an hour");
    }
    return hour;
  }

  private static boolean flag(String cell) {
    if (!cell.equals("0") && !cell.equals("1")) {
      throw new IllegalArgumentException(
          "on is " + Findings.quote(cell) + ", which is neither 0 nor 1");
    }
    return cell.equals("1");
  }

  private void put(String unit, int hour, boolean on) {
    Hours hours = units.computeIfAbsent(unit, id -> new Hours(new BitSet(), new BitSet()));
    hours.listed().set(hour);
    hours.on().set(hour, on);
  }

  private Hours of(String unit) {
    return units.getOrDefault(unit, new Hours(new BitSet(), new BitSet()));
  }

  Set<String> units() {
    return units.keySet();
  }

  /** The hours in which a unit runs here, and is off in the other result. */
  NavigableSet<Integer> onlyHere(String unit, SavedCommitment other) {
    BitSet hours = (BitSet) of(unit).on().clone();
    hours.and(other.of(unit).listed());
    hours.andNot(other.of(unit).on());
    return hours.stream().boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  /** The number of unit-hours that the other result does not have. */
  int missingFrom(SavedCommitment other) {
    int count = 0;
    for (String unit : units()) {
      BitSet hours = (BitSet) of(unit).listed().clone();
      hours.andNot(other.of(unit).listed());
      count += hours.cardinality();
    }
    return count;
  }

  /** Some hours that follow others, counted from 1 again. */
  SavedCommitment window(int hoursBefore, int hours) {
    return changed(
        all -> {
          BitSet kept = all.get(hoursBefore, hoursBefore + hours + 1);
          kept.clear(0);
          return kept;
        });
  }

  /** All but the first hours. The others keep their numbers. */
  SavedCommitment without(int firstHours) {
    return changed(
        all -> {
          BitSet kept = (BitSet) all.clone();
          kept.clear(0, firstHours + 1);
          return kept;
        });
  }

  private SavedCommitment changed(UnaryOperator<BitSet> change) {
    SavedCommitment other = new SavedCommitment();
    units.forEach(
        (unit, hours) ->
            other.units.put(
                unit, new Hours(change.apply(hours.listed()), change.apply(hours.on()))));
    return other;
  }
}
