package org.spuc.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spuc.text.Words;

/**
 * Gathers the faults and the notes of a study's days. It keeps only so many, however long the study
 * is.
 */
final class StudyRemarks {
  private static final int MOST_FAULTS_OF_A_KIND = 10_000;
  private static final int MOST_NOTES = 100;

  /** The days on which one note was made. */
  private record Days(int first, int count) {}

  private final List<Fault> faults = new ArrayList<>();
  private final Map<String, Long> faultsByKind = new TreeMap<>();
  private final Map<String, Days> notes = new LinkedHashMap<>();
  private long furtherNotes;

  void add(int day, List<Fault> found, List<String> noted) {
    for (Fault fault : found) {
      if (faultsByKind.merge(fault.kind(), 1L, Long::sum) <= MOST_FAULTS_OF_A_KIND) {
        faults.add(new Fault(fault.kind(), "day " + day + ", " + fault.where(), fault.what()));
      }
    }
    for (String note : noted) {
      if (notes.size() < MOST_NOTES || notes.containsKey(note)) {
        notes.merge(note, new Days(day, 1), (old, next) -> new Days(old.first(), old.count() + 1));
      } else {
        furtherNotes++;
      }
    }
  }

  List<Fault> faults() {
    return faults;
  }

  /** A note that holds for every day is given once, as it is. */
  List<String> notes(int days) {
    List<String> all = new ArrayList<>();
    notes.forEach(
        (note, on) ->
            all.add(
                on.count() == days
                    ? note
                    : "Day "
                        + on.first()
                        + (on.count() > 1 ? " and " + Words.count(on.count() - 1, "later day") : "")
                        + ": "
                        + note));
    if (furtherNotes > 0) {
      all.add("Further notes on single days are not listed; there are " + furtherNotes + ".");
    }
    faultsByKind.forEach(
        (kind, count) -> {
          if (count > MOST_FAULTS_OF_A_KIND) {
            all.add(
                "Only the first "
                    + MOST_FAULTS_OF_A_KIND
                    + " of "
                    + count
                    + " faults of the kind "
                    + kind
                    + " are listed and counted.");
          }
        });
    return all;
  }
}
