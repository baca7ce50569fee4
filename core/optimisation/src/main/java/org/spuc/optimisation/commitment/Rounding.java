package org.spuc.optimisation.commitment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spuc.optimisation.prices.PriceSearch;
import org.spuc.optimisation.prices.PricedUnit;

/**
 * Rounds the relaxed commitment, the surest units first. Their order then guides the choice of the
 * units that a MILP commits anew.
 */
final class Rounding {
  /** The most units that one MILP commits. */
  static final int OPEN_UNITS = 50;

  /** A unit that stands to run fewer MWh than this against the odds is sure. */
  private static final double SURE_MWH = 0.01;

  /**
   * Prices that take longer than this to find again are running away, as the rest cannot balance.
   */
  private static final int STEPS_AFTER_FIXING = 12;

  private final List<PricedUnit> units;
  private final int unitCount;
  private final List<Integer> fixingOrder = new ArrayList<>();

  Rounding(List<PricedUnit> units) {
    this.units = units;
    unitCount = units.size();
  }

  List<List<Boolean>> fixInTurn(PriceSearch search) {
    Map<Integer, List<Boolean>> fixed = new TreeMap<>();
    List<Integer> open = IntStream.range(0, unitCount).boxed().toList();
    while (!open.isEmpty()) {
      List<Double> doubts = search.doubtsMwh(open);
      List<Integer> surestFirst =
          IntStream.range(0, open.size())
              .boxed()
              .sorted(Comparator.comparing(doubts::get))
              .map(open::get)
              .toList();
      int count = (open.size() + 2) / 3;
      List<Integer> sure = surestFirst.subList(0, count);
      List<List<Boolean>> chosen = search.fix(sure);
      for (int i = 0; i < count; i++) {
        fixed.put(sure.get(i), chosen.get(i));
      }
      fixingOrder.addAll(sure);
      open = surestFirst.subList(count, open.size());
      if (!open.isEmpty()
          && doubts.stream().sorted().limit(count).anyMatch(mwh -> mwh > SURE_MWH)) {
        search.climb(STEPS_AFTER_FIXING);
      }
    }
    return List.copyOf(fixed.values());
  }

  List<Integer> leastSure() {
    return fixingOrder.subList(Math.max(0, unitCount - OPEN_UNITS), unitCount).stream()
        .sorted()
        .toList();
  }

  /**
   * The units that would gain most by another commitment at the dispatch's prices, untried ones
   * first.
   */
  List<Integer> largestLostOpportunity(List<Double> forgone, Set<Integer> tried) {
    // Small units get a chance too, since they may fit where a large one is too much.
    List<Double> gains =
        IntStream.range(0, unitCount)
            .mapToObj(
                i -> Math.rint(forgone.get(i)) / Math.sqrt(1 + units.get(i).limits().greatestMw()))
            .toList();
    List<Integer> leastSureFirst = new ArrayList<>(fixingOrder);
    Collections.reverse(leastSureFirst);
    List<Integer> ranked =
        leastSureFirst.stream().sorted(Comparator.comparing(gains::get).reversed()).toList();
    // Half of the places go to the units that would gain most by changing, even if they were tried
    // before, since a change may pay only together with that of a unit which was not open then.
    return Stream.of(
            ranked.stream().limit(OPEN_UNITS / 2),
            ranked.stream().filter(i -> !tried.contains(i)),
            ranked.stream())
        .flatMap(Function.identity())
        .distinct()
        .limit(OPEN_UNITS)
        .sorted()
        .toList();
  }
}
