package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spuc.iso.security.Bids;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.commitment.SecureCommitment;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.solver.Effort;

/**
 * The reference schedule of a market too large for one MILP. It starts from a rough dispatch, and
 * gives one batch of units after another a true schedule while the rest stand still, so its time
 * grows only in step with the market. What a batch cannot mend is left to the next.
 */
final class BatchedSchedule {
  private static final int BATCH_UNIT_HOURS = 1500;

  /** A pass that leaves more than this share of the violation has stalled. */
  private static final double STALLED = 0.99;

  private static final int MOST_STALLS = 2;

  private static final Effort EFFORT = new Effort(Effort.Aim.QUICK, 3e-3, 1e-4, 50);

  private final PowerSystem system;
  private final Bids bids;
  private final MonitoredLines monitored;
  private final RevealedLimits revealed;
  private final List<UnitTarget> targets = new ArrayList<>();

  private BatchedSchedule(
      PowerSystem system, Bids bids, MonitoredLines monitored, RevealedLimits revealed) {
    this.system = system;
    this.bids = bids;
    this.monitored = monitored;
    this.revealed = revealed;
    List<Series> hours =
        IntStream.range(0, system.hours())
            .mapToObj(t -> RoughDispatch.of(system, bids, monitored, t))
            .toList();
    for (int index = 0; index < bids.size(); index++) {
      int i = index;
      targets.add(
          new UnitTarget(
              bids.get(i).unit(),
              bids.get(i).commitment(),
              Series.generate(hours.size(), t -> hours.get(t).get(i))));
    }
  }

  static SecureCommitment.Result find(
      PowerSystem system, Bids bids, MonitoredLines monitored, RevealedLimits revealed) {
    return new BatchedSchedule(system, bids, monitored, revealed).search();
  }

  private SecureCommitment.Result search() {
    int count = (int) Math.ceil((double) bids.size() * system.hours() / BATCH_UNIT_HOURS);
    // Dealt in the order of their buses, the units give each batch a part of every region.
    List<List<Integer>> batches =
        deal(
            Comparator.comparingInt(i -> system.topology().bus(bids.get(i).bus())),
            Math.min(count, bids.size()));
    SecureCommitment.Result result = solve(batches.get(0), Penalties.DEFERRED_VIOLATION_PER_MW);
    for (List<Integer> batch : batches.subList(1, batches.size())) {
      result = solve(batch, Penalties.DEFERRED_VIOLATION_PER_MW);
    }
    for (int pass = 1, stalls = 0; !result.secure() && stalls < MOST_STALLS; pass++) {
      double before = result.violationMw();
      int draw = -pass;
      for (List<Integer> batch :
          deal(
              Comparator.comparingDouble(i -> bids.lot(i, draw)),
              Math.max(1, batches.size() >> stalls))) {
        result = result.secure() ? result : solve(batch, Penalties.MANDATORY_SHEDDING_PER_MW);
      }
      stalls += result.violationMw() > STALLED * before ? 1 : 0;
    }
    return new SecureCommitment.Result(
        List.copyOf(targets), result.flows(), result.violationMw(), -Numbers.NO_LIMIT);
  }

  private List<List<Integer>> deal(Comparator<Integer> order, int count) {
    List<Integer> units = IntStream.range(0, bids.size()).boxed().sorted(order).toList();
    return IntStream.range(0, count)
        .mapToObj(
            first ->
                IntStream.iterate(first, i -> i < units.size(), i -> i + count)
                    .mapToObj(units::get)
                    .sorted()
                    .toList())
        .toList();
  }

  private SecureCommitment.Result solve(List<Integer> batch, double violationPerMw) {
    Set<Integer> free = Set.copyOf(batch);
    ReferenceSchedule fleet =
        new ReferenceSchedule(
            bids,
            revealed,
            i -> free.contains(i) ? Optional.empty() : Optional.of(targets.get(i).outputMw()));
    SecureCommitment.Result result =
        SecureCommitment.solveElastic(system, monitored, fleet, EFFORT, violationPerMw);
    for (int i = 0; i < batch.size(); i++) {
      targets.set(batch.get(i), result.targets().get(i));
    }
    return result;
  }
}
