package org.spuc.optimisation.prices;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.spuc.model.Series;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.solver.SolverException;

/**
 * Finds what earns one unit most at given prices, under all its own rules. It is exact and needs no
 * solver.
 */
public final class PriceTaker {
  final UnitHours hours;
  final ScheduleGraph graph;

  public PriceTaker(PricedUnit unit) {
    this(unit, new HashMap<>());
  }

  private PriceTaker(PricedUnit unit, Map<ScheduleGraph.Shape, ScheduleGraph> graphs) {
    hours = new UnitHours(unit);
    graph = graphs.computeIfAbsent(ScheduleGraph.Shape.of(hours), ScheduleGraph::new);
  }

  private PriceTaker(UnitHours hours, ScheduleGraph graph) {
    this.hours = hours;
    this.graph = graph;
  }

  /** One for each unit. Those of one shape share a graph. */
  public static List<PriceTaker> of(List<PricedUnit> units) {
    Map<ScheduleGraph.Shape, ScheduleGraph> graphs = new ConcurrentHashMap<>();
    return Parallel.map(units.size(), i -> new PriceTaker(units.get(i), graphs));
  }

  /**
   * It, with its reserve sold at these prices. Its other methods heed the price of energy alone.
   */
  public PriceTaker netOfReserve(SitePrices prices) {
    return unit().reserve() == null
        ? this
        : new PriceTaker(new UnitHours(unit().netOfReserve(prices)), graph);
  }

  /** The same unit at other costs, which have the same steps for starts. */
  PriceTaker withCosts(PricedUnit other) {
    return new PriceTaker(new UnitHours(other), graph);
  }

  public PricedUnit unit() {
    return hours.unit;
  }

  /** Its best schedule. Throws {@link SolverException} if its rules contradict each other. */
  public UnitSchedule best(IntToDoubleFunction price) {
    double[] prices = Series.generate(hours.hours, price).toArray();
    SoftChoice choice = new SoftChoice(hours.hours);
    double unramped = choice.choose(hours, graph, prices, 0) + unit().chargesIfOff();
    RampedRuns runs = new RampedRuns(hours, prices);
    // The best commitment without ramps is the answer if the ramps cost it nothing.
    Optional<UnitSchedule> quick =
        choice.feasible(graph) ? runs.dispatch(choice.likeliest(graph)) : Optional.empty();
    return quick
        .filter(schedule -> schedule.netCost() <= unramped + 1e-9 * Math.abs(unramped) + 1e-6)
        .or(() -> runs.bestCommitment().flatMap(runs::dispatch))
        .orElseThrow(
            () ->
                new SolverException(
                    "unit " + unit().id() + " has no schedule that keeps its own rules"));
  }

  /** Its best outputs for a commitment; empty if its ramps cannot follow that. */
  public Optional<UnitSchedule> bestWith(List<Boolean> on, IntToDoubleFunction price) {
    return new RampedRuns(hours, Series.generate(hours.hours, price).toArray()).dispatch(on);
  }

  /**
   * Its least net cost if it had no ramps between hours, which is quick to find and never too high.
   */
  public double unrampedNetCost(IntToDoubleFunction price) {
    return new SoftChoice(hours.hours)
            .choose(hours, graph, Series.generate(hours.hours, price).toArray(), 0)
        + unit().chargesIfOff();
  }

  /** The same for a given commitment. */
  public double unrampedNetCost(List<Boolean> on, IntToDoubleFunction price) {
    double cost = unit().commitmentCost(on);
    for (int t = 0; t < hours.hours; t++) {
      Band band = on.get(t) ? hours.band(t, hours.place(on, t)) : null;
      cost += band == null ? 0 : band.leastNetCost(price.applyAsDouble(t));
    }
    return cost;
  }

  /**
   * Its best commitment without the ramps if they can follow it, which is quick to find; otherwise
   * its best.
   */
  public List<Boolean> goodCommitment(IntToDoubleFunction price) {
    SoftChoice choice = new SoftChoice(hours.hours);
    choice.choose(hours, graph, Series.generate(hours.hours, price).toArray(), 0);
    return Optional.of(graph)
        .filter(choice::feasible)
        .map(choice::likeliest)
        .filter(hours::rampsAllow)
        .orElseGet(() -> best(price).on());
  }
}
