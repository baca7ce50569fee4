package org.spuc.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spuc.text.Words;

/** Names the hours that a table lacks, for an error message. */
final class Hours {
  private Hours() {}

  /**
   * Returns text such as "hours 3 to 5, 9", or empty if no hour is missing. The predicate takes
   * indexes from 0.
   */
  static Optional<String> missing(int hours, IntPredicate present) {
    List<String> runs = new ArrayList<>();
    NavigableSet<Integer> absent = new TreeSet<>();
    for (int t = 0; t < hours; t++) {
      int first = t;
      while (t < hours && !present.test(t)) {
        t++;
      }
      if (t > first) {
        runs.add(t - first == 1 ? String.valueOf(t) : (first + 1) + " to " + t);
        IntStream.rangeClosed(first + 1, t).forEach(absent::add);
      }
    }
    return absent.isEmpty()
        ? Optional.empty()
        : Optional.of(
            runs.size() > Words.FEW
                ? Words.fewHours(absent)
                : (absent.size() == 1 ? "hour " : "hours ") + String.join(", ", runs));
  }
}
