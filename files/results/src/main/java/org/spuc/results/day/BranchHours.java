package org.spuc.results.day;

import java.util.HashMap;
import java.util.Map;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;

/**
 * The limits that each branch had in each hour of a day. One that was out of service has limits of
 * 0.
 */
public final class BranchHours {
  private record Key(String branch, int t) {}

  private final Map<Key, BranchLimit> limits = new HashMap<>();

  public BranchHours(DayResult day) {
    day.grid()
        .demand()
        .branchLimits()
        .forEach(row -> limits.put(new Key(row.branch(), row.hour() - 1), row));
  }

  /** The branch in the hour with index {@code t}. */
  public Branch at(Branch own, int t) {
    BranchLimit row = limits.isEmpty() ? null : limits.get(new Key(own.id(), t));
    if (row == null) {
      return own;
    }
    return row.inService() ? row.applyTo(own) : own.withLimits(0, 0);
  }
}
