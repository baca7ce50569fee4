package org.spuc.optimisation.commitment;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.optimisation.grid.Solved;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.prices.FleetLimits;
import org.spuc.optimisation.prices.PriceLevel;
import org.spuc.optimisation.prices.PriceTaker;
import org.spuc.optimisation.prices.UnitSchedule;
import org.spuc.optimisation.resources.SitePrices;
import org.spuc.optimisation.rows.GridSites;

/**
 * Improves a schedule by changing the commitments of single units, each change tried by a dispatch.
 * The dispatch's prices suggest the changes: where load is shed or the next MW is very dear, they
 * show which units would help, and the relaxed prices show which of those are the cheapest to add.
 */
final class LocalSearch {
  /**
   * A unit is asked what it would do at prices this far, in $/MWh, from the relaxed towards the
   * dispatch's.
   */
  private static final List<Double> PULLS = List.of(0.5, 3.0, 20.0, NO_LIMIT);

  /**
   * A change is taken to cost at least this share of the mean unit-hour, however cheap it looks.
   */
  private static final double LEAST_REGRET = 0.05;

  /** Once all the load is served, it makes at most this many tries for each one that may fail. */
  private static final int TRIES_PER_FAILURE = 2;

  /**
   * A new commitment for a unit, with its gain at the dispatch's prices for each dollar lost at the
   * relaxed.
   */
  private record Change(int unit, List<Boolean> on, double promise) {}

  /** The prices that a unit met when a change from one commitment to another failed. */
  private record Lesson(List<Boolean> from, List<Boolean> tried, SitePrices prices) {}

  private record Tried(int unit, List<Boolean> on) {}

  private final List<PriceTaker> units;
  private final int[] sites;
  private final GridSites grid;
  private final Trials trials;
  private final Map<Integer, List<Lesson>> lessons = new HashMap<>();
  private double unavoidableMw;
  private final double[][] relaxedPrices;
  private final Series relaxedUsePrices;
  private final FleetLimits limits;
  private final double scarcityWeight;
  private final double mostSacrifice;
  private final double priceLevel;

  /**
   * The scarcity weight is what a dollar of {@link #forgone} profit counts for beside a dollar of
   * cost. However much is forgone, it counts for less than {@code mostSacrifice} dollars.
   */
  LocalSearch(
      CommitmentProblem problem,
      List<PriceTaker> units,
      double[][] relaxedPrices,
      Series relaxedUsePrices,
      double scarcityWeight,
      double mostSacrifice) {
    this.mostSacrifice = mostSacrifice;

    this.units = units;
    trials = new Trials(problem.system());
    this.relaxedUsePrices = relaxedUsePrices;
    limits = problem.limits();
    priceLevel = PriceLevel.of(problem.units());
    this.relaxedPrices = relaxedPrices;
    this.scarcityWeight = scarcityWeight;
    sites = problem.sites();
    grid = problem.gridSites();
  }

  /** Dispatches a commitment as its own trials do, so that they can start from the answer. */
  Candidate dispatch(CommitmentProblem problem, List<List<Boolean>> on, Trials.Ramps ramps) {
    return trials.unshed(problem, on, ramps);
  }

  /** Makes it take a schedule with no more than these MW of violations as secure. */
  LocalSearch accepting(double violationMw) {
    unavoidableMw = violationMw;
    return this;
  }

  /** What the search minimises. */
  double merit(Candidate candidate) {
    if (scarcityWeight == 0) {
      return candidate.cost();
    }
    double scarcity =
        scarcityWeight * forgone(candidate).stream().mapToDouble(Double::doubleValue).sum();
    return candidate.cost() + mostSacrifice * scarcity / (mostSacrifice + scarcity);
  }

  /** What each unit would gain by another commitment at the dispatch's prices, ramps aside. */
  List<Double> forgone(Candidate candidate) {
    return Parallel.map(
        units.size(),
        i -> {
          SitePrices prices = dispatchPrices(candidate, sites[i]);
          PriceTaker unit = charged(i, candidate, 1).netOfReserve(prices);
          return Math.max(
              0,
              unit.unrampedNetCost(candidate.on().get(i), prices.energy())
                  - unit.unrampedNetCost(prices.energy()));
        });
  }

  /**
   * A unit that pays for its use at prices some share of the way from the relaxed to a dispatch's.
   */
  private PriceTaker charged(int unit, Candidate towards, double share) {
    if (!limits.counts(unit)) {
      return units.get(unit);
    }
    Series dispatched = towards.dispatch().usePrices();
    return limits.charged(
        units.get(unit),
        unit,
        Series.generate(
            limits.size(), k -> (1 - share) * relaxedUsePrices.get(k) + share * dispatched.get(k)));
  }

  private SitePrices dispatchPrices(Candidate candidate, int site) {
    return grid.pricesAt(site, (t, position) -> candidate.dispatch().prices().get(t).get(position));
  }

  private SitePrices relaxedPrices(int site) {
    return grid.pricesAt(site, (t, position) -> relaxedPrices[t][position]);
  }

