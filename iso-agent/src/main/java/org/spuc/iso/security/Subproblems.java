package org.spuc.iso.security;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.spuc.iso.network.Flows;
import org.spuc.iso.network.PowerSystem;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.solver.Program;
import org.spuc.model.solver.Slack;
import org.spuc.model.solver.Solution;
import org.spuc.model.solver.SolverException;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.TaskResult.LineState;
import org.spuc.protocol.message.TaskResult.Violation;

/**
 * Solves one task: the least violation within the offered ranges, for each state alone (Eq. 9 to
 * 14) or for all at once (Eq. 5). A state that a dispatch already found satisfies needs no LP, and
 * the first LP seeks one dispatch for the whole block, so it usually settles them all.
 */
public final class Subproblems {
  /** The most violations reported for a task, and so the most cuts that it yields. */
  private static final int REPORTED = 6;

  /** How many dispatches are kept to try on later states. */
  private static final int KEPT = 4;

  private record Answer(Violation violation, Flows flows, double imbalanceMw, Series taps) {}

  private final PowerSystem system;
  private final Task task;
  private final int t;
  private final Balancing start;
  private final double imbalanceMw;
  private final Deque<Flows> dispatches = new ArrayDeque<>();
  private final Set<LineState> binding = new LinkedHashSet<>();
  private final List<Violation> violations = new ArrayList<>();

  private Subproblems(PowerSystem system, Task task) {
    this.system = system;
    this.task = task;
    t = task.hour() - 1;
    start = Balancing.of(system, t, task.buses(), task.preferredMw(), task.lowMw(), task.highMw());
    imbalanceMw = start.shortfallsMw().stream().map(Math::abs).sum();
  }

  public static TaskResult solve(PowerSystem system, Task task) {
    Subproblems problems = new Subproblems(system, task);
    return task.joint() ? problems.jointly() : problems.oneByOne();
  }

  private int island(int supplier) {
    return system.topology().island(task.buses().get(supplier));
  }

  private Flows startFlows() {
    double[] shares = system.loadShares(t);
    double[] net = new double[shares.length];
    Arrays.setAll(
        net,
        bus ->
            shares[bus] * start.shortfallsMw().get(system.topology().island(bus))
                - system.loadMw(t)[bus]);
    for (int i = 0; i < task.buses().size(); i++) {
      net[task.buses().get(i)] += start.outputMw().get(i);
    }
    return system.network().flows(net, system.allShifts(system.givenSettings().shiftsDeg()));
  }

  private Scope block() {
    return Scope.all(system).states(task.firstState(), task.firstState() + task.stateCount());
  }

  private TaskResult jointly() {
    if (block().overloads(startFlows(), 0).isEmpty()) {
      note(balanceViolation());
      return result(system.givenTaps());
    }
    Answer answer = minimise(block());
    note(answer.violation());
    return result(answer.taps());
  }

  private TaskResult oneByOne() {
    dispatches.add(startFlows());
    boolean triedBlock = task.stateCount() == 1;
    Violation balanceOnly = balanceViolation();
    for (int state = block().firstState(); state < block().endState(); state++) {
      Scope all = block().states(state, state + 1);
      List<Scope> scopes =
          system.zones().size() > 1
              ? List.of(all.only(system.topology()::isTie), all)
              : List.of(all);
      for (Scope scope : scopes) {
        if (!triedBlock && !satisfied(scope)) {
          keep(minimise(block()));
          triedBlock = true;
        }
        note(satisfied(scope) ? balanceOnly : keep(minimise(scope)).violation());
      }
    }
    return result(Series.EMPTY);
  }

  private boolean satisfied(Scope scope) {
    return dispatches.stream()
        .anyMatch(flows -> scope.overloads(flows, Numbers.TOLERANCE_MW / 10).isEmpty());
  }

  private Answer keep(Answer answer) {
    if (answer.imbalanceMw() <= imbalanceMw + Numbers.TOLERANCE_MW / 10) {
      dispatches.addFirst(answer.flows());
      if (dispatches.size() > KEPT) {
        dispatches.removeLast();
      }
    }
    return answer;
  }

  private Answer minimise(Scope scope) {
    try (Program program = new Program()) {
      Supply supply = new Supply();
      for (int i = 0; i < task.buses().size(); i++) {
        supply.add(
            task.buses().get(i),
            Adjustable.within(
                    program, start.outputMw().get(i), task.lowMw().get(i), task.highMw().get(i))
                .value());
      }
      Slack slack = new Slack(program);
      HourGrid grid =
          new HourGrid(
              program,
              system,
              t,
              scope,
              supply,
              Controls.free(program, system, system.givenSettings()),
              slack);
      program.minimise(slack.total());
      Solution solution =
          program
              .solveLp(grid)
              .orElseThrow(() -> new SolverException("an elastic subproblem was infeasible"));
      binding.addAll(grid.binding(solution));
      Violation violation =
          grid.tightest(solution)
              .filter(line -> solution.objective() > imbalanceMw + Numbers.TOLERANCE_MW)
              .map(
                  line -> {
                    double[] prices = grid.busPrices(solution);
                    Cut.Origin origin =
                        new Cut.Origin(
                            Cut.Cause.LINE,
                            task.hour(),
                            task.hour(),
                            system.network().branchId(line.branch()),
                            system.network().outageId(line.state()));
                    return new Violation(
                        origin,
                        Numbers.round(solution.objective()),
                        duals(i -> -prices[task.buses().get(i)]));
                  })
              .orElseGet(this::balanceViolation);
      return new Answer(
          violation,
          grid.flows(solution),
          Arrays.stream(grid.shortfallsMw(solution)).map(Math::abs).sum(),
          grid.controls().read(solution).taps());
    }
  }

  private Violation balanceViolation() {
    return new Violation(
        new Cut.Origin(Cut.Cause.BALANCE, task.hour(), task.hour(), null, null),
        Numbers.round(imbalanceMw),
        duals(i -> -Math.signum(Numbers.round(start.shortfallsMw().get(island(i))))));
  }

  private Series duals(IntToDoubleFunction dual) {
    return task.wantsDuals()
        ? Series.generate(task.buses().size(), i -> Numbers.roundCoefficient(dual.applyAsDouble(i)))
        : Series.EMPTY;
  }

  private void note(Violation violation) {
    if (violation.violationMw() > Numbers.TOLERANCE_MW) {
      violations.add(violation);
    }
  }

  private TaskResult result(Series taps) {
    List<Violation> worst =
        violations.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(violation -> -violation.violationMw()))
            .limit(REPORTED)
            .toList();
    return new TaskResult(
        task.id(), violations.size(), worst, task.joint() ? List.copyOf(binding) : List.of(), taps);
  }
}
