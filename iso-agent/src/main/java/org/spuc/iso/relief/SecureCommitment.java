package org.spuc.iso.relief;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spuc.iso.network.Flows;
import org.spuc.iso.network.PowerSystem;
import org.spuc.iso.security.Controls;
import org.spuc.iso.security.HourGrid;
import org.spuc.iso.security.LoadRelief;
import org.spuc.iso.security.Scope;
import org.spuc.iso.security.Supply;
import org.spuc.iso.security.Watchlist;
import org.spuc.model.Availability;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.model.rules.Commitment;
import org.spuc.model.solver.Effort;
import org.spuc.model.solver.Expression;
import org.spuc.model.solver.MipSearch;
import org.spuc.model.solver.Priorities;
import org.spuc.model.solver.Program;
import org.spuc.model.solver.Slack;
import org.spuc.model.solver.Solution;
import org.spuc.model.solver.SolverException;

/**
 * Chooses commitments at least cost such that a secure dispatch exists. The witness and the central
 * benchmark are both this, with different costs. Only when no commitment serves all the load does
 * it shed, and only when that fails does it leave a limit violated.
 */
public final class SecureCommitment implements AutoCloseable {
  /** Builds the units' side of the problem. */
  public interface Fleet {
    /** Adds each unit, and returns the cost to minimise. */
    Expression addTo(SecureCommitment problem);
  }

  private record Member(
      String unit,
      int bus,
      Commitment commitment,
      IntFunction<Expression> output,
      @Nullable List<Boolean> likely) {}

  /**
   * A secure schedule, or the nearest to one.
   *
   * @param targets in the order in which the units were added
   * @param flows of each hour, with the controls where it set them
   * @param bound no secure schedule costs less
   */
  public record Result(List<UnitTarget> targets, List<Flows> flows, double cost, double bound) {}

  private final Program program = new Program();
  private final PowerSystem system;
  private final Watchlist watchlist;
  private final List<Member> members = new ArrayList<>();
  private final List<HourGrid> hours = new ArrayList<>();

  private SecureCommitment(PowerSystem system, Watchlist watchlist) {
    this.system = system;
    this.watchlist = watchlist;
  }

  /** Solves for a fleet, and adds the limits that bind to the watchlist. */
  public static Result solve(PowerSystem system, Watchlist watchlist, Fleet fleet, Effort effort) {
    // Most markets shed nothing, and a variable for each load would fill every flow row.
    try (SecureCommitment problem = new SecureCommitment(system, watchlist)) {
      Optional<Result> served = problem.solve(fleet, effort, null);
      if (served.isPresent()) {
        return served.get();
      }
    }
    try (SecureCommitment problem = new SecureCommitment(system, watchlist)) {
      return problem
          .solve(fleet, effort, new LoadRelief.Shed(problem.program))
          .orElseThrow(() -> new SolverException("no commitment keeps the units' own rules"));
    }
  }

  public Program program() {
    return program;
  }

  /**
   * Adds a unit with its final output in each hour, and the commitment that it is likely to have.
   */
  public void add(
      String unit,
      String bus,
      Commitment commitment,
      IntFunction<Expression> output,
      @Nullable List<Boolean> likely) {
    members.add(new Member(unit, system.topology().bus(bus), commitment, output, likely));
  }

  private Optional<Result> solve(Fleet fleet, Effort effort, LoadRelief.@Nullable Shed shed) {
    Expression cost = fleet.addTo(this);
    Slack violations = new Slack(program);
    violations.setOpen(false);
    for (int t = 0; t < system.hours(); t++) {
      addHour(t, violations, shed);
    }
    MipSearch search = new MipSearch(program, HourGrid.together(hours), effort);
    members.stream()
        .filter(member -> member.likely() != null)
        .forEach(member -> member.commitment().guess(search, requireNonNull(member.likely())));
    List<Slack> elastic =
        shed == null ? List.of() : List.of(violations, shed.mandatory(), shed.offered());
    return new Priorities(
            program,
            () -> {
              hours.forEach(HourGrid::releaseTaps);
              return search.solve();
            })
        .minimise(elastic, List.of(cost))
        .map(solution -> read(solution, cost));
  }

  private void addHour(int t, Slack violations, LoadRelief.@Nullable Shed shed) {
    Supply supply = new Supply();
    members.forEach(member -> supply.add(member.bus(), member.output().apply(t)));
    new LoadRelief(system, t, supply, bid -> program.upTo(system.loadBids(t).get(bid).mw()), shed);
    HourGrid hour =
        new HourGrid(
            program,
            system,
            t,
            Scope.all(system),
            supply,
            Controls.free(program, system, watchlist.settings(t)),
            violations);
    hour.watch(watchlist.lines(t));
    hours.add(hour);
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
      watchlist.learn(
          t, hours.get(t).loadedTo(solution, 1), hours.get(t).controls().read(solution).taps());
    }
    return new Result(
        targets,
        hours.stream().map(hour -> hour.flows(solution)).toList(),
        solution.value(cost),
        solution.bound());
  }

  @Override
  public void close() {
    program.close();
  }
}
