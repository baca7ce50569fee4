package org.spuc.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.stream.Collectors;

/** Formats numbers and lists for people to read. */
public final class Words {
  /** How many items of a long list a message shows. */
  public static final int FEW = 5;

  private Words() {}

  /**
   * Writes all of a set of hours as ranges, such as "3-5, 9". A message takes {@link #fewHours}.
   */
  public static String hours(NavigableSet<Integer> hours, String separator) {
    return String.join(separator, ranges(hours));
  }

  /** Names hours in a message: "hour 3", "hours 3-5, 9" or "40 hours: 1, 3-5, ... and 30 more". */
  public static String fewHours(NavigableSet<Integer> hours) {
    List<String> ranges = ranges(hours);
    if (ranges.size() <= FEW) {
      return (hours.size() == 1 ? "hour " : "hours ") + String.join(", ", ranges);
    }
    int firstUnshown = Integer.parseInt(ranges.get(FEW).replaceFirst("-.*", ""));
    return count(hours.size(), "hour")
        + ": "
        + some(ranges, FEW + hours.tailSet(firstUnshown).size(), FEW);
  }

  private static List<String> ranges(NavigableSet<Integer> hours) {
    List<String> runs = new ArrayList<>();
    for (int first : hours) {
      if (!hours.contains(first - 1)) {
        int last = first;
        while (hours.contains(last + 1)) {
          last++;
        }
        runs.add(last == first ? String.valueOf(first) : first + "-" + last);
      }
    }
    return runs;
  }

  /** Writes a count with its noun, such as "1 rebid" or "1,024 tasks". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? noun : plural(noun));
  }

  private static String plural(String noun) {
    return noun + (noun.endsWith("s") || noun.endsWith("ch") ? "es" : "s");
  }

  /** Writes a number with grouped thousands and the given number of decimals. */
  public static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** Lists any number of names in a message: "a, b" or "12: a, b, c, d, e and 7 more". */
  public static String few(Collection<String> names) {
    return (names.size() > FEW ? number(names.size(), 0) + ": " : "") + some(names);
  }

  /** The same with a noun: "bus a", "buses a, b" or "12 buses: a, b, c, d, e and 7 more". */
  public static String few(Collection<String> names, String noun) {
    String lead =
        names.size() > FEW
            ? count(names.size(), noun) + ":"
            : names.size() == 1 ? noun : plural(noun);
    return lead + " " + some(names);
  }

  /** The first few of some names, and how many more there are, where the count is already said. */
  public static String some(Collection<String> names) {
    return some(names, FEW);
  }

  public static String some(Collection<String> names, int most) {
    return some(names, names.size(), most);
  }

  static String some(Collection<String> first, long count, int most) {
    return first.stream().limit(most).collect(Collectors.joining(", "))
        + (count > most ? " and " + number((double) (count - most), 0) + " more" : "");
  }
}
