package org.spuc.simulator.central;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spuc.genco.Bidder;
import org.spuc.genco.plan.CompanyModel;
import org.spuc.genco.plan.Earnings;
import org.spuc.genco.plan.UnitModel;
import org.spuc.model.Availability;
import org.spuc.model.Bidding;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.Store;
import org.spuc.model.StoreBid;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.model.UseLimit;
import org.spuc.network.PowerSystem;
import org.spuc.network.ReserveNeed;
import org.spuc.optimisation.commitment.Candidate;
import org.spuc.optimisation.commitment.CommitmentProblem;
import org.spuc.optimisation.commitment.FirmReserve;
import org.spuc.optimisation.commitment.LeastCostCommitment;
import org.spuc.optimisation.commitment.SecureCommitment;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.optimisation.grid.WarmStart;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Sum;
import org.spuc.optimisation.stores.StoreTaker;
import org.spuc.protocol.message.PlanReport;
import org.spuc.results.day.DayResult;
import org.spuc.scenario.Scenario;
import org.spuc.simulator.run.Opening;

/** The benchmarks: what one planner who knew everything could achieve, within the grid's limits. */
public final class Central {
  private static final int NODES = 2000;

  /** The most MILPs spent on the gap of the least cost. */
  private static final int MOST_MILPS = 8;

  /**
   * The planned day.
   *
   * @param bound no secure schedule does better, unless it serves less load
   */
  public record Result(DayResult day, double bound, Map<String, Double> seconds) {}

  /** Its companies are those of the day. */
  private final Scenario scenario;

  /** The same companies with the carbon price in their costs, which is how they are planned. */
  private final List<Company> withCarbon;

  private final Opening opening;
  private final PowerSystem system;

  private final Penalties penalties;
  private final long startedAt = System.nanoTime();

  private Central(Scenario scenario, Opening opening) {
    this.scenario = scenario;
    this.opening = opening;
    double carbonPrice = scenario.rules().get(MarketSettings.CARBON_PRICE);
    withCarbon =
        scenario.companies().stream().map(company -> company.withCarbonCost(carbonPrice)).toList();
    system = new PowerSystem(scenario.grid(), opening.grid().demand());

    penalties = new Penalties(scenario.rules().valueOfLostLoad());
  }

  /**
   * The paper's Eq. 1: the greatest sum of the GENCOs' own profits for which a secure final
   * dispatch exists within the offered ranges. That dispatch costs nothing. The bound is for the
   * linearised costs.
   */
  public static Result mostProfit(Scenario scenario, double gap) {
    return new RollingPlanner(scenario, Central::mostProfitOn, gap).next();
  }

  /** The same on one day, for a scenario whose companies have been cut to it. */
  public static Result mostProfitOn(Scenario scenario, Opening opening, double gap) {
    return mostProfitOn(scenario, opening, gap, Watcher.NONE);
  }

  public static Result mostProfitOn(
      Scenario scenario, Opening opening, double gap, Watcher watcher) {
    MarketRules rules =
        DesignRules.ofPlanner(scenario.rules())
            .with(MarketSettings.COMMITMENT, DesignRules.Commitment.SELF);
    Central central =
        new Central(
            scenario.with(scenario.grid(), rules, scenario.workers()), opening.withRules(rules));
    SecureCommitment.Fleet fleet =
        new SecureCommitment.Fleet() {
          @Override
          public Expression addTo(SecureCommitment problem) {
            return central.addCompanies(problem);
          }

          @Override
          public void found(Supplier<SecureCommitment.Result> result) {
            SecureCommitment.Result best = result.get();
            watcher.found(
                new Watcher.Best(
                    -best.cost(),
                    -best.bound(),
                    best.shortageMwh() <= Numbers.TOLERANCE_MW,
                    () -> central.play(best)));
          }
        };
    return central.play(
        FirmReserve.solve(
            central.system,
            WarmStart.cold(central.system),
            fleet,
            new Effort(Effort.Aim.PROVEN, gap, 0.01, NODES),
            central.penalties));
  }

