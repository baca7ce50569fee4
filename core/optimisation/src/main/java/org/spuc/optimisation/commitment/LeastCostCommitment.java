package org.spuc.optimisation.commitment;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.Effort;

/**
 * Finds a secure commitment near the least cost, with a proven bound.
 *
 * <ol>
 *   <li>{@link PriceSearch} finds the prices of the relaxed problem, and the bound.
 *   <li>The surest third of the units is fixed, and the prices are found again, until all are
 *       fixed.
 *   <li>A {@link LocalSearch} mends and improves that schedule, with the true ramps.
 *   <li>While the gap is too wide, or load is shed, a MILP commits a few units anew: first the
 *       least sure, and then those that lose most at the prices of the dispatch. Where load is shed
 *       or a limit is violated those prices are the penalties, so these are the units near the
 *       cause.
 * </ol>
 */
public final class LeastCostCommitment {

  /** The MILPs in a row that may fail to mend an infeasible schedule. */
  private static final int MOST_STALLS = 3;

  /** A gap of this many dollars is closed, however cheap the market. */
  static final double CLOSED = 0.01;

  /** The best schedule found, and a cost that no schedule is below. */
  public record Result(Candidate best, double bound, WarmStart warmStart) {}

  /** Up to this many unit-hours a MILP is so quick that the gap is closed in full. */
  private static final int TINY_UNIT_HOURS = 100;

  /**
   * The local search may fail this often, or less where its dispatches would exceed the work below.
   */
  private static final int MOST_FAILURES = 12;

  private static final int FAILED_UNIT_HOURS = 100_000;

  /** The same for its trials of single hours, which are far quicker, for each MILP allowed. */
  private static final int HOURLY_FAILURES = 15;

  private static final int MANY_LIMITS_PER_HOUR = 2;

  /** With more factors than this in its binding limits, no MILP is spent on the gap alone. */
  private static final int MOST_FACTORS = 50_000;

  /** With more work than this in a dispatch, for each unit-hour, there is no local search. */
  private static final double MOST_WORK_PER_UNIT_HOUR = 4;

  /**
   * How hard to search.
   *
   * @param gap the share of the units' cost by which the answer may exceed the bound
   * @param mostMilps how many MILPs may be spent on the gap alone
   * @param milp how far a MILP is searched, unless the market is tiny or that leaves load shed
   * @param scarcityWeight what a dollar counts for, beside a dollar of cost, if units forgo it at
   *     the marginal prices. Of two schedules whose costs differ by less than the gap, it picks the
   *     one with no price spike.
   */
  public record Aim(double gap, int mostMilps, Effort.Aim milp, double scarcityWeight) {}

  /** Hears how a search goes. It may end the search by throwing. */
  public interface Watcher {
    Watcher NONE = result -> {};

    /** The first bound, which comes before any schedule. */
    default void bounded(double bound) {}

    /** A schedule that is cheaper than those before it. */
    void found(Result result);
  }

  private final CommitmentProblem given;
  private final Watcher watcher;
  private double leastReported = NO_LIMIT;

  /**
   * The same problem, monitoring only what binds near the least cost, which keeps the dispatches
   * small.
   */
  private CommitmentProblem problem;

  private final Aim aim;
  private final List<PriceTaker> units;
  private final int unitCount;
  private final int unitHours;
  private final Rounding rounding;
  private double bound;

  /**
   * The overloads that no schedule avoids. A large market would spend long on trying to mend them.
   */
  private double unavoidableMw;

  private LeastCostCommitment(CommitmentProblem problem, Aim aim, Watcher watcher) {
    given = problem;
    this.watcher = watcher;
    this.problem = problem.with(problem.warmStart().withoutLines());
    this.aim = aim;
    units = PriceTaker.of(problem.units());
    unitCount = units.size();
    rounding = new Rounding(problem.units());
    unitHours = unitCount * problem.system().hours();
  }

  public static Result solve(CommitmentProblem problem, Aim aim) {
    return solve(problem, aim, Watcher.NONE);
  }

  static Result solve(CommitmentProblem problem, Aim aim, Watcher watcher) {
    return new LeastCostCommitment(problem, aim, watcher).solve();
  }

