package org.spuc.optimisation.commitment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Availability;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitTarget;
import org.spuc.model.UseLimit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.grid.HourGrid;
import org.spuc.optimisation.grid.LoadRelief;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.ReserveRows;
import org.spuc.optimisation.grid.Supply;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.StoreRules;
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
 * Commitment at least cost as one MILP, such that a secure dispatch exists. A fleet supplies the
 * units and their costs. Only when no commitment serves all the load does it shed, and only when
 * that fails does it leave a limit violated.
 */
public final class SecureCommitment implements AutoCloseable {
  /** Builds the units' side of the problem. */
  public interface Fleet {
    /** Adds each unit, and returns the cost to minimise. */
    Expression addTo(SecureCommitment problem);

    /** What the relief from a load's bid costs. */
    default Expression loadBidCost(Program program, LoadBid bid, Expression reliefMw) {
      return Expression.ZERO;
    }

    /** Tells the search of a commitment to start from, if there is one. */
    default void suggestTo(MipSearch search) {}

    /** Hears of each schedule that is better than those before it in one search. */
    default void found(Supplier<Result> result) {}
  }

  private record Member(String unit, Commitment commitment, IntFunction<Expression> output) {}

  /**
   * A secure schedule, or the nearest to one.
   *
   * @param targets in the order in which the units were added
   * @param cost what the fleet minimised
   * @param bound no schedule costs less, unless it sheds or violates more
   * @param shortageMwh the reserve that the requirements lack
   * @param storesMw each store's outputs, by its name
   */
  public record Result(
      List<UnitTarget> targets,
      double cost,
      double bound,
      double shortageMwh,
      Map<String, Series> storesMw,
      WarmStart warmStart) {}

  /**
   * The length of a window, in hours. Before SCIP takes on the whole horizon to prove a gap, it
   * re-solves each of several overlapping windows with the other hours held, which gives it a
   * better schedule to start from.
   */
  private static final int WINDOW_H = 8;

  private final Program program = new Program();
  private final PowerSystem system;
  private final WarmStart warmStart;
  private final List<Member> members = new ArrayList<>();
  private final Map<String, StoreRules> stores = new HashMap<>();
  private final Map<String, Member> users = new HashMap<>();
  private final List<HourGrid> hours = new ArrayList<>();
  private final List<Supply> supplies;
  private final List<ReserveRows> reserves;
  private final Penalties penalties;
  private final Slack violations;
  private Expression shortageMwh = Expression.ZERO;
  private Duty duty = Duty.LOAD;

  private SecureCommitment(PowerSystem system, WarmStart warmStart, Penalties penalties) {
    this.penalties = penalties;
    this.system = system;
    this.warmStart = warmStart;
    supplies = Stream.generate(Supply::new).limit(system.hours()).toList();
    reserves =
        IntStream.range(0, system.hours())
            .mapToObj(t -> new ReserveRows(program, system, t))
            .toList();
    violations = new Slack(program);
  }

  public static Result solve(
      PowerSystem system, WarmStart warmStart, Fleet fleet, Effort effort, Penalties penalties) {
    // Most markets shed nothing, and a variable for each load would fill every flow row.
    try (SecureCommitment problem = new SecureCommitment(system, warmStart, penalties)) {
      Optional<Result> served = problem.solve(fleet, effort, null);
      if (served.isPresent()) {
        return served.get();
      }
    }
    try (SecureCommitment problem = new SecureCommitment(system, warmStart, penalties)) {
      return problem
          .solve(fleet, effort, new LoadRelief.Shed(problem.program))
          .orElseThrow(SecureCommitment::noCommitment);
    }
  }

  /** What a schedule must do in full. */
  enum Duty {
    LOAD,
    LOAD_AND_RESERVE
  }