  private Result play(SecureCommitment.Result best) {
    Result result = play(best.targets(), -best.bound(), best.warmStart());
    if (opening.opened().lookAheadH() == 0) {
      return result;
    }
    double profit =
        result.day().lastPlans().values().stream().mapToDouble(PlanReport::profit).sum();
    return new Result(result.day(), profit + best.cost() - best.bound(), result.seconds());
  }

  /**
   * The secure schedule of least true production cost and carbon payment, with loads' dec bids at
   * their prices. The planner holds only the reserve that is required, withholds nothing, and of
   * the companies' own rules keeps only their limits on fuel and emissions.
   */
  public static Result leastCost(Scenario scenario, double gap) {
    return new RollingPlanner(scenario, Central::leastCostOn, gap).next();
  }

  /** The same on one day, for a scenario whose companies have been cut to it. */
  public static Result leastCostOn(Scenario scenario, Opening opening, double gap) {
    return leastCostOn(scenario, opening, gap, Watcher.NONE);
  }

  public static Result leastCostOn(
      Scenario scenario, Opening opening, double gap, Watcher watcher) {
    MarketRules rules =
        DesignRules.atLeastCost(DesignRules.ofPlanner(scenario.rules()))
            .with(MarketSettings.COMMITMENT, DesignRules.Commitment.CENTRAL);
    Central central =
        new Central(
            scenario
                .with(scenario.grid(), rules, scenario.workers())
                .withCompanies(scenario.companies().stream().map(Central::truthful).toList()),
            opening.withRules(rules));
    List<PricedUnit> units =
        central.withCarbon.stream()
            .flatMap(
                company ->
                    company.units().stream()
                        .map(
                            unit ->
                                PricedUnit.atCost(unit).withReserve(reserveAtCost(company, unit))))
            .toList();
    List<StoreBid> stores =
        scenario.companies().stream()
            .flatMap(company -> company.stores().stream())
            .map(
                store ->
                    store.bidAtCost(
                        StoreTaker.best(
                            store.bidAtCost(Series.of(new double[central.system.hours()])),
                            t -> 0)))
            .toList();
    LeastCostCommitment.Result found =
        FirmReserve.solve(
            new CommitmentProblem(
                central.system,
                WarmStart.cold(central.system),
                units,
                List.of(),
                central.penalties,
                stores,
                scenario.companies().stream()
                    .flatMap(company -> UseLimit.of(company).stream())
                    .toList()),
            new LeastCostCommitment.Aim(gap, MOST_MILPS, Effort.Aim.GOOD, /* scarcityWeight= */ 0),
            central.relay(units, watcher));
    return central.play(units, found);
  }

  private LeastCostCommitment.Watcher relay(List<PricedUnit> units, Watcher watcher) {
    return new LeastCostCommitment.Watcher() {
      @Override
      public void bounded(double bound) {
        watcher.bounded(bound);
      }

      @Override
      public void found(LeastCostCommitment.Result found) {
        watcher.found(
            new Watcher.Best(
                found.best().unitCost(),
                costBound(units, found),
                !found.best().infeasible(),
                () -> play(units, found)));
      }
    };
  }

  private static double costBound(List<PricedUnit> units, LeastCostCommitment.Result found) {
    Candidate best = found.best();
    double bound = best.unitCost() - (best.cost() - found.bound());
    if (best.infeasible()) {
      // The gap then consists mostly of penalties, so the least that the units must cost in any
      // schedule may be the tighter bound.
      bound =
          Math.max(
              bound,
              PriceTaker.of(units).stream()
                  .mapToDouble(unit -> unit.unrampedNetCost(t -> 0))
                  .sum());
    }
    return bound;
  }

