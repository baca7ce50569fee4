package org.spuc.iso.security;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Cut;
import org.spuc.model.LineState;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.Adjustable;
import org.spuc.optimisation.grid.Controls;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.protocol.message.Task;
import org.spuc.protocol.message.TaskResult;
import org.spuc.protocol.message.TaskResult.Violation;

/**
 * Solves one task: the least violation within the offered ranges, for each state alone (Eq. 9 to
 * 14) or for all at once (Eq. 5). A state that a dispatch already found satisfies needs no LP, and
 * the first LP seeks one dispatch for the whole block, so it usually satisfies them all. Where it
 * does not, only the states that look worst are solved for their cuts, and the others as far as it
 * takes to tell whether they are violated.
 */
public final class Subproblems {
  /** The most violations reported for a task, and so the most cuts that it yields. */
  private static final int REPORTED = 6;

  /**
   * How many of a task's violated states are always solved, to choose its cuts from. A task that
   * yields no cuts solves only the one that looks worst.
   */
  private static final int CANDIDATES = 32;

  /** How many dispatches, and how many sets of duals, are kept to try on later states. */
  private static final int KEPT = 4;

  /**
   * An LP's dispatch loads its limits in full, so nearly any other outage overloads them. One that
   * leaves this much to spare where it can satisfies many states.
   */
  private static final double SPARE_MW = 2;

  /** The most that is left to spare, as a share of the load. */
  private static final double SPARE_SHARE = 0.005;

  private record Answer(
      Violation violation,
      Flows flows,
      double imbalanceMw,
      Series taps,
      Map<LineState, Double> lineDuals) {}

  private final PowerSystem system;
  private final Task task;
  private final int t;
  private final LinkBalance links;
  private final Balancing start;
  private final double imbalanceMw;
  private final Violation balanceViolation;
  private final Deque<Flows> dispatches = new ArrayDeque<>();
  private final Deque<Predicate<Scope>> proofs = new ArrayDeque<>();
  private final Set<LineState> binding = new LinkedHashSet<>();
  private final List<Violation> violations = new ArrayList<>();
  private int violatedUnsolved;

  private Subproblems(PowerSystem system, Task task) {
    this.system = system;
    this.task = task;
    t = task.hour() - 1;
    links = LinkBalance.of(system, task);
    start =
        Balancing.of(
            system,
            t,
            task.buses(),
            task.preferredMw(),
            task.lowMw(),
            task.highMw(),
            links.linksMw());
    imbalanceMw = start.shortfallsMw().stream().map(Math::abs).sum();
    balanceViolation =
        new Violation(
            new Cut.Origin(Cut.Cause.BALANCE, task.hour(), task.hour(), null, null),
            Numbers.round(imbalanceMw),
            duals(
                i ->
                    links.busPrices().size() > 0
                        ? -links.busPrices().get(task.buses().get(i))
                        : -Math.signum(Numbers.round(start.shortfallsMw().get(island(i))))));
  }

  public static TaskResult solve(PowerSystem system, Task task) {
    Subproblems problems = new Subproblems(system, task);
    return task.joint() ? problems.jointly() : problems.oneByOne();
  }

  private int island(int supplier) {
    return system.topology(t).island(task.buses().get(supplier));
  }

  private Flows startFlows() {
    double[] net = new double[system.topology().busCount()];
    for (int i = 0; i < task.buses().size(); i++) {
      net[task.buses().get(i)] += start.outputMw().get(i);
    }
    system.addLinkFlows(links.linksMw(), net);
    return system.hour(t).flows(net, system.givenSettings().shiftsDeg());
  }

  private Scope block() {
    return Scope.all(system).states(task.firstState(), task.firstState() + task.stateCount());
  }

  private TaskResult jointly() {
    if (block().overloads(startFlows(), 0).isEmpty()) {
      note(balanceViolation);
      return result(system.givenTaps());
    }
    Answer answer = minimise(block());
    note(answer.violation());
    return result(answer.taps());
  }

