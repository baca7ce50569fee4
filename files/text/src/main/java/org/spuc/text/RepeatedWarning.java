package org.spuc.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A warning with all the places, in one file, at which it holds. It is said once. */
final class RepeatedWarning {
  /** A table may earn a warning in each of millions of rows, so later places are only counted. */
  private static final int REMEMBERED = 1000;

  /** The subject is what the cause is said of, such as a cell's value. It may be empty. */
  private record Occurrence(String place, String subject) {}

  private final String cause;
  private final Set<Occurrence> occurrences = new LinkedHashSet<>();
  private long count;

  RepeatedWarning(String cause) {
    this.cause = cause;
  }

  void add(String place, String subject) {
    Occurrence occurrence = new Occurrence(place, subject);
    if (!occurrences.contains(occurrence)) {
      count++;
      if (occurrences.size() < REMEMBERED) {
        occurrences.add(occurrence);
      }
    }
  }

  void addAll(RepeatedWarning other) {
    other.occurrences.forEach(each -> add(each.place(), each.subject()));
    count += other.count - other.occurrences.size();
  }

  /** The first occurrence in full, and what sets each of the next few apart from it. */
  String text() {
    Occurrence first = occurrences.iterator().next();
    String whole = first.place() + ": " + (first.subject() + " " + cause).strip();
    if (count == 1) {
      return whole;
    }
    List<String> others = occurrences.stream().skip(1).map(each -> apart(each, first)).toList();
    return whole
        + " (likewise "
        + (count - 1 > Words.FEW ? Words.number((double) (count - 1), 0) + " others: " : "")
        + Words.some(others, count - 1, Words.FEW)
        + ")";
  }

  private static String apart(Occurrence occurrence, Occurrence first) {
    List<String> parts = new ArrayList<>(List.of(occurrence.place().split(", ", -1)));
    parts.removeAll(List.of(first.place().split(", ", -1)));
    return parts.isEmpty() ? occurrence.subject() : String.join(" ", parts);
  }
}
