package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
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
final class InteriorPoint {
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

  // The share of the product at which such a step aims, and the share of the way that it goes.
  private static final double CENTRING_AIM = 0.3;
  private static final double CENTRING_STEP_SHARE = 0.9;

  /** With fewer slots than this, handing the work to other threads costs more than it saves. */
  private static final int FEWEST_FOR_THREADS = 5000;

  /** The outputs of each slot, the supply by hour and site, and each row's sum and multiplier. */
  record Result(Series outputsMw, List<Series> siteMw, Series rowSumsMw, Series multipliers) {}

  private final int hours;
  private final Coupling coupling;
  private final List<RampChain> chains;

  /** For each chain, the positions of its slots. */
  private final List<List<Integer>> bySite;

  private final int slotCount;
  private final int[] rowsByHour;
  private final Barrier rows;
  private final double[] multipliers;
  private final int products;

  private InteriorPoint(GridRows grid, List<Slot> slots, double violationPerMw) {
    hours = grid.system().hours();
    slotCount = slots.size();
    NavigableMap<Integer, List<Integer>> sites =
        IntStream.range(0, slotCount)
            .boxed()
            .collect(
                Collectors.groupingBy(i -> slots.get(i).site(), TreeMap::new, Collectors.toList()));
    bySite = List.copyOf(sites.values());
    chains =
        bySite.stream().map(own -> new RampChain(own.stream().map(slots::get).toList())).toList();
    coupling = new Coupling(grid, sites.keySet().stream().mapToInt(Integer::intValue).toArray());
    rowsByHour = coupling.byHour(IntStream.range(0, grid.rows().size()));
    DispatchScale scale = new DispatchScale(grid, slots);
    rows =
        new Barrier(grid.rows().stream().map(row -> scale.elastic(row, violationPerMw)).toList());
    multipliers = grid.rows().stream().mapToDouble(scale::firstMultiplier).toArray();
    products =
        2 * (rows.pieces() + chains.stream().mapToInt(chain -> chain.barrier.pieces()).sum());

    double[][] prices = coupling.prices(multipliers);
    eachChain((site, chain) -> chain.start(prices[site], scale.firstProduct(violationPerMw)));
    rows.start(negated(multipliers), scale.firstProduct(violationPerMw));
  }

  static Result solve(GridRows grid, List<Slot> slots, double violationPerMw) {
    return new InteriorPoint(grid, slots, violationPerMw).solve();
  }

  private Result solve() {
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
      double[][] supplyMw = new double[bySite.size()][hours];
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
                outputsMw(),
                Arrays.stream(coupling.onGrid(supplyMw)).map(Series::of).toList(),
                Series.of(sumsMw),
                Series.of(multipliers));
      } else if (best != null) {
        setbacks++;
      }
      if (bestGap > EXACT) {
        boolean stalled = errorMw < ERROR_MW && product > PROGRESS * lowestProduct;
        lowestProduct = errorMw < ERROR_MW ? Math.min(lowestProduct, product) : NO_LIMIT;
        product = iterate(sumsMw, stalled);
        gap = product / Math.max(1, Arrays.stream(multipliers).map(Math::abs).max().orElse(0));
      }
    }
    if (best == null) {
      throw new SolverException("the dispatch did not converge");
    }
    return best;
  }

  /** Takes one step, and returns the mean product of a slack and its dual after it. */
  private double iterate(double[] sumsMw, boolean centring) {
    Response[] responses = new Response[bySite.size()];
    Arrays.setAll(responses, site -> new Response(hours));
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
    // After a short prediction its second-order term is no guide, so it counts for less.
    double secondOrder = centring ? 0 : reach;
    eachChain((site, chain) -> chain.barrier.aimAt(mu, secondOrder));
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
    double[][] driftMw = new double[bySite.size()][hours];
    double[] still = new double[hours];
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

  private Series outputsMw() {
    double[] outputsMw = new double[slotCount];
    eachChain(
        (site, chain) -> {
          for (int i = 0; i < bySite.get(site).size(); i++) {
            outputsMw[bySite.get(site).get(i)] = chain.barrier.value(i);
          }
        });
    return Series.of(outputsMw);
  }

  private interface ChainWork {
    void on(int site, RampChain chain);
  }

  /** One thread takes all the slots of a site, so sums do not depend on the threads. */
  private void eachChain(ChainWork work) {
    if (slotCount < FEWEST_FOR_THREADS) {
      for (int site = 0; site < chains.size(); site++) {
        work.on(site, chains.get(site));
      }
    } else {
      Parallel.forEach(chains.size(), site -> work.on(site, chains.get(site)));
    }
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
