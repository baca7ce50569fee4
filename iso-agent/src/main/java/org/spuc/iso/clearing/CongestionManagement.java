package org.spuc.iso.clearing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spuc.iso.security.RampCheck;
import org.spuc.model.MarketRules;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.network.Settings;
import org.spuc.network.Topology;
import org.spuc.optimisation.dispatch.HourDispatch;
import org.spuc.optimisation.grid.Scope;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.solver.SolverException;

/** The paper's section 2: from the preferred schedules to a balanced and secure dispatch. */
final class CongestionManagement {
  private final Market market;
  private final PowerSystem system;

  private CongestionManagement(Market market) {
    this.market = market;
    system = market.system();
  }

  static Solved<List<HourDispatch>> dispatch(Market market) {
    return OneStepAdjustment.suits(market)
        ? OneStepAdjustment.dispatch(market)
        : new Solved<>(new CongestionManagement(market).dispatch(), market.warmStart());
  }

  /** The dispatch in which the stores' final energies give way as little as the load allows. */
  static List<HourDispatch> loweringFinalEnergy(Market market, List<HourDispatch> from) {
    Step step =
        Step.anywhere(
            Scope.all(market.system()),
            Step.Option.SHED_LOAD,
            Step.Option.HOLD_TAPS,
            Step.Option.LOWER_FINAL_ENERGY);
    return Adjustment.of(
            market,
            step,
            0,
            new CongestionManagement(market).preferred(t -> from.get(t).settings()))
        .hours();
  }

  private List<HourDispatch> dispatch() {
    Scope all = Scope.all(system);
    List<HourDispatch> start = preferred(t -> system.givenSettings());
    if (market.rules().outageTiming() == MarketRules.OutageTiming.AFTER && all.endState() > 1) {
      Adjustment.Result intact = clear(all.states(0, 1), start);
      start = intact.clear() ? intact.hours() : start;
    }
    Adjustment.Result result = clear(all, start);
    List<HourDispatch> withProvenTaps = preferred(t -> market.warmStart().settings(system, t));
    if (!result.clear() && system.tapBranches().length > 0) {
      // Linearised taps can converge to a worse place than the check found for them.
      result = Adjustment.of(market, Step.anywhere(all, Step.Option.HOLD_TAPS), 0, withProvenTaps);
    }
    if (!result.clear()) {
      result = Adjustment.of(market, Step.anywhere(all, Step.Option.SHED_LOAD), 0, withProvenTaps);
    }
    if (result.violationMw() == Numbers.NO_LIMIT) {
      result =
          Adjustment.of(
              market,
              Step.anywhere(all, Step.Option.SHED_LOAD, Step.Option.HOLD_TAPS),
              0,
              withProvenTaps);
    }
    if (result.violationMw() == Numbers.NO_LIMIT) {
      throw new SolverException("the elastic adjustment was infeasible");
    }
    return result.hours();
  }

  private List<HourDispatch> preferred(IntFunction<Settings> settings) {
    return IntStream.range(0, system.hours())
        .mapToObj(
            t ->
                new HourDispatch(
                    Series.generate(
                        market.bids().size(), i -> market.bids().get(i).at(t).plan().preferredMw()),
                    Series.of(new double[system.loadBids(t).size()]),
                    new TreeMap<>(),
                    settings.apply(t),
                    Series.EMPTY,
                    StoreMoves.hour(
                        market, i -> market.bids().stores().get(i).preferredMw().get(t)),
                    HourDispatch.Reserves.NONE))
        .toList();
  }

  /** Zone by zone if that works. The cheapest dispatch needs all zones together. */
  private Adjustment.Result clear(Scope scope, List<HourDispatch> from) {
    Optional<Adjustment.Result> zonal =
        system.zones().size() > 1 && !market.costFirst() ? byZones(scope, from) : Optional.empty();
    return zonal.orElseGet(() -> Adjustment.of(market, Step.anywhere(scope), 0, from));
  }

  private Optional<Adjustment.Result> byZones(Scope scope, List<HourDispatch> from) {
    Topology topology = system.topology();
    Adjustment.Result ties =
        Adjustment.of(market, Step.anywhere(scope.only(topology::isTie)), 0, from);
    if (!ties.clear()) {
      return Optional.empty();
    }
    List<HourDispatch> hours =
        IntStream.range(0, system.hours())
            .mapToObj(t -> withControlsAlone(scope, t, ties.hours().get(t)))
            .toList();
    for (String zone : system.zones()) {
      IntPredicate inZone = bus -> topology.zone(bus).equals(zone);
      // The lines cleared so far stay in scope, since an outage can pass a zone's moves on to them.
      Scope cleared =
          scope.only(
              branch ->
                  topology.isTie(branch)
                      || topology.zone(topology.from(branch)).compareTo(zone) <= 0);
      List<HourDispatch> present = hours;
      if (IntStream.range(0, system.hours()).anyMatch(t -> congested(cleared, t, present.get(t)))) {
        Adjustment.Result result =
            Adjustment.of(
                market, new Step(cleared, inZone, Set.of(Step.Option.HOLD_TIE_FLOWS)), 0, hours);
        if (!result.clear()
            || result.totalsMovedMw() > ties.totalsMovedMw() + RampCheck.TOLERANCE_MW) {
          return Optional.empty();
        }
        hours = result.hours();
      }
    }
    return Optional.of(new Adjustment.Result(hours, ties.violationMw(), ties.totalsMovedMw()));
  }

  /**
   * Tries to clear an hour with the controls alone. The later steps hold the flows on the tie
   * lines, which leaves most controls no room to move.
   */
  private HourDispatch withControlsAlone(Scope scope, int t, HourDispatch hour) {
    if (system.tapBranches().length + system.shiftBranches().length == 0
        || !congested(scope, t, hour)) {
      return hour;
    }
    Adjustment.Result result =
        Adjustment.of(market, new Step(scope, bus -> false, Set.of()), t, List.of(hour));
    return result.clear() ? result.hours().get(0) : hour;
  }

  private boolean congested(Scope scope, int t, HourDispatch hour) {
    return !scope
        .overloads(hour.flows(system, market.bids().buses(system), t), Numbers.TOLERANCE_MW)
        .isEmpty();
  }
}
