package org.spuc.optimisation.interior;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.algebra.Envelope;
import org.spuc.optimisation.algebra.Response;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Supplied;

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
   * The mean product of a slack and its dual, per $/MWh of the highest price and per {@link
   * DispatchScale#unitMw}, at which it stops.
   */
  private static final double EXACT = 1e-13;

  /** Above this, a supplier may stand visibly off its best answer, so the other pace is tried. */
  private static final double CLOSE = 1e-10;

  /** The same for a solution that will do, if rounding stops the method before it is exact. */
  private static final double ACCEPTABLE = 1e-8;

  /**
   * A large problem looks for the limits that it lacks on its way, which saves solving it again. It
   * begins once the product is below this share of the dollars at stake on a piece.
   */
  private static final double FIRST_LOOK = 0.1;

  /** After a look that finds none, the next waits until the product has fallen to this share. */
  private static final double NEXT_LOOK = 0.2;

  /** Below this gap the supply hardly moves any more, and it looks no more. */
  private static final double LAST_LOOK = 1e-11;

  /** With fewer sites than this, solving again costs less than looking. */
  private static final int FEWEST_TO_LOOK = 50;

  /** Below this gap, or at one that is no number, no further step can mend the equations. */
  private static final double SPENT = 1e-22;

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

  /**
   * What each supplier gives, the energy by hour and site, and each row's sum and multiplier. The
   * limits on use follow the grid's rows.
   */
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
  private final DispatchScale scale;
  private final int productsBought;

  /** A group of suppliers at one site, and the positions of its slots. */
  private record Site(List<Integer> positions, RampChain slots, List<Chain> chains) {}

  private final List<Site> bySite = new ArrayList<>();
  private final List<StoreChain> stores;

  private final int slotCount;
  private final ElasticRows rows;
  private final int supplyPieces;

  /** The gap of the best solution so far. */
  private double bestGap = ACCEPTABLE;

  private InteriorPoint(DispatchProblem problem) {
    double violationPerMw = problem.violationPerMw();
    hours = problem.grid().system().hours();
    productsBought = problem.grid().system().products();
    slotCount = problem.slots().size();
    scale = new DispatchScale(problem);
    stores =
        problem.stores().stream()
            .map(store -> new StoreChain(store, productsBought, scale.errorMw() / 10))
            .toList();
    NavigableMap<Constraints.Group, List<Integer>> slotsByGroup = Constraints.groups(problem);
    Map<Constraints.Group, List<Chain>> chains = new HashMap<>();
    slotsByGroup.forEach(
        (group, own) -> {
          List<Slot> slots = own.stream().map(problem.slots()::get).toList();
          RampChain chain = new RampChain(slots, productsBought, scale.unitMw());
          List<Chain> all = new ArrayList<>(List.of(chain));
          chains.put(group, all);
          bySite.add(new Site(own, chain, all));
        });
    for (int i = 0; i < stores.size(); i++) {
      requireNonNull(chains.get(Constraints.Group.shared(problem.stores().get(i).site())))
          .add(stores.get(i));
    }
    rows = new ElasticRows(problem, List.copyOf(slotsByGroup.keySet()), scale);
    supplyPieces =
        bySite.stream().flatMap(site -> site.chains().stream()).mapToInt(Chain::pieces).sum();

    double[][] prices = rows.prices();
    eachChain((site, chain) -> chain.start(prices[site], scale.firstProduct(violationPerMw)));
  }

  /** The number of products of a slack and its dual. */
  private int products() {
    return 2 * (rows.pieces() + supplyPieces);
  }

  /**
   * The solution; empty if rounding defeats the method. It may add limits to the problem's grid.
   */
  public static Optional<Result> solve(DispatchProblem problem) {
    InteriorPoint bold = new InteriorPoint(problem);
    Optional<Result> first = bold.solve(Pace.BOLD);
    if (first.isPresent() && bold.bestGap < CLOSE) {
      return first;
    }
    InteriorPoint careful = new InteriorPoint(problem);
    Optional<Result> second = careful.solve(Pace.CAREFUL);
    return second.isPresent() && (first.isEmpty() || careful.bestGap < bold.bestGap)
        ? second
        : first;
  }

  static Optional<Result> solve(DispatchProblem problem, Pace pace) {
    return new InteriorPoint(problem).solve(pace);
  }

  private Optional<Result> solve(Pace pace) {
    Result best = null;
    double bestProduct = NO_LIMIT;
    double product = NO_LIMIT;
    double lowestProduct = NO_LIMIT;
    double gap = NO_LIMIT;
    int setbacks = 0;
    boolean looks = pace == Pace.BOLD && bySite.size() >= FEWEST_TO_LOOK;
    double lookBelow = looks ? FIRST_LOOK * scale.stake() : 0;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS && bestGap > EXACT && setbacks < MOST_SETBACKS && gap > SPENT;
        iteration++) {
      double[][] supplyMw = new double[bySite.size()][hours * productsBought];
      double[] errorsMw = new double[bySite.size()];
      eachChain(
          (site, chain) ->
              errorsMw[site] = Math.max(errorsMw[site], chain.addOutput(supplyMw[site])));
      if (product < lookBelow && gap > LAST_LOOK) {
        boolean added = rows.addLimits(supplyMw, product);
        lookBelow = added ? product : NEXT_LOOK * product;
        if (added) {
          best = null;
          bestGap = ACCEPTABLE;
          setbacks = 0;
        }
      }
      double[] sumsMw = rows.sums(supplyMw);
      double errorMw =
          DoubleStream.concat(
                  Arrays.stream(errorsMw),
                  IntStream.range(0, sumsMw.length)
                      .mapToDouble(r -> Math.abs(sumsMw[r] - rows.value(r))))
              .max()
              .orElse(0);
      // Progress is judged by the product itself. The gap stalls while prices fall from the level
      // of the penalties, which they do last where a row is only just met.
      if (errorMw < scale.errorMw() && (best == null ? gap < ACCEPTABLE : product < bestProduct)) {
        bestGap = gap;
        bestProduct = product;
        best =
            new Result(
                supplied(),
                Arrays.stream(rows.onGrid(supplyMw)).map(Series::of).toList(),
                Series.of(sumsMw),
                rows.multipliers());
      } else if (best != null) {
        setbacks++;
      }
      if (bestGap > EXACT) {
        boolean stalled = errorMw < scale.errorMw() && product > PROGRESS * lowestProduct;
        lowestProduct = errorMw < scale.errorMw() ? Math.min(lowestProduct, product) : NO_LIMIT;
        product = iterate(sumsMw, stalled || pace == Pace.CAREFUL);
        gap =
            product
                / scale.unitMw()
                / Math.max(1, rows.multipliers().stream().map(Math::abs).max().orElse(0));
      }
    }
    return Optional.ofNullable(best);
  }

  /** Takes one step, and returns the mean product of a slack and its dual after it. */
  private double iterate(double[] sumsMw, boolean centring) {
    Response[] responses = new Response[bySite.size()];
    Arrays.setAll(responses, site -> new Response(hours, productsBought));
    eachChain((site, chain) -> chain.linearise(responses[site]));
    Envelope.Factors factors = rows.factorise(responses);

    double[][] prices = rows.prices();
    StepSize predicted = findStep(factors, prices, sumsMw);
    double reach = Math.min(1, predicted.longest());
    double shrink = Numbers.clamp(predicted.productsAt(reach) / predicted.productsAt(0), 0, 1);
    double mu =
        (centring ? CENTRING_AIM : shrink * shrink * shrink) * predicted.productsAt(0) / products();
    // The second-order term of a short predictor step is a poor guide, so it is scaled by the
    // step's length.
    double secondOrder = centring ? 0 : reach;
    eachChain((site, chain) -> chain.aimAt(mu, secondOrder));
    rows.aimAt(mu, secondOrder);
    StepSize corrected = findStep(factors, prices, sumsMw);

    double length =
        Math.min(1, (centring ? CENTRING_STEP_SHARE : STEP_SHARE) * corrected.longest());
    eachChain((site, chain) -> chain.advance(length));
    rows.advance(length);
    return Math.abs(corrected.productsAt(length)) / products();
  }

  /** Solves the Newton equations. */
  private StepSize findStep(Envelope.Factors factors, double[][] prices, double[] sumsMw) {
    double[][] driftMw = new double[bySite.size()][hours * productsBought];
    double[] still = new double[hours * productsBought];
    eachChain((site, chain) -> chain.addDrift(prices[site], still, driftMw[site]));
    StepSize size = new StepSize();
    double[][] priceSteps = rows.findStep(factors, sumsMw, driftMw, size);
    List<StepSize> sizes = Stream.generate(StepSize::new).limit(bySite.size()).toList();
    eachChain((site, chain) -> chain.findStep(priceSteps[site], sizes.get(site)));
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
}