  private Result solve() {
    GridRows grid = given.rows();
    PriceSearch search =
        new PriceSearch(
                grid,
                units,
                problem.sites(),
                problem.others(grid),
                problem.limits(),
                problem.penalties().offeredSheddingPerMw())
            .coolTo(PriceSearch.FIXING);
    List<Resource> others = problem.others(grid).addShedding(problem.penalties()).resources();
    PriceSearch.Bound relaxed = search.bound(others);
    if (unitCount > Rounding.OPEN_UNITS) {
      double perMw = problem.penalties().mandatorySheddingPerMw();
      PriceSearch.Bound raised = search.boundWithOverloadsAt(perMw, others);
      unavoidableMw =
          Math.max(0, raised.withoutRamps() - relaxed.withoutRamps())
              / (perMw - problem.penalties().offeredSheddingPerMw());
      relaxed = unavoidableMw > 0 ? raised : relaxed;
    }
    double[][] relaxedPrices = search.prices();
    Series usePrices = search.usePrices();
    bound = relaxed.withoutRamps();
    watcher.bounded(bound - unavoidableMw * problem.penalties().mandatorySheddingPerMw());
    problem = problem.with(search.update(problem.warmStart()));
    List<List<Boolean>> on = rounding.fixInTurn(search);

    problem = problem.with(problem.warmStart().withStores(search.storesMw()));
    if (problem.stores().isEmpty() && unitCount > Rounding.OPEN_UNITS && manyLimitsBind()) {
      on =
          improveHourByHour(
              new LocalSearch(problem, units, relaxedPrices, usePrices, 0, 0)
                  .accepting(unavoidableMw),
              on);
    }
    Candidate best = noted(Candidate.unshed(problem, on));
    if (!closeEnough(best)) {
      bound = Math.max(bound, relaxed.withRamps());
    }
    LocalSearch local =
        new LocalSearch(
                problem, units, relaxedPrices, usePrices, aim.scarcityWeight(), allowance(best))
            .accepting(unavoidableMw);
    best = smallAndFarFromSecure(best) ? best : improve(local, best);
    // A dispatch with shedding is slow, so it is put off while a MILP may still avoid shedding.
    best = closeEnough(best) ? withShedding(best) : best;
    Set<Integer> tried = new HashSet<>();
    int stalls = 0;
    for (int milp = 0;
        !closeEnough(best)
            && stalls < MOST_STALLS
            && (milp < mostMilps(best) || best.mendable(unavoidableMw));
        milp++) {
      List<Integer> open =
          milp == 0 && !best.mendable(unavoidableMw)
              ? rounding.leastSure()
              : rounding.largestLostOpportunity(local.forgone(best), tried);
      Candidate next =
          recommit(best, open, unitHours <= TINY_UNIT_HOURS ? Effort.Aim.GOOD : aim.milp());
      if (next.mendable(unavoidableMw)
          && aim.milp() == Effort.Aim.QUICK
          && unitHours > TINY_UNIT_HOURS) {
        Candidate second = recommit(best, open, Effort.Aim.GOOD);
        next = second.cost() < next.cost() ? second : next;
      }

      next =
          next.on().equals(best.on()) || next.mendable(unavoidableMw) ? next : improve(local, next);
      if (milp == 0 && (next.mendable(unavoidableMw) || next.cost() >= best.cost())) {
        boolean unchanged = next.equals(best);
        best = withShedding(best);
        next = unchanged ? best : next;
      }
      double gain = local.merit(best) - local.merit(next);
      best = gain > 0 ? next : best;
      boolean gained = gain > Math.max(CLOSED, allowance(best) / 20);
      if (open.size() == unitCount) {
        // Every unit was open, so no other neighbourhood is left.
        break;
      }
      if (gained) {
        stalls = 0;
        tried.clear();
      } else {
        stalls++;
      }
      tried.addAll(open);
    }
    return resultOf(best);
  }

  /**
   * Each binding limit is a dense row over the sites, and with many of them one MILP takes minutes.
   */
  private int mostMilps(Candidate best) {
    long factors =
        best.dispatch().limits().size() * Arrays.stream(problem.sites()).distinct().count();
    return factors > MOST_FACTORS ? 0 : aim.mostMilps();
  }

  private boolean manyLimitsBind() {
    return problem.warmStart().lines().stream().mapToInt(Set::size).sum()
        > MANY_LIMITS_PER_HOUR * problem.system().hours();
  }

