package org.spuc.optimisation.prices;

import java.util.Comparator;
import java.util.List;
import org.spuc.model.Availability;

/**
 * How a market's prices compare with those of an ordinary one. Each amount of $/MWh that steers a
 * search is multiplied by it, so that the currency makes no difference.
 */
public final class PriceLevel {
  private static final double ORDINARY_PER_MWH = 30;

  private record Capacity(double mw, double perMwh) {}

  private PriceLevel() {}

  /** The nearest power of ten, judged by the median cost of the capacity that is not free. */
  public static double of(List<PricedUnit> units) {
    List<Capacity> cheapestFirst =
        units.stream()
            .map(PriceLevel::capacity)
            .filter(capacity -> capacity.perMwh() > 0)
            .sorted(Comparator.comparingDouble(Capacity::perMwh))
            .toList();
    double leftMw = cheapestFirst.stream().mapToDouble(Capacity::mw).sum() / 2;
    for (Capacity capacity : cheapestFirst) {
      leftMw -= capacity.mw();
      if (leftMw <= 0) {
        return StrictMath.pow(
            10, Math.rint(StrictMath.log10(capacity.perMwh() / ORDINARY_PER_MWH)));
      }
    }
    return 1;
  }

  /** The cost is taken at half of the unit's range, below any ask for its reserve. */
  private static Capacity capacity(PricedUnit unit) {
    double mwh = 0;
    double cost = 0;
    for (int t = 0; t < unit.hours(); t++) {
      Availability hour = unit.limits().at(t);
      if (hour.canRun()) {
        double mw = (hour.minMw() + hour.maxMw()) / 2;
        mwh += mw;
        cost += unit.curves().get(t).cost(mw);
      }
    }
    return new Capacity(mwh, mwh > 0 ? Math.abs(cost) / mwh : 0);
  }
}
