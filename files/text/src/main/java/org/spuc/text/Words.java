package org.spuc.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.stream.Collectors;

/** Formats numbers and lists for people to read. */
public final class Words {
  private Words() {}

  /** Writes a set of hours as ranges, such as "3-5, 9". */
  public static String hours(NavigableSet<Integer> hours, String separator) {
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
    return String.join(separator, runs);
  }

  /** Writes a count with its noun, such as "1 rebid" or "1,024 tasks". */
  public static String count(long count, String noun) {
    String plural = noun.endsWith("s") || noun.endsWith("ch") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : plural);
  }

  /** Writes a number with grouped thousands and the given number of decimals. */
  public static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** The first few of some names, and how many more there are. */
  public static String some(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }
}
