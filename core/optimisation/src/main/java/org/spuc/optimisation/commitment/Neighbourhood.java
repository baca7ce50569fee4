package org.spuc.optimisation.commitment;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Comparator;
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
import org.spuc.model.ReserveOffer;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.optimisation.prices.FleetLimits;
import org.spuc.optimisation.prices.PriceLevel;
import org.spuc.optimisation.prices.PricedUnit;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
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
 * keep their commitments, as {@link HeldUnits}. The largest stores may move too.
 */
final class Neighbourhood implements SecureCommitment.Fleet {
  /** The most branch-and-bound nodes in one call of SCIP. */
  static final int NODES = 200;

  /**
   * An open unit's slopes are cut into pieces that lie this near, as a share of its cost at full
   * output.
   */
  private static final double ERROR = 2e-4;

  /** The most stores that may move. */
  private static final int OPEN_STORES = 20;

  private final CommitmentProblem problem;
  private final Candidate from;
  private final List<Integer> open;
  private final int[] sites;
  private final List<Commitment> commitments = new ArrayList<>();
  private double linearisationError;
  private boolean storesAlwaysChoose;

  Neighbourhood(CommitmentProblem problem, Candidate from, List<Integer> open) {
    this.problem = problem;
    this.from = from;
    this.open = open;
    sites = problem.sites();
  }

  /** Everything open, and no store able to waste energy, so that any answer can be dispatched. */
  static Neighbourhood exact(CommitmentProblem problem, Candidate from) {
    Neighbourhood all =
        new Neighbourhood(problem, from, IntStream.range(0, from.on().size()).boxed().toList());
    all.storesAlwaysChoose = true;
    return all;
  }

  /** The commitment of every unit, with those of the open ones as a MILP chose them. */
  List<List<Boolean>> commitment(SecureCommitment.Result result) {
    List<List<Boolean>> on = new ArrayList<>(from.on());
    for (int i = 0; i < open.size(); i++) {
      on.set(open.get(i), result.targets().get(i).on());
    }
    return on;
  }

  /** The outputs of every store, with those of the open ones as a MILP chose them. */
  List<Series> storesMw(SecureCommitment.Result result) {
    return IntStream.range(0, problem.stores().size())
        .mapToObj(
            i ->
                result
                    .storesMw()
                    .getOrDefault(problem.stores().get(i).unit(), from.dispatch().storeMw(i)))
        .toList();
  }

  /** Whether everything is open, so that the MILP's bound holds for the whole problem. */
  boolean whole() {
    return open.size() == sites.length && problem.stores().size() <= OPEN_STORES;
  }

  /** The most by which the open units' pieces overstate the cost of a schedule. */
  double linearisationError() {
    return linearisationError;
  }

  @Override
  public Expression loadBidCost(Program program, LoadBid bid, Expression reliefMw) {
    Band band = Band.of(bid, bid.mw(), 0);
    linearisationError += band.straighteningError(error(band));
    return OutputCost.of(program, bid, reliefMw, error(band));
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
    double priceLevel = PriceLevel.of(problem.units());
    Set<Integer> opened = Set.copyOf(open);
    List<Resource> resources = Candidate.resources(problem, from.on());
    // A unit that counts towards a limit on use is a group of its own.
    FleetLimits limits = problem.limits();
    NavigableMap<Integer, List<Integer>> held =
        IntStream.range(0, sites.length)
            .filter(i -> !opened.contains(i))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> limits.counts(i) ? -1 - i : sites[i], TreeMap::new, Collectors.toList()));
    for (List<Integer> units : held.values()) {
      List<Expression> output = new ArrayList<>();
      for (int t = 0; t < problem.system().hours(); t++) {
        HeldUnits hour =
            new HeldUnits(t, from.dispatch().prices().get(t).get(sites[units.get(0)]), priceLevel);
        units.forEach(i -> hour.add(resources.get(i), at -> from.outputMw(i, at)));
        output.add(hour.addTo(milp, problem.bus(units.get(0)), cost));
      }
      milp.addSupply(problem.bus(units.get(0)), output);
      // A unit that a bound names is alone at its site, so the site's output is that unit's.
      outputs.put(problem.units().get(units.get(0)).id(), output);
      if (limits.counts(units.get(0))) {
        PricedUnit unit = problem.units().get(units.get(0));
        milp.addUser(
            unit.id(),
            Commitment.fixed(milp.program(), unit.limits(), from.on().get(units.get(0))),
            output::get);
      }
    }
    problem.useLimits().forEach(milp::addLimit);
    addStores(milp, cost);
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
        double error = error(band);
        Band straight = band.straightened(error);
        linearisationError += band.straighteningError(error);
        cost.add(unit.runCharges().get(t), commitment.on(t))
            .add(OutputCost.of(program, commitment, t, output.get(t), straight));
      }
    }
    commitments.add(commitment);
    milp.add(unit.id(), unit.bus(), commitment, output::get);
    ReserveOffer offer = unit.reserve();
    if (offer != null) {
      milp.addReserve(unit.bus(), offer, commitment, output::get);
    }
    return output;
  }

  /** The dollars by which level pieces may overstate a band. */
  static double error(Band band) {
    return ERROR * Math.max(1, Math.abs(band.cost(band.highMw())));
  }

  /**
   * A store must choose between charging and discharging where the dispatch's price pays for waste.
   */
  private void addStores(SecureCommitment milp, Sum cost) {
    List<StoreBid> stores = problem.stores();
    List<Integer> largestFirst =
        IntStream.range(0, stores.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -stores.get(i).limits().dischargeMw()))
            .toList();
    for (int rank = 0; rank < stores.size(); rank++) {
      StoreBid store = stores.get(largestFirst.get(rank));
      int bus = problem.system().topology().bus(store.bus());
      if (rank < OPEN_STORES) {
        cost.add(
            milp.addStore(
                store,
                t ->
                    storesAlwaysChoose
                        || store.wastePays(t, from.dispatch().prices().get(t).get(bus))));
      } else {
        milp.addSupply(
            bus,
            from.dispatch().storeMw(largestFirst.get(rank)).stream()
                .mapToObj(Expression::constant)
                .toList());
      }
    }
  }
}
