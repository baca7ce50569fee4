package org.spuc.optimisation.commitment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.network.Flows;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.MonitoredLines;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;

/**
 * Chooses commitments at least cost such that a secure dispatch exists. The reference schedule and
 * the central benchmark are both this, with different costs. Only when no commitment serves all the
 * load does it shed, and only when that fails does it leave a limit violated.
 */
public final class SecureCommitment implements AutoCloseable {
  /** Builds the units' side of the problem. */
  public interface Fleet {
    /** Adds each unit, and returns the cost to minimise. */
    Expression addTo(SecureCommitment problem);
  }

  private record Member(
      String unit, int bus, Commitment commitment, IntFunction<Expression> output) {}

  /**
   * A secure schedule, or the nearest to one.
   *
   * @param targets in the order in which the units were added
   * @param flows of each hour, with the controls where it set them
   * @param bound no schedule costs less, unless it sheds or violates more
   */
  public record Result(
      List<UnitTarget> targets, List<Flows> flows, double violationMw, double bound) {
    public boolean secure() {
      return violationMw <= Numbers.TOLERANCE_MW;
    }
  }

  /**
   * The length of a window, in hours. Before SCIP takes on the whole horizon to prove a gap, it
   * re-solves each of several overlapping windows with the other hours held, which gives it a
   * better schedule to start from.
   */
  private static final int WINDOW_H = 8;

  private final Program program = new Program();
  private final PowerSystem system;
  private final MonitoredLines monitored;
  private final List<Member> members = new ArrayList<>();
  private final List<HourGrid> hours = new ArrayList<>();
  private final double[][] heldMw;
  private final Slack violations;

  private SecureCommitment(PowerSystem system, MonitoredLines monitored) {
    this.system = system;
    this.monitored = monitored;
    heldMw = new double[system.hours()][system.topology().busCount()];
    violations = new Slack(program);
  }

  /** Solves for a fleet, and adds the limits that bind to the monitored. */
  public static Result solve(
      PowerSystem system, MonitoredLines monitored, Fleet fleet, Effort effort) {
    // Most markets shed nothing, and a variable for each load would fill every flow row.
    try (SecureCommitment problem = new SecureCommitment(system, monitored)) {
      Optional<Result> served = problem.solve(fleet, effort, Numbers.NO_LIMIT, null);
      if (served.isPresent()) {
        return served.get();
      }
    }
    try (SecureCommitment problem = new SecureCommitment(system, monitored)) {
      return problem
          .solve(fleet, effort, Penalties.VIOLATION_PER_MW, new LoadRelief.Shed(problem.program))
          .orElseThrow(SecureCommitment::noCommitment);
    }
  }

  /** Like {@link #solve}, but nothing is shed, and any violation may stand at a price. */
  public static Result solveElastic(
      PowerSystem system,
      MonitoredLines monitored,
      Fleet fleet,
      Effort effort,
      double violationPerMw) {
    try (SecureCommitment problem = new SecureCommitment(system, monitored)) {
      return problem
          .solve(fleet, effort, violationPerMw, null)
          .orElseThrow(SecureCommitment::noCommitment);
    }
  }

  private static SolverException noCommitment() {
    return new SolverException("no commitment keeps the units' own rules");
  }

  public Program program() {
    return program;
  }

  /** Adds a unit with its final output in each hour. */
  public void add(String unit, String bus, Commitment commitment, IntFunction<Expression> output) {
    members.add(new Member(unit, system.topology().bus(bus), commitment, output));
  }

  /** Adds an output that is settled already. */
  public void hold(String bus, Series outputMw) {
    int index = system.topology().bus(bus);
    for (int t = 0; t < heldMw.length; t++) {
      heldMw[t][index] += outputMw.get(t);
    }
  }

  private Optional<Result> solve(
      Fleet fleet, Effort effort, double violationPerMw, LoadRelief.@Nullable Shed shed) {
    Expression cost = fleet.addTo(this);
    boolean elastic = violationPerMw < Numbers.NO_LIMIT;
    violations.setOpen(elastic);
    IntStream.range(0, system.hours()).forEach(t -> addHour(t, shed));
    LazyRows grid = HourGrid.together(hours);
    // Shedding and violations are weighted into the objective rather than minimised first, because
    // a search with no costs to steer it is many times slower.
    Sum weighted = new Sum().add(elastic ? violationPerMw : 0, violations.total());
    if (shed != null) {
      weighted
          .add(Penalties.OFFERED_SHEDDING_PER_MW, shed.offered().total())
          .add(Penalties.MANDATORY_SHEDDING_PER_MW, shed.mandatory().total());
    }
    Expression penalty = weighted.build();
    program.minimise(cost.plus(penalty));
    if (elastic) {
      // The gap is measured without the penalty that not even the relaxation avoids.
      double unavoidable = program.solveLp(grid).map(relaxed -> relaxed.value(penalty)).orElse(0.0);
      program.minimise(cost.plus(penalty).plus(-unavoidable));
    }
    MipSearch search = new MipSearch(program, grid, effort);
    for (int first = 0; first + WINDOW_H / 2 < system.hours(); first += WINDOW_H / 2) {
      List<Integer> window =
          IntStream.range(first, Math.min(first + WINDOW_H, system.hours())).boxed().toList();
      search.addPart(
          members.stream().flatMap(member -> window.stream().map(member.commitment()::on)));
    }
    return search.solve().map(solution -> read(solution, cost));
  }

  private void addHour(int t, LoadRelief.@Nullable Shed shed) {
    Supply supply = new Supply();
    members.forEach(member -> supply.add(member.bus(), member.output().apply(t)));
    for (int bus = 0; bus < heldMw[t].length; bus++) {
      if (heldMw[t][bus] != 0) {
        supply.add(bus, Expression.constant(heldMw[t][bus]));
      }
    }
    LoadRelief.ofDecBids(program, system, t, supply, shed);
    hours.add(monitored.addGrid(program, t, supply, violations));
  }

  private Result read(Solution solution, Expression cost) {
    List<UnitTarget> targets = new ArrayList<>();
    for (Member member : members) {
      List<Boolean> on = member.commitment().read(solution);
      targets.add(
          new UnitTarget(
              member.unit(),
              on,
              Series.generate(
                  system.hours(),
                  t -> {
                    Availability hour = member.commitment().limits().at(t);
                    return on.get(t)
                        ? Numbers.clamp(
                            Numbers.round(solution.value(member.output().apply(t))),
                            hour.minMw(),
                            hour.maxMw())
                        : 0;
                  })));
    }
    for (int t = 0; t < system.hours(); t++) {
      monitored.learn(t, hours.get(t), solution);
    }
    return new Result(
        targets,
        hours.stream().map(hour -> hour.flows(solution)).toList(),
        solution.value(violations.total()),
        solution.value(cost) - (solution.objective() - solution.bound()));
  }

  @Override
  public void close() {
    program.close();
  }
}