  /**
   * Rounding overloads the lines that only a few units can relieve, and a dispatch whose ramps join
   * many such hours is slow. So the schedule is first mended and improved with each hour alone.
   */
  private List<List<Boolean>> improveHourByHour(LocalSearch local, List<List<Boolean>> on) {
    Candidate start = local.dispatch(problem, on, Trials.Ramps.LEFT_OUT);
    Solved<Candidate> improved =
        local.improve(
            problem.after(start),
            start,
            bound + allowance(start) / 4,
            HOURLY_FAILURES * aim.mostMilps(),
            Trials.Ramps.LEFT_OUT,
            better -> {});
    problem = problem.after(improved.answer());
    return improved.answer().on();
  }

  private Result resultOf(Candidate best) {
    return new Result(best, Math.min(bound, best.cost()), given.after(best).warmStart());
  }

  private void report(Candidate candidate) {
    if (candidate.cost() < leastReported) {
      leastReported = candidate.cost();
      watcher.found(resultOf(candidate));
    }
  }

  /** Lets the next dispatch start from this candidate's. */
  private Candidate noted(Candidate candidate) {
    problem = problem.after(candidate);
    report(candidate);
    return candidate;
  }

  private Candidate withShedding(Candidate candidate) {
    return candidate.dispatch().violationMw() > unavoidableMw + Numbers.TOLERANCE_MW
        ? noted(candidate.withShedding(problem))
        : candidate;
  }

  /**
   * Whether one MILP commits every unit, and the violations add up to more than an average unit
   * makes in an hour. Changes of single units then seldom mend them, and take longer than the MILP.
   */
  private boolean smallAndFarFromSecure(Candidate candidate) {
    double meanMw =
        problem.units().stream()
            .mapToDouble(unit -> unit.limits().greatestMw())
            .average()
            .orElse(0);
    return unitCount <= Rounding.OPEN_UNITS
        && candidate.dispatch().violationMw() > Math.max(meanMw, Numbers.TOLERANCE_MW);
  }

  /** Local changes are cheap beside a MILP, so they aim at a narrower gap. */
  private Candidate improve(LocalSearch local, Candidate start) {
    // The work of a dispatch grows with the square of an hour's binding limits. Where those
    // outweigh the units, one MILP does more than the few changes that could be tried.
    double limits = start.dispatch().limits().size();
    double work = unitHours + limits * limits / problem.system().hours();
    int failures =
        work > MOST_WORK_PER_UNIT_HOUR * Math.max(unitHours, FAILED_UNIT_HOURS / MOST_FAILURES)
            ? 0
            : (int) Numbers.clamp(FAILED_UNIT_HOURS / Math.max(1, work), 2, MOST_FAILURES);
    Solved<Candidate> improved =
        local.improve(
            problem,
            start,
            bound + allowance(start) / 4,
            failures,
            Trials.Ramps.KEPT,
            this::report);
    problem = problem.with(improved.warmStart());
    return improved.answer();
  }

  private double allowance(Candidate candidate) {
    return unitHours <= TINY_UNIT_HOURS
        ? CLOSED
        : Math.max(CLOSED, aim.gap() * Math.abs(candidate.unitCost()));
  }

  private boolean closeEnough(Candidate candidate) {
    return candidate.cost() - bound <= allowance(candidate);
  }

  private Candidate recommit(Candidate from, List<Integer> open, Effort.Aim depth) {
    Neighbourhood fleet = new Neighbourhood(problem, from, open);
    Effort effort = new Effort(depth, 0, allowance(from) / 2, Neighbourhood.NODES);
    SecureCommitment.Result result =
        SecureCommitment.solve(
            problem.system(), problem.warmStart(), fleet, effort, problem.penalties());
    problem = problem.with(result.warmStart().withStores(fleet.storesMw(result)));
    if (fleet.whole() && !from.mendable(unavoidableMw)) {
      bound = Math.max(bound, result.bound() - fleet.linearisationError());
    }
    List<List<Boolean>> on = fleet.commitment(result);
    return on.equals(from.on()) && problem.system().tapBranches().length == 0
        ? from
        : withShedding(noted(Candidate.unshed(problem, on)));
  }
}
