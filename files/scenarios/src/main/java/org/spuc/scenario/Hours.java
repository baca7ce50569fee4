package org.spuc.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Names the hours that a table lacks, for an error message. */
final class Hours {
  private Hours() {}

  /**
   * Returns text such as "hours 3 to 5, 9", or empty if no hour is missing. The predicate takes
   * indexes from 0.
   */
  static Optional<String> missing(int hours, IntPredicate present) {
    List<String> runs = new ArrayList<>();
    int count = 0;
    for (int t = 0; t < hours; t++) {
      int first = t;
      while (t < hours && !present.test(t)) {
        t++;
      }
      if (t > first) {
        runs.add(t - first == 1 ? String.valueOf(t) : (first + 1) + " to " + t);
        count += t - first;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of((count == 1 ? "hour " : "hours ") + String.join(", ", runs));
  }
}
