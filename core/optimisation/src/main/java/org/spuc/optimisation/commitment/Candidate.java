package org.spuc.optimisation.commitment;

import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Availability;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.UnitTarget;
import org.spuc.optimisation.dispatch.BlockSolver;
import org.spuc.optimisation.dispatch.EconomicDispatch;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.dispatch.PricedDispatch;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.rows.GridRows;

/**
 * A commitment with its least-cost dispatch.
 *
 * @param on by unit and hour
 * @param cost what the search minimises: the units' costs, the loads' bids taken, and every charge
 *     and penalty
 * @param unitCost the units' running, reserve, starts and stops, and the stores' costs, alone
 * @param shedMwh the load that it sheds, offered or not
 * @param shortageMwh the reserve that it lacks
 */
public record Candidate(
    List<List<Boolean>> on,
    PricedDispatch dispatch,
    double cost,
    double unitCost,
    double shedMwh,
    double shortageMwh) {

  /**
   * Dispatches a commitment with no shedding, which is quicker. A violation then costs as shedding
   * would.
   */
  static Candidate unshed(CommitmentProblem problem, List<List<Boolean>> on) {
    return new Trials(problem.system()).unshed(problem, on, Trials.Ramps.KEPT);
  }

  /** This commitment, shedding load in place of the violations that shedding can mend. */
  Candidate withShedding(CommitmentProblem problem) {

    GridRows grid = problem.rows();
    return of(
        problem,
        on,
        EconomicDispatch.solve(
            grid,
            resources(problem, on),
            problem.others(grid).addShedding(problem.penalties()),
            problem.limits().caps(on),
            problem.penalties().violationPerMw(),
            BlockSolver.here(problem.system())));
  }

  static double commitmentCost(CommitmentProblem problem, List<List<Boolean>> on) {
    return IntStream.range(0, on.size())
        .mapToDouble(i -> problem.units().get(i).commitmentCost(on.get(i)))
        .sum();
  }

  static Candidate of(CommitmentProblem problem, List<List<Boolean>> on, PricedDispatch dispatch) {

    List<HourDispatch> hours = dispatch.hours();
    double cost = dispatch.cost() + commitmentCost(problem, on);
    double unitCost = 0;
    for (int index = 0; index < on.size(); index++) {
      int i = index;
      PricedUnit unit = problem.units().get(i);

      unitCost +=
          unit.netCost(on.get(i), t -> hours.get(t).unitMw().get(i), t -> 0)
              - unit.charges(on.get(i));
      for (int t = 0; unit.reserve() != null && t < hours.size(); t++) {
        HourDispatch.Reserves held = hours.get(t).reserves();
        unitCost +=
            unit.reserveAt(t, on.get(i).get(t)).price()
                * (held.spinningMw(i) + held.nonSpinningMw(i));
      }
    }
    for (int i = 0; i < problem.stores().size(); i++) {
      unitCost += problem.stores().get(i).netCost(dispatch.storeMw(i), t -> 0);
    }
    double shedMwh =
        IntStream.range(0, hours.size())
            .mapToDouble(
                t ->
                    hours.get(t).reliefMw(problem.system(), t, LoadBid.Kind.SHED)
                        + hours.get(t).mandatoryMw().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum())
            .sum();
    return new Candidate(
        List.copyOf(on),
        dispatch,
        cost,
        unitCost,
        shedMwh,
        dispatch.shortageMw(problem.system(), problem::bus));
  }

  static List<Resource> resources(CommitmentProblem problem, List<List<Boolean>> on) {
    int[] sites = problem.sites();
    return Parallel.map(
        on.size(),
        i ->
            Resource.unit(
                    sites[i],
                    problem.units().get(i).limits(),
                    on.get(i),
                    problem.units().get(i)::band,
                    0)
                .withReserve(
                    problem.system(), t -> problem.units().get(i).reserveAt(t, on.get(i).get(t))));
  }

  /** Whether it is infeasible by more than an overload that no schedule avoids. */
  boolean mendable(double unavoidableMw) {
    return shedMwh + shortageMwh + dispatch.violationMw() > unavoidableMw + Numbers.TOLERANCE_MW;
  }

  boolean servesLoad() {
    return shedMwh + dispatch.violationMw() <= Numbers.TOLERANCE_MW;
  }

  /** Whether it sheds load, lacks reserve or leaves a violation. */
  public boolean infeasible() {
    return shedMwh + shortageMwh + dispatch.violationMw() > Numbers.TOLERANCE_MW;
  }

  public double outputMw(int unit, int t) {
    return dispatch.hours().get(t).unitMw().get(unit);
  }

  /** Each unit's commitment, and its outputs rounded within its limits. */
  public List<UnitTarget> targets(List<PricedUnit> units) {
    return Parallel.map(
        units.size(),
        i ->
            new UnitTarget(
                units.get(i).id(),
                on.get(i),
                Series.generate(
                    on.get(i).size(),
                    t -> {
                      Availability hour = units.get(i).limits().at(t);
                      return on.get(i).get(t)
                          ? Numbers.clamp(Numbers.round(outputMw(i, t)), hour.minMw(), hour.maxMw())
                          : 0;
                    })));
  }
}
