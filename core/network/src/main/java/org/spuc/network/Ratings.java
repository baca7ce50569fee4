package org.spuc.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Branch;
import org.spuc.model.BranchLimit;
import org.spuc.model.Numbers;

/** The limits of all the branches in one hour, by position. */
final class Ratings {
  final double[] limitsMw;
  final double[] emergencyLimitsMw;

  /** The branches with an emergency limit in this hour or another, in rising order. */
  final int[] limited;

  private Ratings(double[] limitsMw, double[] emergencyLimitsMw, int[] limited) {
    this.limitsMw = limitsMw;
    this.emergencyLimitsMw = emergencyLimitsMw;
    this.limited = limited;
  }

  static Ratings of(List<Branch> branches) {
    double[] emergencyMw = branches.stream().mapToDouble(Branch::emergencyLimitMw).toArray();
    return new Ratings(
        branches.stream().mapToDouble(Branch::limitMw).toArray(),
        emergencyMw,
        IntStream.range(0, emergencyMw.length)
            .filter(branch -> emergencyMw[branch] < Numbers.NO_LIMIT)
            .toArray());
  }

  /** The same limits, with every branch that gets an emergency limit in some hour as limited. */
  Ratings watching(Topology topology, List<BranchLimit> hourly) {
    IntStream more =
        hourly.stream()
            .filter(row -> row.emergencyLimitMw() != null)
            .mapToInt(row -> topology.branch(row.branch()));
    return new Ratings(
        limitsMw,
        emergencyLimitsMw,
        IntStream.concat(Arrays.stream(limited), more).distinct().sorted().toArray());
  }

  Ratings with(Topology topology, List<BranchLimit> hour) {
    Ratings changed = new Ratings(limitsMw.clone(), emergencyLimitsMw.clone(), limited);
    for (BranchLimit row : hour) {
      int position = topology.branch(row.branch());
      Branch branch = row.applyTo(topology.grid().branches().get(position));
      changed.limitsMw[position] = branch.limitMw();
      changed.emergencyLimitsMw[position] = branch.emergencyLimitMw();
    }
    return changed;
  }
}
