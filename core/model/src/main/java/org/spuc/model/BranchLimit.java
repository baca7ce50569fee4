package org.spuc.model;

import java.util.Objects;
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
