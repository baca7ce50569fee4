package org.spuc.optimisation.interior;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.algebra.Coupling;
import org.spuc.optimisation.algebra.Envelope;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.Supplied;
import org.spuc.optimisation.rows.GridRows;
import org.spuc.optimisation.solver.SolverException;

/**
 * The least-cost output of resources under a grid's rows, by Mehrotra's predictor-corrector method.
 *
 * <p>GLOP takes no sloped prices, and its time grows much faster than the market. Here each
 * resource is eliminated from the Newton equations by itself, on any core, which leaves one
 * equation for each row. So an iteration takes time in step with the number of unit-hours, and the
 * number of iterations hardly grows. Every row may be missed at a price, so there is always a
 * solution.
 */
public final class InteriorPoint {
  private static final int MOST_ITERATIONS = 300;

  /** The share of the way to the nearest bound that a step goes. */
  private static final double STEP_SHARE = 0.995;

  /**
   * The mean product of a slack and its dual, per $/MWh of the highest price, at which it stops.
   */
  private static final double EXACT = 1e-13;

  /** The same for a solution that will do, if rounding stops the method before it is exact. */
  private static final double ACCEPTABLE = 1e-7;

  private static final double ERROR_MW = Numbers.TOLERANCE_MW / 100;
  private static final int MOST_SETBACKS = 5;

  /**
   * Mehrotra's steps can cycle on sloped costs. So once the rows are met, a step that leaves the
   * product above this share of its lowest is followed by plain Newton steps towards the centre.
   */
  private static final double PROGRESS = 0.99;

  // A centring step aims at this share of the mean product of a slack and its dual, and goes this
  // share of the way to the nearest bound.
  private static final double CENTRING_AIM = 0.3;
  private static final double CENTRING_STEP_SHARE = 0.9;

  /** With fewer slots than this, handing the work to other threads costs more than it saves. */
  private static final int FEWEST_FOR_THREADS = 5000;

  /** What each supplier gives, the energy by hour and site, and each row's sum and multiplier. */
  public record Result(
      Supplied supplied, List<Series> siteMw, Series rowSumsMw, Series multipliers) {}

  /**
   * One of Mehrotra's steps can go from too wide a gap to one so narrow that rounding breaks the
   * rows. The method then starts again with plain Newton steps, which narrow it gradually.
   */
  enum Pace {
    BOLD,
    CAREFUL
  }

  private final int hours;
  private final Coupling coupling;
  private final int productsBought;

  /** The suppliers at one site, and the positions of its slots. */
  private record Site(List<Integer> positions, RampChain slots, List<Chain> chains) {}

  private final List<Site> bySite = new ArrayList<>();
  private final List<StoreChain> stores;

  private final int slotCount;
  private final int[] rowsByHour;
  private final Barrier rows;
  private final double[] multipliers;
  private final int products;

  private InteriorPoint(
      GridRows grid, List<Slot> slots, List<Storage> storage, double violationPerMw) {
    hours = grid.system().hours();
    productsBought = grid.system().products();
    slotCount = slots.size();
    NavigableMap<Integer, List<Integer>> sites =
        IntStream.range(0, slotCount)
            .boxed()
            .collect(
                Collectors.groupingBy(i -> slots.get(i).site(), TreeMap::new, Collectors.toList()));
    stores = storage.stream().map(store -> new StoreChain(store, productsBought)).toList();
    storage.forEach(store -> sites.putIfAbsent(store.site(), List.of()));
    Map<Integer, List<Chain>> chains = new HashMap<>();
    sites.forEach(
        (site, own) -> {
          RampChain chain = new RampChain(own.stream().map(slots::get).toList(), productsBought);
          List<Chain> all = new ArrayList<>(List.of(chain));
          chains.put(site, all);
          bySite.add(new Site(own, chain, all));
        });
    for (int i = 0; i < stores.size(); i++) {
      requireNonNull(chains.get(storage.get(i).site())).add(stores.get(i));
    }
    coupling = new Coupling(grid, sites.keySet().stream().mapToInt(Integer::intValue).toArray());
    rowsByHour = coupling.byHour(IntStream.range(0, grid.rows().size()));
    DispatchScale scale = new DispatchScale(grid, slots, storage);
    rows =
        new Barrier(grid.rows().stream().map(row -> scale.elastic(row, violationPerMw)).toList());
    multipliers = grid.rows().stream().mapToDouble(scale::firstMultiplier).toArray();
    products =
        2
            * (rows.pieces()
                + bySite.stream()
                    .flatMap(site -> site.chains().stream())
                    .mapToInt(Chain::pieces)
                    .sum());

    double[][] prices = coupling.prices(multipliers);
    eachChain((site, chain) -> chain.start(prices[site], scale.firstProduct(violationPerMw)));
    rows.start(negated(multipliers), scale.firstProduct(violationPerMw));
  }