  /**
   * Tries changes, more at once while they succeed, until the merit is good enough or none is left.
   *
   * @param mostFailures how many tries may fail
   */
  Solved<Candidate> improve(
      CommitmentProblem given,
      Candidate start,
      double goodEnough,
      int mostFailures,
      Trials.Ramps ramps,
      Consumer<Candidate> improved) {
    CommitmentProblem problem = given;
    Candidate best = start;
    double bestMerit = merit(best);
    Set<Tried> failed = new HashSet<>();
    List<Change> changes = bestMerit > goodEnough ? changes(best) : List.of();
    // While supply is short, starting any unit looks good, so a small market tries one at a time.
    int mostTogether = 1 + units.size() / 40;
    int together = start.mendable(unavoidableMw) ? mostTogether : 1;
    int triesLeft = TRIES_PER_FAILURE * mostFailures;
    for (int failures = 0; failures < mostFailures && triesLeft > 0 && bestMerit > goodEnough; ) {
      Map<Integer, List<Boolean>> batch = batch(changes, failed, together);
      if (batch.isEmpty()) {
        break;
      }
      List<List<Boolean>> on = new ArrayList<>(best.on());
      batch.forEach(on::set);
      Optional<Candidate> next =
          best.mendable(unavoidableMw) || ramps == Trials.Ramps.LEFT_OUT
              ? Optional.of(trials.unshed(problem, on, ramps))
              : trials
                  .below(bestMerit, problem, on, ramps)
                  .filter(
                      trial ->
                          trial.dispatch().violationMw() <= unavoidableMw + Numbers.TOLERANCE_MW);
      problem = next.map(problem::after).orElse(problem);
      double merit = next.map(this::merit).orElse(NO_LIMIT);
      triesLeft -= best.mendable(unavoidableMw) ? 0 : 1;
      if (merit < bestMerit - LeastCostCommitment.CLOSED) {
        together = Math.min(2 * batch.size(), mostTogether);
        best = next.orElseThrow();
        bestMerit = merit;
        improved.accept(best);
        changes = changes(best);
      } else {
        failures += best.mendable(unavoidableMw) && batch.size() > 1 ? 0 : 1;
        together = Math.max(1, batch.size() / 4);
        if (ramps == Trials.Ramps.LEFT_OUT) {
          learn(best, next.orElseThrow(), batch.keySet());
          changes = changes(best);
        }
        if (batch.size() == 1) {
          batch.forEach((unit, own) -> failed.add(new Tried(unit, own)));
        }
      }
    }
    return new Solved<>(best, problem.warmStart());
  }

  /** Of several changes, only a violation shows which one was at fault. */
  private void learn(Candidate from, Candidate failed, Set<Integer> changed) {
    if (changed.size() == 1
        || failed.dispatch().violationMw() > from.dispatch().violationMw() + Numbers.TOLERANCE_MW) {
      for (int i : changed) {
        lessons
            .computeIfAbsent(i, key -> new ArrayList<>())
            .add(
                new Lesson(from.on().get(i), failed.on().get(i), dispatchPrices(failed, sites[i])));
      }
    }
  }

  /**
   * A unit's own change moves its prices, most of all behind a congested line. An hour whose change
   * has failed is therefore valued halfway between the prices before and after it.
   */
  private SitePrices withLessons(int unit, List<Boolean> now, SitePrices prices) {
    SitePrices learned = prices;
    for (Lesson lesson : lessons.getOrDefault(unit, List.of())) {
      learned =
          learned.towards(
              lesson.prices(),
              t ->
                  now.get(t).equals(lesson.from().get(t))
                          && !now.get(t).equals(lesson.tried().get(t))
                      ? 0.5
                      : 0);
    }
    return learned;
  }

  private static Map<Integer, List<Boolean>> batch(
      List<Change> changes, Set<Tried> failed, int size) {
    Map<Integer, List<Boolean>> batch = new TreeMap<>();
    for (Change change : changes) {
      if (batch.size() < size && !failed.contains(new Tried(change.unit(), change.on()))) {
        batch.putIfAbsent(change.unit(), change.on());
      }
    }
    return batch;
  }

  /** The changes that gain at the dispatch's prices, the most promising first. */
  private List<Change> changes(Candidate from) {
    int hours = relaxedPrices.length;
    Series distances =
        Series.generate(
            hours,
            t ->
                Arrays.stream(sites)
                    .mapToDouble(
                        site -> dispatchPrices(from, site).distance(relaxedPrices(site), t))
                    .max()
                    .orElse(0));
    double leastRegret =
        LeastCostCommitment.CLOSED
            + LEAST_REGRET * Math.abs(from.unitCost()) / (units.size() * hours);
    return Parallel.map(units.size(), i -> changesOf(from, i, distances, leastRegret)).stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(change -> -change.promise()))
        .toList();
  }

  private List<Change> changesOf(Candidate from, int index, Series distances, double leastRegret) {
    PriceTaker unit = charged(index, from, 1);
    PriceTaker relaxedUnit = charged(index, from, 0);
    double farthest = distances.stream().max().orElse(0);
    SitePrices dispatched = dispatchPrices(from, sites[index]);
    SitePrices relaxed = relaxedPrices(sites[index]);
    List<Boolean> now = from.on().get(index);
    SitePrices expected = withLessons(index, now, dispatched);
    Set<List<Boolean>> seen = new HashSet<>(List.of(now));
    List<Change> changes = new ArrayList<>();
    for (double pull : PULLS) {
      SitePrices pulled =
          withLessons(
              index,
              now,
              relaxed.towards(dispatched, t -> Math.min(1, priceLevel * pull / distances.get(t))));
      List<Boolean> on =
          charged(index, from, Math.min(1, priceLevel * pull / farthest))
              .netOfReserve(pulled)
              .goodCommitment(pulled.energy());
      if (seen.add(on)) {
        double gain = netCost(unit, now, expected) - netCost(unit, on, expected);
        double regret =
            Math.max(0, netCost(relaxedUnit, on, relaxed) - netCost(relaxedUnit, now, relaxed));
        if (gain > LeastCostCommitment.CLOSED) {
          changes.add(new Change(index, on, gain / (regret + leastRegret)));
        }
      }
    }
    return changes;
  }

  private static double netCost(PriceTaker unit, List<Boolean> on, SitePrices prices) {
    return unit.netOfReserve(prices)
        .bestWith(on, prices.energy())
        .map(UnitSchedule::netCost)
        .orElse(Double.MAX_VALUE);
  }
}