  private TaskResult oneByOne() {
    dispatches.add(startFlows());
    List<Scope> open = unsatisfied(scopes());
    if (!open.isEmpty() && task.stateCount() > 1) {
      Flows common = keep(minimise(block())).flows();
      open = worstFirst(unsatisfied(open), common);
    }
    if (!open.isEmpty()) {
      solveEach(open);
    }
    return result(Series.EMPTY);
  }

  /** The subproblems of the task. */
  private List<Scope> scopes() {
    return IntStream.range(block().firstState(), block().endState())
        .filter(system.network(t)::studies)
        .mapToObj(state -> block().states(state, state + 1))
        .flatMap(
            all ->
                system.zones().size() > 1
                    ? Stream.of(all.only(system.topology()::isTie), all)
                    : Stream.of(all))
        .toList();
  }

  /** Records those that a known dispatch satisfies, and returns the others. */
  private List<Scope> unsatisfied(List<Scope> scopes) {
    List<Scope> open = new ArrayList<>();
    for (Scope scope : scopes) {
      if (!recordIfSatisfied(scope)) {
        open.add(scope);
      }
    }
    return open;
  }

  /**
   * If a dispatch already found keeps the scope's limits, records the hour's imbalance as its only
   * violation and returns true.
   */
  private boolean recordIfSatisfied(Scope scope) {
    boolean satisfied =
        dispatches.stream()
            .anyMatch(flows -> scope.overloads(flows, Numbers.TOLERANCE_MW / 10).isEmpty());
    if (satisfied) {
      note(balanceViolation);
    }
    return satisfied;
  }

  private static List<Scope> worstFirst(List<Scope> scopes, Flows flows) {
    Map<Scope, Double> excessMw = new HashMap<>();
    for (Scope scope : scopes) {
      excessMw.put(
          scope, scope.overloads(flows, 0).stream().mapToDouble(Flows.Overload::excessMw).sum());
    }
    return scopes.stream()
        .sorted(Comparator.comparing(excessMw::get, Comparator.reverseOrder()))
        .toList();
  }

  private void solveEach(List<Scope> scopes) {
    int candidates = task.wantsDuals() ? CANDIDATES : 1;
    int solved = 0;
    for (Scope scope : scopes) {
      if (recordIfSatisfied(scope)) {
        continue;
      }
      if (solved >= candidates
          && (balanceViolation.violationMw() > Numbers.TOLERANCE_MW
              || proofs.stream().anyMatch(proof -> proof.test(scope)))) {
        violatedUnsolved++;
      } else {
        Violation violation = keep(minimise(scope)).violation();
        note(violation);
        solved++;
        if (violation.origin().cause() != Cut.Cause.LINE) {
          keepDispatch(minimise(scope.withMargin(-spareMw())));
        }
      }
    }
  }

  private void keepDispatch(Answer answer) {
    if (answer.imbalanceMw() <= imbalanceMw + Numbers.TOLERANCE_MW / 10) {
      keep(dispatches, answer.flows());
    }
  }

  /** A small grid has less to spare. */
  private double spareMw() {
    return Math.min(SPARE_MW, SPARE_SHARE * Arrays.stream(system.loadMw(t)).map(Math::abs).sum());
  }

  private Answer keep(Answer answer) {
    keepDispatch(answer);
    if (answer.violation().origin().cause() == Cut.Cause.LINE) {
      keep(proofs, new ViolationProof(system, task).from(answer.lineDuals()));
    }
    return answer;
  }

  private static <T> void keep(Deque<T> latest, T another) {
    latest.addFirst(another);
    if (latest.size() > KEPT) {
      latest.removeLast();
    }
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
      Solution solution = program.solveFeasibleLp(grid);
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
              .orElse(balanceViolation);
      return new Answer(
          violation,
          grid.flows(solution),
          Arrays.stream(grid.shortfallsMw(solution)).map(Math::abs).sum(),
          grid.controls().read(solution).taps(),
          grid.lineDuals(solution));
    }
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
        task.id(),
        violations.size() + violatedUnsolved,
        worst,
        task.joint() ? List.copyOf(binding) : List.of(),
        taps);
  }
}