  private Result play(List<PricedUnit> units, LeastCostCommitment.Result found) {
    Candidate best = found.best();
    double bound = costBound(units, found);
    Result result = play(best.targets(units), bound, found.warmStart());
    double carbonPrice = scenario.rules().get(MarketSettings.CARBON_PRICE);
    double cost =
        result.day().finalReports().values().stream()
            .flatMap(report -> report.costs().stream())
            .mapToDouble(unit -> unit.cost().sum() + unit.carbonPayment(carbonPrice))
            .sum();
    // The look-ahead's cost is not the day's, so such a day is given the gap of its whole plan.
    bound =
        (opening.opened().lookAheadH() == 0 ? bound : cost - (best.unitCost() - bound))
            - overstatedReserveCost();
    return new Result(result.day(), Math.min(cost, bound), result.seconds());
  }

  /**
   * An ask for reserve is the cost of calling it at full output. This is the most by which the asks
   * for the reserve that is required can exceed its true cost.
   */
  private double overstatedReserveCost() {
    double dollars = 0;
    for (int t = 0; t < system.hours() && system.products() > 1; t++) {
      double perMw = 0;
      for (Company company : withCarbon) {
        for (Unit unit : company.units()) {
          CostCurve curve = unit.costs().get(t);
          Availability hour = unit.limits().at(t);
          if (hour.canRun() && unit.spinningMaxMw() + unit.nonSpinningMaxMw() > 0) {
            perMw =
                Math.max(
                    perMw,
                    company.reserveCallProbability()
                        * (Math.max(0, curve.slopeBelow(hour.maxMw()))
                            - curve.slopeAbove(hour.minMw())));
          }
        }
      }
      dollars += perMw * system.reserveNeeds(t).stream().mapToDouble(ReserveNeed::mw).sum();
    }
    return dollars;
  }

  private static Company truthful(Company company) {
    Company truthful = company.withBidding(Bidding.TRUTHFUL);
    return company.reserveSale() == ReserveSale.MARKET
        ? truthful
        : truthful.withUnits(company.units().stream().map(Unit::withoutReserve).toList());
  }

  private static @Nullable ReserveOffer reserveAtCost(Company company, Unit unit) {
    return company.reserveSale() == ReserveSale.MARKET
        ? Earnings.reserveAtCost(company, unit)
        : null;
  }

  private Expression addCompanies(SecureCommitment problem) {
    Sum loss = new Sum();
    Series free = Series.of(new double[system.hours()]);
    for (Company company : withCarbon) {
      Company offered = new Bidder(company).offered();
      CompanyModel model = CompanyModel.free(problem.program(), offered);
      loss.add(-1, model.addProfit());
      for (UnitModel unit : model.units()) {
        Unit own = unit.unit();
        problem.add(own.id(), own.bus(), unit.commitment(), unit::deliverable);
        if (company.reserveSale() == ReserveSale.MARKET) {
          problem.addReserve(
              own.bus(),
              new ReserveOffer(own.spinningMaxMw(), own.nonSpinningMaxMw(), free, free),
              unit.commitment(),
              unit::deliverable);
        }
      }
      UseLimit.of(offered).forEach(problem::addLimit);
      for (Store store : offered.stores()) {
        // Its profit is that of its own plan, wherever the dispatch then takes it.
        StoreBid bid = store.bidAtCost(free);
        loss.add(
            StoreTaker.leastNetCost(bid, t -> offered.forecastsAt(store.bus()).get(t).energy()));
        problem.addStore(
            bid, t -> store.limits().chargeEfficiency() * store.limits().dischargeEfficiency() < 1);
      }
    }
    return loss.build();
  }

  private Result play(List<UnitTarget> targets, double bound, WarmStart warmStart) {
    long solvedAt = System.nanoTime();
    DayResult day = new PlannedDay(scenario, opening, system, warmStart).play(targets);
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("milp", (solvedAt - startedAt) / 1e9);
    seconds.put("clearing", (System.nanoTime() - solvedAt) / 1e9);
    return new Result(day, bound, seconds);
  }
}
