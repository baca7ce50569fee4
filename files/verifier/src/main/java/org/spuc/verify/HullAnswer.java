package org.spuc.verify;

import java.util.List;
import java.util.stream.IntStream;
import org.spuc.model.Numbers;

/**
 * Checks a unit's priced output against its convex-hull prices. That output x is an average over
 * schedules, each of which should earn the unit's greatest profit P(p). Whatever those schedules
 * are, at other prices q they earn at most P(q), so on average they fall short of P(p) by at least
 *
 * <pre>x (q - p) - (P(q) - P(p)).</pre>
 *
 * <p>The check looks for prices q that make this shortfall large. It moves the price of each hour
 * in which x differs from the best schedule, and then those of all such hours together.
 */
final class HullAnswer {
  /** The shortfall that smoothing may cause, in dollars per MWh that the unit could give. */
  private static final double SMOOTHING = 0.01;

  private static final double SLACK_MW = 0.01;
  private static final double FIRST_MOVE = 0.05;

  private final PricedUnit unit;
  private final double cap;
  private final BestCommitment search;
  private final double bestProfit;

  /** The priced output less that of the best schedule. */
  private final double[] excessMw;

  private HullAnswer(PricedUnit unit, double cap) {
    this.unit = unit;
    this.cap = cap;
    search = new BestCommitment(unit);
    BestCommitment.Result best = search.solve();
    bestProfit = best.profit();
    excessMw = new double[unit.hours()];
    for (int t = 0; t < excessMw.length; t++) {
      BidHour bid = unit.bids().get(t);
      double highMw = Math.min(bid.maxMw(), unit.switchingLimitMw(best.on(), t));
      excessMw[t] = mw(t) - (best.on().get(t) ? bid.bestOutput(unit.prices().get(t), highMw) : 0);
    }
  }

  static void check(PricedUnit unit, double cap, Faults faults) {
    for (int t = 0; t < unit.hours(); t++) {
      double mw = unit.schedule().get(t).pricedMw();
      double maxMw = Math.max(0, unit.bids().get(t).maxMw());
      faults.within("priced_output", unit.where(t), "priced_mw", mw, 0, maxMw, SLACK_MW);
    }
    new HullAnswer(unit, cap).check(faults);
  }

  private void check(Faults faults) {
    double tolerance =
        Amount.CENT_ROUNDING
            + SMOOTHING * unit.bids().stream().mapToDouble(bid -> Math.max(0, bid.maxMw())).sum();
    List<Integer> differing =
        IntStream.range(0, unit.hours())
            .filter(t -> Math.abs(excessMw[t]) > SLACK_MW)
            .boxed()
            .toList();
    for (int t : differing) {
      double shortfall = shortfall(List.of(t));
      if (shortfall > tolerance) {
        faults.add("best_answer", unit.where(t), describe(shortfall));
        return;
      }
    }
    double shortfall = differing.size() > 1 ? shortfall(differing) : 0;
    if (shortfall > tolerance) {
      faults.add("best_answer", "unit " + unit.unit().id(), describe(shortfall));
    }
  }

  private static String describe(double shortfall) {
    return "at these prices its priced output earns at least $"
        + Numbers.text(Math.floor(100 * shortfall) / 100)
        + " less than its best schedule";
  }

  /** The shortfall is concave in the size of the move, so the move doubles while it grows. */
  private double shortfall(List<Integer> hours) {
    double greatest = 0;
    for (double move = FIRST_MOVE; move < 4 * cap; move *= 2) {
      double shortfall = bestProfit;
      for (int t : hours) {
        double change = Math.signum(excessMw[t]) * move;
        search.setPrice(t, unit.prices().get(t) + change);
        shortfall += mw(t) * change - SLACK_MW * move;
      }
      shortfall -= search.solve().profit();
      if (!(shortfall > greatest)) {
        break;
      }
      greatest = shortfall;
    }
    hours.forEach(t -> search.setPrice(t, unit.prices().get(t)));
    return greatest;
  }

  private double mw(int t) {
    return unit.schedule().get(t).pricedMw();
  }
}