  public static Result solve(
      GridRows grid, List<Slot> slots, List<Storage> stores, double violationPerMw) {
    return Stream.of(Pace.values())
        .flatMap(pace -> solve(grid, slots, stores, violationPerMw, pace).stream())
        .findFirst()
        .orElseThrow(() -> new SolverException("the dispatch did not converge"));
  }

  static Optional<Result> solve(
      GridRows grid, List<Slot> slots, List<Storage> stores, double violationPerMw, Pace pace) {
    return new InteriorPoint(grid, slots, stores, violationPerMw).solve(pace);
  }

  private Optional<Result> solve(Pace pace) {
    Result best = null;
    double bestGap = ACCEPTABLE;
    double bestProduct = NO_LIMIT;
    double product = NO_LIMIT;
    double lowestProduct = NO_LIMIT;
    double gap = NO_LIMIT;
    int setbacks = 0;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS
            && bestGap > EXACT
            && setbacks < MOST_SETBACKS
            && !Double.isNaN(gap);
        iteration++) {
      double[][] supplyMw = new double[bySite.size()][hours * productsBought];
      double[] errorsMw = new double[bySite.size()];
      eachChain(
          (site, chain) ->
              errorsMw[site] = Math.max(errorsMw[site], chain.addOutput(supplyMw[site])));
      double[] sumsMw = coupling.sums(supplyMw);
      double errorMw =
          DoubleStream.concat(
                  Arrays.stream(errorsMw),
                  IntStream.range(0, sumsMw.length)
                      .mapToDouble(r -> Math.abs(sumsMw[r] - rows.value(r))))
              .max()
              .orElse(0);
      // Progress is judged by the product itself. The gap stalls while prices fall from the level
      // of the penalties, which they do last where a row is only just met.
      if (errorMw < ERROR_MW && (best == null ? gap < ACCEPTABLE : product < bestProduct)) {
        bestGap = gap;
        bestProduct = product;
        best =
            new Result(
                supplied(),
                Arrays.stream(coupling.onGrid(supplyMw)).map(Series::of).toList(),
                Series.of(sumsMw),
                Series.of(multipliers));
      } else if (best != null) {
        setbacks++;
      }
      if (bestGap > EXACT) {
        boolean stalled = errorMw < ERROR_MW && product > PROGRESS * lowestProduct;
        lowestProduct = errorMw < ERROR_MW ? Math.min(lowestProduct, product) : NO_LIMIT;
        product = iterate(sumsMw, stalled || pace == Pace.CAREFUL);
        gap = product / Math.max(1, Arrays.stream(multipliers).map(Math::abs).max().orElse(0));
      }
    }
    return Optional.ofNullable(best);
  }

  /** Takes one step, and returns the mean product of a slack and its dual after it. */
  private double iterate(double[] sumsMw, boolean centring) {
    Response[] responses = new Response[bySite.size()];
    Arrays.setAll(responses, site -> new Response(hours, productsBought));
    eachChain((site, chain) -> chain.linearise(responses[site]));
    rows.linearise();
    Envelope matrix = coupling.curvature(rowsByHour, responses);
    for (int i = 0; i < rowsByHour.length; i++) {
      matrix.add(i, i, rows.mobility[rowsByHour[i]]);
    }
    Envelope.Factors factors = matrix.factorise(new BitSet());

    double[] steps = new double[multipliers.length];
    StepSize predicted = findStep(factors, sumsMw, steps);
    double reach = Math.min(1, predicted.longest());
    double shrink = Numbers.clamp(predicted.productsAt(reach) / predicted.productsAt(0), 0, 1);
    double mu =
        (centring ? CENTRING_AIM : shrink * shrink * shrink) * predicted.productsAt(0) / products;
    // The second-order term of a short predictor step is a poor guide, so it is scaled by the
    // step's length.
    double secondOrder = centring ? 0 : reach;
    eachChain((site, chain) -> chain.aimAt(mu, secondOrder));
    rows.aimAt(mu, secondOrder);
    StepSize corrected = findStep(factors, sumsMw, steps);

    double length =
        Math.min(1, (centring ? CENTRING_STEP_SHARE : STEP_SHARE) * corrected.longest());
    eachChain((site, chain) -> chain.advance(length));
    rows.advance(length);
    Arrays.setAll(multipliers, r -> multipliers[r] + length * steps[r]);
    return Math.abs(corrected.productsAt(length)) / products;
  }

  /** Solves the Newton equations, and puts the multipliers' part of the step into {@code steps}. */
  private StepSize findStep(Envelope.Factors factors, double[] sumsMw, double[] steps) {
    double[][] prices = coupling.prices(multipliers);
    double[][] driftMw = new double[bySite.size()][hours * productsBought];
    double[] still = new double[hours * productsBought];
    eachChain((site, chain) -> chain.addDrift(prices[site], still, driftMw[site]));
    rows.findDrift(negated(multipliers));
    double[] driftSumsMw = coupling.sums(driftMw);
    double[] solved =
        factors.solve(
            Arrays.stream(rowsByHour)
                .mapToDouble(r -> rows.value(r) - sumsMw[r] + rows.drift[r] - driftSumsMw[r])
                .toArray());
    for (int i = 0; i < solved.length; i++) {
      steps[rowsByHour[i]] = solved[i];
    }

    double[][] priceSteps = coupling.prices(steps);
    List<StepSize> sizes = Stream.generate(StepSize::new).limit(bySite.size()).toList();
    eachChain((site, chain) -> chain.findStep(priceSteps[site], sizes.get(site)));
    StepSize size = new StepSize();
    rows.findStep(negated(steps), size);
    sizes.forEach(size::add);
    return size;
  }

  private Supplied supplied() {
    double[] outputsMw = new double[slotCount];
    double[] spinningMw = new double[productsBought > 1 ? slotCount : 0];
    double[] nonSpinningMw = new double[spinningMw.length];
    bySite.forEach(
        site -> site.slots().read(site.positions(), outputsMw, spinningMw, nonSpinningMw));
    return new Supplied(
        Series.of(outputsMw),
        Series.of(spinningMw),
        Series.of(nonSpinningMw),
        stores.stream().map(StoreChain::flows).toList());
  }

  private interface ChainWork {
    void on(int site, Chain chain);
  }

  /** One thread takes all the slots of a site, so sums do not depend on the threads. */
  private void eachChain(ChainWork work) {
    if (slotCount < FEWEST_FOR_THREADS) {
      for (int site = 0; site < bySite.size(); site++) {
        atSite(site, work);
      }
    } else {
      Parallel.forEach(bySite.size(), site -> atSite(site, work));
    }
  }

  private void atSite(int site, ChainWork work) {
    List<Chain> chains = bySite.get(site).chains();
    for (int i = 0; i < chains.size(); i++) {
      work.on(site, chains.get(i));
    }
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
