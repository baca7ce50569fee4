package org.spuc.iso.security;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spuc.model.MarketRules;
import org.spuc.model.Offer;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;

/**
 * One round's check of the bids: the tasks for the workers, and what follows from their results.
 */
public final class SecurityCheck {
  /** States in a task. It does not depend on the number of workers, so neither does the answer. */
  private static final int BLOCK = 2048;

  private final PowerSystem system;
  private final Bids bids;
  private final WarmStart warmStart;
  private final List<Task> tasks = new ArrayList<>();

  public SecurityCheck(
      PowerSystem system,
      Bids bids,
      WarmStart warmStart,
      String gridDigest,
      MarketRules.Rule rule) {
    this.system = system;
    this.bids = bids;
    this.warmStart = warmStart;
    int states = system.network().stateCount();
    boolean duals = rule == MarketRules.Rule.PROPORTIONAL;
    // All the joint tasks come first, so that each partition gets its share of them.
    List<BusRanges> ranges = IntStream.range(0, system.hours()).mapToObj(this::ranges).toList();
    Scope all = Scope.all(system);
    ranges.forEach(
        hour -> tasks.add(hour.task(tasks.size(), gridDigest, all, Task.Mode.JOINT, duals)));
    for (int first = 0; first < states; first += BLOCK) {
      Scope block = all.states(first, Math.min(first + BLOCK, states));
      ranges.forEach(
          hour ->
              tasks.add(hour.task(tasks.size(), gridDigest, block, Task.Mode.EACH_STATE, duals)));
    }
  }

  private BusRanges ranges(int t) {
    BusRanges ranges = new BusRanges(system, t);
    for (int i = 0; i < bids.size(); i++) {
      Offer offer = bids.get(i).at(t);
      ranges.add(
          system.topology().bus(bids.get(i).bus()),
          offer.lowMw(),
          offer.highMw(),
          offer.plan().preferredMw());
    }
    bids.stores().forEach(store -> ranges.add(system.topology().bus(store.bus()), store));
    return ranges;
  }

  public List<Task> tasks() {
    return tasks;
  }

  /** Whether a result has the shape of an answer to one of the tasks. */
  public boolean fits(TaskResult result) {
    if (result.task() < 0 || result.task() >= tasks.size()) {
      return false;
    }
    Task task = tasks.get(result.task());
    return result.taps().size() == (task.joint() ? system.tapBranches().length : 0)
        && result.taps().stream().allMatch(tap -> tap > 0 && Double.isFinite(tap))
        && result.binding().stream()
            .allMatch(
                line ->
                    line.branch() >= 0
                        && line.branch() < system.topology().branchCount()
                        && Scope.all(system).covers(line))
        && result.violations().stream()
            .allMatch(
                violation ->
                    Double.isFinite(violation.violationMw())
                        && violation.busDuals().size()
                            == (task.wantsDuals() ? task.buses().size() : 0)
                        && violation.busDuals().stream().allMatch(Double::isFinite));
  }

  /**
   * What the check found.
   *
   * @param cuts the Benders cuts, where the tasks asked for duals
   */
  public record Verdict(RoundChecked summary, List<BendersCut> cuts, WarmStart warmStart) {}

  /** Concludes on the cores of this process. */
  public Verdict conclude(List<TaskResult> results) {
    return conclude(results, BlockSolver.here(system));
  }

  /**
   * Concludes from a result for each task, in their order. Ramps, stored energy and reserve are
   * checked last.
   */
  public Verdict conclude(List<TaskResult> results, BlockSolver solver) {
    List<RoundChecked.Finding> findings = new ArrayList<>();
    List<BendersCut> cuts = new ArrayList<>();
    BitSet failing = new BitSet();
    int violated = 0;
    WarmStart afterTasks = warmStart;
    for (TaskResult result : results) {
      Task task = tasks.get(result.task());
      if (task.joint()) {
        afterTasks =
            afterTasks
                .plusLines(task.hour() - 1, result.binding())
                .withTaps(task.hour() - 1, result.taps());
        result
            .violations()
            .forEach(
                violation ->
                    findings.add(
                        new RoundChecked.Finding(violation.origin(), violation.violationMw())));
        failing.set(task.hour() - 1, !result.violations().isEmpty());
      } else {
        violated += result.violatedSubproblems();
      }
      if (task.wantsDuals()) {
        result
            .violations()
            .forEach(violation -> cuts.add(BendersCut.of(system, bids, task, violation)));
      }
    }
    RampCheck ramps = new RampCheck(system, bids, afterTasks);
    if (tasks.get(0).wantsDuals()) {
      for (BendersCut cut : reserveCuts(ramps, failing)) {
        findings.add(new RoundChecked.Finding(cut.origin(), cut.violationMw()));
        cuts.add(cut);
        failing.set(cut.origin().firstHour() - 1);
      }
    }
    List<BendersCut> wholeHorizon =
        findings.isEmpty() ? ramps.checkHorizon(tasks.get(0).wantsDuals(), solver) : List.of();
    wholeHorizon.forEach(
        cut -> findings.add(new RoundChecked.Finding(cut.origin(), cut.violationMw())));
    if (!findings.isEmpty() && tasks.get(0).wantsDuals()) {
      List<BendersCut> windows = windowCuts(ramps, failing);
      cuts.addAll(windows.isEmpty() ? wholeHorizon : windows);
    }
    return new Verdict(
        new RoundChecked(system.subproblemCount(), violated, findings),
        findings.isEmpty() ? List.of() : cuts,
        ramps.warmStart());
  }

  /** The cut of each hour that is secure alone, but then lacks reserve. */
  private List<BendersCut> reserveCuts(RampCheck ramps, BitSet failingHours) {
    return IntStream.range(0, system.hours())
        .filter(t -> !failingHours.get(t) && !system.reserveNeeds(t).isEmpty())
        .mapToObj(t -> ramps.check(t, t + 1))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Cuts from windows of two and three hours, which converge better than one for the whole day. */
  private List<BendersCut> windowCuts(RampCheck ramps, BitSet failingHours) {
    List<BendersCut> cuts = new ArrayList<>();
    BitSet failingPairs = new BitSet();
    for (int length = 2; length <= 3; length++) {
      for (int first = 0; first + length <= system.hours(); first++) {
        boolean partFails =
            !failingHours.get(first, first + length).isEmpty()
                || (length == 3 && !failingPairs.get(first, first + 2).isEmpty());
        Optional<BendersCut> cut =
            partFails ? Optional.empty() : ramps.check(first, first + length);
        cut.ifPresent(cuts::add);
        if (length == 2) {
          failingPairs.set(first, cut.isPresent());
        }
      }
    }
    return cuts;
  }
}