  /** A schedule that sheds nothing and violates no limit; empty if none was found. */
  static Optional<Result> serving(Duty duty, CommitmentProblem given, Fleet fleet, Effort effort) {
    try (SecureCommitment problem =
        new SecureCommitment(given.system(), given.warmStart(), given.penalties())) {
      problem.duty = duty;
      return problem.solve(fleet, effort, null);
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
    members.add(new Member(unit, commitment, output));
    addUser(unit, commitment, output);
    addSupply(
        system.topology().bus(bus), IntStream.range(0, system.hours()).mapToObj(output).toList());
  }

  /** Notes a unit that a limit on use may count, and whose supply is added apart. */
  void addUser(String unit, Commitment commitment, IntFunction<Expression> output) {
    users.put(unit, new Member(unit, commitment, output));
  }

  /** Holds units that have been added to a limit. Passing it counts as a violation. */
  public void addLimit(UseLimit limit) {
    Sum use = new Sum();
    double perMwh = 0;
    for (UseLimit.Rate rate : limit.rates()) {
      Member user = requireNonNull(users.get(rate.unit()));
      perMwh = Math.max(perMwh, rate.usage().perMwh());
      for (int t = limit.firstHour() - 1; t < limit.lastHour(); t++) {
        use.add(rate.usage().perHour(), user.commitment().on(t))
            .add(rate.usage().perStart(), user.commitment().start(t))
            .add(rate.usage().perMwh(), user.output().apply(t));
      }
    }
    program.row(
        use.add(perMwh > 0 ? -perMwh : -1, violations.add()).build(),
        -Numbers.NO_LIMIT,
        limit.most());
  }

  /** Adds what a unit offers to the reserve market, beside its final output. */
  public void addReserve(
      String bus, ReserveOffer offer, Commitment commitment, IntFunction<Expression> output) {
    int at = system.topology().bus(bus);
    for (int t = 0; t < system.hours(); t++) {
      Availability hour = commitment.limits().at(t);
      reserves.get(t).add(at, offer.at(t, hour, true), output.apply(t), commitment.on(t));
      reserves
          .get(t)
          .add(at, offer.at(t, hour, false), Expression.ZERO, commitment.on(t).times(-1).plus(1));
    }
  }

  ReserveRows reserves(int t) {
    return reserves.get(t);
  }

  /**
   * Adds a store, whose named hours must choose between charging and discharging, and returns its
   * cost as bid.
   */
  public Expression addStore(StoreBid bid, IntPredicate chooses) {
    StoreRules store = StoreRules.choosing(program, bid.limits(), system.hours(), chooses);
    stores.put(bid.unit(), store);
    addSupply(
        system.topology().bus(bid.bus()),
        IntStream.range(0, system.hours()).mapToObj(store::output).toList());
    Sum cost = new Sum();
    IntStream.range(0, system.hours()).forEach(t -> cost.add(store.cost(bid, t)));
    return cost.build();
  }

  /** Adds a supply in each hour that needs no commitment. */
  void addSupply(int bus, List<Expression> outputMw) {
    for (int t = 0; t < system.hours(); t++) {
      supplies.get(t).add(bus, outputMw.get(t));
    }
  }

  private Optional<Result> solve(Fleet fleet, Effort effort, LoadRelief.@Nullable Shed shed) {
    Sum costs = new Sum().add(fleet.addTo(this));
    boolean elastic = shed != null;
    violations.setOpen(elastic);
    for (int t = 0; t < system.hours(); t++) {
      costs.add(addHour(fleet, t, shed));
    }
    // Shedding and violations are weighted into the objective rather than minimised first, because
    // a search with no costs to steer it is many times slower.
    Sum weighted = new Sum().add(elastic ? penalties.violationPerMw() : 0, violations.total());
    if (system.products() > 1) {
      Slack shortage = new Slack(program);
      shortage.setOpen(duty == Duty.LOAD);
      reserves.forEach(hour -> costs.add(hour.require(shortage)));
      shortageMwh = shortage.total();
      weighted.add(penalties.reserveShortagePerMw(), shortageMwh);
    }
    Expression cost = costs.build();
    LazyRows grid = HourGrid.together(hours);
    if (shed != null) {
      weighted
          .add(penalties.offeredSheddingPerMw(), shed.offered().total())
          .add(penalties.mandatorySheddingPerMw(), shed.mandatory().total());
    }
    Expression penalty = weighted.build();
    program.minimise(cost.plus(penalty));
    if (elastic || system.products() > 1) {
      // The gap is measured without the penalty that not even the relaxation avoids.
      double unavoidable = program.solveLp(grid).map(relaxed -> relaxed.value(penalty)).orElse(0.0);
      program.minimise(cost.plus(penalty).plus(-unavoidable));
    }
    MipSearch search = new MipSearch(program, grid, effort);
    fleet.suggestTo(search);
    search.watch(solution -> fleet.found(() -> read(solution, cost)));
    for (int first = 0; first + WINDOW_H / 2 < system.hours(); first += WINDOW_H / 2) {
      List<Integer> window =
          IntStream.range(first, Math.min(first + WINDOW_H, system.hours())).boxed().toList();
      search.addPart(
          members.stream().flatMap(member -> window.stream().map(member.commitment()::on)));
    }
    return search.solve().map(solution -> read(solution, cost));
  }

  /** Adds an hour's grid, and returns the cost of the loads' dec bids that are taken. */
  private Expression addHour(Fleet fleet, int t, LoadRelief.@Nullable Shed shed) {
    LoadRelief relief = LoadRelief.ofDecBids(program, system, t, supplies.get(t), shed);
    hours.add(warmStart.addGrid(program, system, t, supplies.get(t), violations));
    Sum cost = new Sum();
    for (int i = 0; i < relief.bidMw().size(); i++) {
      cost.add(fleet.loadBidCost(program, system.loadBids(t).get(i), relief.bidMw().get(i)));
    }
    return cost.build();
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

    return new Result(
        targets,
        solution.value(cost),
        solution.value(cost) - (solution.objective() - solution.bound()),
        solution.value(shortageMwh),
        stores.entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, store -> store.getValue().outputsMw(solution))),
        warmStart.after(solution, 0, hours));
  }

  @Override
  public void close() {
    program.close();
  }
}
