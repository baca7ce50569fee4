package org.spuc.results.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which parts of which days a study's page has room for. A part is kept for every day if it
 * fits. The room that is left goes to whole days, those that ended worst or had the highest prices
 * first.
 */
final class Detail {
  /** What the page spends on a day, and on a part, beside the data. */
  private static final int FRAME_BYTES = 64;

  private static final int KEY_BYTES = 20;

  private record Day(DayFigures figures, Map<DayPart, Integer> bytes, Set<DayPart> kept) {
    long missingBytes(Collection<DayPart> parts) {
      return parts.stream()
              .filter(part -> !kept.contains(part))
              .mapToLong(part -> bytes.getOrDefault(part, 0))
              .sum()
          + (kept.isEmpty() ? FRAME_BYTES : 0);
    }
  }

  private final List<Day> days = new ArrayList<>();

  /** Takes note of the next day. */
  void add(DayFigures figures, Map<DayPart, String> parts) {
    Map<DayPart, Integer> bytes = new EnumMap<>(DayPart.class);
    parts.forEach((part, text) -> bytes.put(part, KEY_BYTES + text.length()));
    days.add(new Day(figures, bytes, EnumSet.noneOf(DayPart.class)));
  }

  /** The parts to keep of each day. Nothing of a day can be shown without its lead. */
  List<Set<DayPart>> within(long roomBytes) {
    long leftBytes = roomBytes;
    for (DayPart part : DayPart.values()) {
      leftBytes -= keepIfItFits(days, EnumSet.of(DayPart.LEAD, part), leftBytes);
    }
    List<Day> ranked =
        days.stream()
            .sorted(
                Comparator.comparingInt((Day day) -> day.figures().trouble())
                    .thenComparingDouble(day -> day.figures().price().highest())
                    .reversed())
            .toList();
    for (Day day : ranked) {
      leftBytes -= keepIfItFits(List.of(day), List.of(DayPart.LEAD), leftBytes);
    }
    for (Day day : ranked) {
      leftBytes -= keepIfItFits(List.of(day), List.of(DayPart.values()), leftBytes);
    }
    return days.stream().map(Day::kept).toList();
  }

  /** Returns the room that it took. */
  private static long keepIfItFits(List<Day> days, Collection<DayPart> parts, long roomBytes) {
    long bytes = days.stream().mapToLong(day -> day.missingBytes(parts)).sum();
    if (bytes > roomBytes) {
      return 0;
    }
    days.forEach(day -> day.kept().addAll(parts));
    return bytes;
  }
}
