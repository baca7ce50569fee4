package org.spuc.results.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Numbers;
import org.spuc.model.Stage;
import org.spuc.model.money.Ledger;
import org.spuc.results.day.DayPrices;
import org.spuc.results.day.DayResult;
import org.spuc.results.day.RedispatchMove;

/**
 * What redispatch moved, and at what prices. Its size does not grow with the market.
 *
 * @param mostMoved the units that it moved most
 */
record RedispatchView(
    List<BigDecimal> raisedMw,
    List<BigDecimal> loweredMw,
    List<BigDecimal> lowestPrice,
    List<BigDecimal> meanPrice,
    List<BigDecimal> highestPrice,
    int movedUnits,
    List<Moved> mostMoved) {
  private static final int SHOWN = 12;

  /** The payment is negative if the unit pays back. */
  record Moved(
      String unit, String genco, BigDecimal raisedMwh, BigDecimal loweredMwh, double paid) {}

  /** Null for a day with no such stage. */
  static @Nullable RedispatchView of(DayResult day) {
    if (day.outcome().earlier().isEmpty()) {
      return null;
    }
    int hours = day.settledHours();
    List<RedispatchMove> moves =
        RedispatchMove.all(day).stream()
            .filter(move -> size(move) > Numbers.TOLERANCE_MW)
            .sorted(Comparator.comparingDouble(move -> -size(move)))
            .toList();
    IntFunction<DoubleStream> mw = t -> moves.stream().mapToDouble(move -> move.mw().get(t));
    IntFunction<DoubleStream> prices =
        t -> day.outcome().prices().stream().mapToDouble(bus -> bus.price().get(t));
    return new RedispatchView(
        Report.rounded(hours, 1, t -> mw.apply(t).filter(move -> move > 0).sum()),
        Report.rounded(hours, 1, t -> -mw.apply(t).filter(move -> move < 0).sum()),
        Report.rounded(hours, 2, t -> prices.apply(t).min().orElse(0)),
        Report.rounded(hours, 2, new DayPrices(day.grid(), day.outcome())::systemPrice),
        Report.rounded(hours, 2, t -> prices.apply(t).max().orElse(0)),
        moves.size(),
        moves.stream().limit(SHOWN).map(move -> moved(move, day.ledger())).toList());
  }

  private static double size(RedispatchMove move) {
    return move.raisedMwh() + move.loweredMwh();
  }

  private static Moved moved(RedispatchMove move, Ledger ledger) {
    return new Moved(
        move.unit(),
        move.genco(),
        Report.rounded(move.raisedMwh(), 1),
        Report.rounded(move.loweredMwh(), 1),
        ledger.total(line -> line.stage() == Stage.REDISPATCH && move.unit().equals(line.unit()))
            / 100.0);
  }
}
