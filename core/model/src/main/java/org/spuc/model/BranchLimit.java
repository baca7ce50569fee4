package org.spuc.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How a branch differs in one hour from what the grid says of it.
 *
 * @param hour counted from 1
 * @param limitMw null for the branch's own
 * @param emergencyLimitMw null for the branch's own
 */
public record BranchLimit(
    String branch,
    int hour,
    @Nullable Double limitMw,
    @Nullable Double emergencyLimitMw,
    boolean inService) {
  /** A branch that is out of service in an hour. */
  public static BranchLimit out(String branch, int hour) {
    return new BranchLimit(branch, hour, null, null, /* inService= */ false);
  }

  /** Each set of branches that are out of service together, with its hours, earliest first. */
  public static Map<Set<String>, NavigableSet<Integer>> hoursByOutOfService(
      List<BranchLimit> limits) {
    Map<Integer, Set<String>> byHour = new TreeMap<>();
    limits.stream()
        .filter(row -> !row.inService())
        .forEach(
            row -> byHour.computeIfAbsent(row.hour(), key -> new TreeSet<>()).add(row.branch()));
    Map<Set<String>, NavigableSet<Integer>> hours = new LinkedHashMap<>();
    byHour.forEach((hour, out) -> hours.computeIfAbsent(out, key -> new TreeSet<>()).add(hour));
    return hours;
  }

  public BranchLimit inHour(int other) {
    return new BranchLimit(branch, other, limitMw, emergencyLimitMw, inService);
  }

  /** The branch with this hour's limits. */
  public Branch applyTo(Branch own) {
    return own.withLimits(
        Objects.requireNonNullElse(limitMw, own.limitMw()),
        Objects.requireNonNullElse(emergencyLimitMw, own.emergencyLimitMw()));
  }
}
