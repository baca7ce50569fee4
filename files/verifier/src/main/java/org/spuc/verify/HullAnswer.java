package org.spuc.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.spuc.model.Numbers;

/**
 * Checks a unit's priced output against its convex-hull prices. That output x is an average over
 * schedules, each of which should earn the unit's greatest profit P(p). Whatever those schedules
 * are, at other prices q they earn at most P(q), so on average they fall short of P(p) by at least
 *
 * <pre>x (q - p) - (P(q) - P(p)).</pre>
 *
 * <p>The check looks for prices q that make this shortfall large. It moves the price of each hour
 * in which x differs from the best schedule, and then those of all such hours together. In a
 * reserve market, x and the prices take in both kinds of reserve.
 */
final class HullAnswer {
  /** The shortfall that smoothing may cause, in dollars per MWh that the unit could give. */
  private static final double SMOOTHING = 0.01;

  private static final double SLACK_MW = 0.01;
  private static final double FIRST_MOVE = 0.05;

  private final UnitAtPrices unit;
  private final double cap;
  private final BestCommitment search;
  private final double bestProfit;

  /** A move of one hour's prices, in the direction in which the priced quantity passes the best. */
  private record Move(int t, HourPrices direction) {}

  private final List<Move> moves = new ArrayList<>();

  private HullAnswer(UnitAtPrices unit, double cap) {
    this.unit = unit;
    this.cap = cap;
    search = new BestCommitment(unit);
    BestCommitment.Result best = search.solve();
    bestProfit = best.profit();
    InitialRamps ramps = new InitialRamps(unit.limits(), unit.hours());
    for (int t = 0; t < unit.hours(); t++) {
      BidHour bid = unit.bids().get(t);
      double highMw = Math.min(bid.maxMw(), unit.switchingLimitMw(best.on(), t));
      HourPrices prices = unit.prices().get(t);
      double bestMw = best.on().get(t) ? ramps.bestOutput(t, bid, prices, highMw).orElse(0) : 0;
      HeldReserve bestReserve = bid.bestReserve(prices, best.on().get(t), bestMw);
      addMove(t, mw(t) - bestMw, sign -> new HourPrices(sign, 0, 0));
      addMove(
          t,
          reserve(t).spinningMw() - bestReserve.spinningMw(),
          sign -> new HourPrices(0, sign, 0));
      addMove(
          t,
          reserve(t).nonSpinningMw() - bestReserve.nonSpinningMw(),
          sign -> new HourPrices(0, 0, sign));
    }
  }

  private void addMove(int t, double excessMw, DoubleFunction<HourPrices> direction) {
    if (Math.abs(excessMw) > SLACK_MW) {
      moves.add(new Move(t, direction.apply(Math.signum(excessMw))));
    }
  }

  static void check(UnitAtPrices unit, double cap, Faults faults) {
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
    for (Move move : moves) {
      double shortfall = shortfall(List.of(move));
      if (shortfall > tolerance) {
        faults.add("best_answer", unit.where(move.t()), describe(shortfall));
        return;
      }
    }
    double shortfall = moves.size() > 1 ? shortfall(moves) : 0;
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
  private double shortfall(List<Move> together) {
    double greatest = 0;
    for (double size = FIRST_MOVE; size < 4 * cap; size *= 2) {
      double shortfall = bestProfit;
      Map<Integer, HourPrices> moved = new HashMap<>();
      for (Move move : together) {
        int t = move.t();
        moved.put(t, moved.getOrDefault(t, unit.prices().get(t)).plus(move.direction(), size));
        shortfall += size * (move.direction().payment(mw(t), reserve(t)) - SLACK_MW);
      }
      moved.forEach(search::setPrices);
      shortfall -= search.solve().profit();
      if (!(shortfall > greatest)) {
        break;
      }
      greatest = shortfall;
    }
    together.forEach(move -> search.setPrices(move.t(), unit.prices().get(move.t())));
    return greatest;
  }

  private HeldReserve reserve(int t) {
    return Objects.requireNonNullElse(unit.schedule().get(t).pricedReserve(), HeldReserve.NONE);
  }

  private double mw(int t) {
    return unit.schedule().get(t).pricedMw();
  }
}
