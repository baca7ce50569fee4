package org.spuc.optimisation.commitment;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Cut;
import org.spuc.model.LoadBid;
import org.spuc.model.Numbers;
import org.spuc.optimisation.dispatch.Band;
import org.spuc.optimisation.dispatch.Resource;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.OutputCost;
import org.spuc.optimisation.rules.OutputLimits;
import org.spuc.optimisation.rules.StartsAndStops;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Sum;

/**
 * The MILP around a schedule: a few units are committed anew under all their rules, and the others
 * keep their commitments. Those others may still move, each within half of what its ramps leave to
 * spare, so any answer can be dispatched. They are merged into one short merit order for each site
 * and hour, which keeps the MILP small in a market of any size.
 */
final class Neighbourhood implements SecureCommitment.Fleet {
  /** The most branch-and-bound nodes in one call of SCIP. */
  static final int NODES = 200;

  /**
   * An open unit's slopes are cut into pieces that lie this near, as a share of its cost at full
   * output.
   */
  private static final double ERROR = 2e-4;

  /** A merged step holds the MW whose distance from the price has one logarithm to this base. */
  private static final double STEP_RATIO = 3;

  /** Distances from the price below this many $/MWh all fall in the first step. */
  private static final double FIRST_STEP = 0.1;

  private final CommitmentProblem problem;
  private final Candidate from;
  private final List<Integer> open;
  private final int[] sites;
  private final List<Commitment> commitments = new ArrayList<>();
  private double linearisationError;

  Neighbourhood(CommitmentProblem problem, Candidate from, List<Integer> open) {
    this.problem = problem;
    this.from = from;
    this.open = open;
    sites = problem.sites();
  }

  /** The most by which the open units' pieces overstate the cost of a schedule. */
  double linearisationError() {
    return linearisationError;
  }

  @Override
  public double loadBidPrice(LoadBid bid) {
    return bid.price();
  }

  @Override
  public void suggestTo(MipSearch search) {
    for (int i = 0; i < open.size(); i++) {
      commitments.get(i).suggest(search, from.on().get(open.get(i)));
    }
  }

  @Override
  public Expression addTo(SecureCommitment milp) {
    commitments.clear();
    linearisationError = 0;
    Sum cost = new Sum();
    Map<String, List<Expression>> outputs = new HashMap<>();
    for (int i : open) {
      outputs.put(problem.units().get(i).id(), addOpen(milp, problem.units().get(i), cost));
    }
    Set<Integer> opened = Set.copyOf(open);
    List<Resource> resources = Candidate.resources(problem, from.on());
    NavigableMap<Integer, List<Integer>> held =
        IntStream.range(0, sites.length)
            .filter(i -> !opened.contains(i))
            .boxed()
            .collect(Collectors.groupingBy(i -> sites[i], TreeMap::new, Collectors.toList()));
    for (List<Integer> units : held.values()) {
      List<Expression> output = new ArrayList<>();
      for (int t = 0; t < problem.system().hours(); t++) {
        output.add(addHeld(milp.program(), units, resources, t, cost));
      }
      milp.addSupply(problem.bus(units.get(0)), output);
      // A unit that a bound names has its site to itself.
      outputs.put(problem.units().get(units.get(0)).id(), output);
    }
    for (Cut bound : problem.reach()) {
      Expression beyond = milp.program().nonNegative();
      Sum sum = new Sum().add(bound.atMost() < NO_LIMIT ? -1 : 1, beyond);
      bound
          .terms()
          .forEach(
              term ->
                  sum.add(
                      term.coefficient(),
                      requireNonNull(outputs.get(term.unit())).get(term.hour() - 1)));
      milp.program().row(sum.build(), bound.atLeast(), bound.atMost());
      cost.add(problem.penalties().unreachablePerMw(), beyond);
    }
    return cost.build();
  }

  private List<Expression> addOpen(SecureCommitment milp, PricedUnit unit, Sum cost) {
    Program program = milp.program();
    Commitment commitment = Commitment.free(program, unit.limits());
    List<Expression> output = OutputLimits.output(program, commitment);
    cost.add(StartsAndStops.cost(program, commitment, unit.switching())).add(unit.chargesIfOff());
    for (int t = 0; t < unit.hours(); t++) {
      if (!commitment.off(t)) {
        Band band = unit.band(t);
        double error = ERROR * Math.max(1, Math.abs(band.cost(band.highMw())));
        Band straight = band.straightened(error);
        linearisationError += band.straighteningError(error);
        cost.add(unit.runCharges().get(t), commitment.on(t))
            .add(OutputCost.of(program, commitment, t, output.get(t), straight));
      }
    }
    commitments.add(commitment);
    milp.add(unit.id(), unit.bus(), commitment, output::get);
    return output;
  }

  /** The MW of one merged step, and what they cost. */
  private record Step(double mw, double cost) {
    Step plus(Step other) {
      return new Step(mw + other.mw, cost + other.cost);
    }
  }

  private Expression addHeld(
      Program program, List<Integer> units, List<Resource> resources, int t, Sum cost) {
    double price = from.dispatch().prices().get(t).get(sites[units.get(0)]);
    Sum output = new Sum();
    NavigableMap<Long, Step> up = new TreeMap<>();
    NavigableMap<Long, Step> down = new TreeMap<>();
    for (int i : units) {
      Resource resource = resources.get(i);
      double mw = from.outputMw(i, t);
      output.add(mw);
      Band band = resource.band(t);
      if (band.size() > 0) {
        merge(
            band.within(
                mw, mw + Math.min(spareMw(resource, i, t, 1), spareMw(resource, i, t + 1, -1))),
            price,
            up);
        merge(
            band.within(
                mw - Math.min(spareMw(resource, i, t, -1), spareMw(resource, i, t + 1, 1)), mw),
            price,
            down);
      }
    }
    for (Step step : up.values()) {
      Expression moved = program.upTo(step.mw());
      output.add(moved);
      cost.add(step.cost() / step.mw(), moved);
    }
    for (Step step : down.values()) {
      Expression moved = program.upTo(step.mw());
      output.add(-1, moved);
      cost.add(-step.cost() / step.mw(), moved);
    }
    return output.build();
  }

  /**
   * Half of the ramp into hour t that is unused, upwards for a direction of 1 and downwards for -1.
   */
  private double spareMw(Resource resource, int unit, int t, int direction) {
    if (t >= resource.hours() || !resource.rampCanBind(t)) {
      return NO_LIMIT;
    }
    double riseMw = from.outputMw(unit, t) - from.outputMw(unit, t - 1);
    return Math.max(0, direction > 0 ? resource.upMw(t) - riseMw : resource.downMw(t) + riseMw) / 2;
  }

  private static void merge(Band band, double price, Map<Long, Step> steps) {
    Band straight = band.straightened(ERROR * Math.max(1, Math.abs(band.cost(band.highMw()))));
    for (int i = 0; i < straight.size(); i++) {
      double mw = straight.widthMw(i);
      if (mw > Numbers.TOLERANCE_MW / 100) {
        double distance = Math.abs(straight.price(i) - price);
        long step =
            Math.round(
                StrictMath.log(Math.max(1, distance / FIRST_STEP)) / StrictMath.log(STEP_RATIO));
        steps.merge(
            straight.price(i) < price ? -step : step,
            new Step(mw, mw * straight.price(i)),
            Step::plus);
      }
    }
  }
}
