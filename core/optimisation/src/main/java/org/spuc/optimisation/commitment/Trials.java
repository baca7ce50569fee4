package org.spuc.optimisation.commitment;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.DispatchBlock;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.rows.GridRows;

/**
 * Dispatches one commitment after another. An hour in which no unit's range has changed keeps the
 * answer that it had, so a trial solves only the hours that it changes.
 */
final class Trials implements BlockSolver {
  /** What a trial keeps of the rules that join the hours. */
  enum Ramps {
    KEPT,
    /**
     * Only what starts, stops and the initial output imply for single hours. The cost is a floor.
     */
    LEFT_OUT
  }

  /** The answers remembered for each hour. */
  private static final int REMEMBERED = 8;

  /**
   * All in which two trials' blocks of one hour can differ, but for the limits that they start
   * with.
   */
  private record Hour(int t, Series taps, double violationPerMw, Series slots) {
    static Hour of(DispatchBlock block) {
      DoubleStream.Builder numbers = DoubleStream.builder();
      for (Slot slot : block.slots()) {
        Band band = slot.band();
        ReserveRange reserve = slot.reserve();
        numbers.add(slot.site()).add(band.lowMw()).add(band.size());
        for (int i = 0; i < band.size(); i++) {
          numbers.add(band.widthMw(i)).add(band.price(i)).add(band.rise(i));
        }
        numbers
            .add(reserve.spinningMw())
            .add(reserve.nonSpinningMw())
            .add(reserve.ceilingMw())
            .add(reserve.price());
      }
      return new Hour(
          block.firstT(),
          block.taps().get(0),
          block.violationPerMw(),
          Series.of(numbers.build().toArray()));
    }
  }

  private final PowerSystem system;

  /** The least recently used comes first. */
  private final Map<Hour, DispatchBlock.Solution> known =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  Trials(PowerSystem system) {
    this.system = system;
  }

  /**
   * Dispatches a commitment with no shedding, which is quicker. A violation then costs as shedding
   * would.
   */
  Candidate unshed(CommitmentProblem problem, List<List<Boolean>> on, Ramps ramps) {
    return below(NO_LIMIT, problem, on, ramps).orElseThrow();
  }

  /** The same, but it gives up early on a commitment that cannot stay below a cost. */
  Optional<Candidate> below(
      double ceiling, CommitmentProblem problem, List<List<Boolean>> on, Ramps ramps) {
    GridRows grid = problem.rows();
    List<Resource> units = Candidate.resources(problem, on);
    return EconomicDispatch.solveBelow(
            ceiling - Candidate.commitmentCost(problem, on),
            grid,
            ramps == Ramps.KEPT ? units : units.stream().map(Resource::withoutRamps).toList(),
            problem.others(grid),
            problem.limits().caps(on),
            problem.penalties().mandatorySheddingPerMw(),
            this)
        .map(dispatch -> Candidate.of(problem, on, dispatch));
  }

  @Override
  public List<DispatchBlock.Solution> solve(List<DispatchBlock> blocks) {
    List<Optional<Hour>> hours =
        blocks.stream()
            .map(
                block ->
                    Optional.of(block)
                        .filter(one -> one.hours() == 1 && one.stores().isEmpty())
                        .map(Hour::of))
            .toList();
    List<Optional<DispatchBlock.Solution>> before =
        hours.stream().map(hour -> hour.map(known::get)).toList();
    List<DispatchBlock.Solution> solutions =
        Parallel.map(
            blocks.size(), i -> before.get(i).orElseGet(() -> blocks.get(i).solveAsTrial(system)));
    for (int i = 0; i < blocks.size(); i++) {
      DispatchBlock.Solution solution = solutions.get(i);
      hours.get(i).ifPresent(hour -> known.put(hour, solution));
    }
    while (known.size() > REMEMBERED * system.hours()) {
      known.remove(known.keySet().iterator().next());
    }
    return solutions;
  }
}
