package org.spuc.optimisation.interior;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.Arrays;
import java.util.List;
import org.spuc.model.Numbers;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.resources.UseRow;
import org.spuc.optimisation.rows.GridRows;

/**
 * The sizes of a dispatch problem, from which the interior-point method takes its starting point
 * and its tolerances. So it takes the same steps for a microgrid as for a continent.
 */
final class DispatchScale {
  /** A price of at least this many $/MWh is assumed to be at stake on every MW. */
  private static final double LEAST_SPREAD = 100;

  /**
   * Each row starts as if missed by this many of {@link #unitMw}. From less, the method crawls
   * where one must be missed.
   */
  private static final double FIRST_VIOLATION = 10;

  /**
   * The error that an equation may keep, as a share of the market's size. It is never less than the
   * last decimal that a result shows.
   */
  private static final double ERROR = 2e-12;

  /** The greatest load of an island, but at least a tenth of the greatest supply at a site. */
  private final double sizeMw;

  private final List<Slot> slots;

  /** By hour and site, the most that can be supplied or taken. */
  private final double[][] reachMw;

  private final double typicalPrice;
  private final double stake;

  DispatchScale(DispatchProblem problem) {
    GridRows grid = problem.grid();
    slots = problem.slots();
    reachMw = new double[grid.system().hours()][grid.siteCount()];
    double widthsMw = 0;
    double worth = 0;
    double spread = 0;
    int pieces = 0;
    for (Slot slot : slots) {
      Band band = slot.band();
      reachMw[slot.t()][slot.site()] +=
          Math.max(Math.abs(band.lowMw()), Math.abs(band.highMw()))
              + slot.reserve().totalAt(band.lowMw());
      for (int piece = 0; piece < band.size(); piece++) {
        widthsMw += band.widthMw(piece);
        worth += band.widthMw(piece) * band.price(piece);
        spread += band.widthMw(piece) * (LEAST_SPREAD + Math.abs(band.price(piece)));
        pieces++;
      }
    }
    for (Storage store : problem.stores()) {
      for (double[] hour : reachMw) {
        hour[store.site()] += store.limits().chargeMw() + store.limits().dischargeMw();
      }
    }
    typicalPrice = pieces == 0 ? 0 : Numbers.clamp(worth / widthsMw, -LEAST_SPREAD, LEAST_SPREAD);
    double loadMw =
        grid.rows().stream()
            .filter(DispatchScale::isBalance)
            .mapToDouble(row -> Math.abs(row.lowMw()))
            .max()
            .orElse(0);
    double supplyMw = Arrays.stream(reachMw).flatMapToDouble(Arrays::stream).max().orElse(0);
    sizeMw = Math.max(Numbers.TOLERANCE_MW, Math.max(loadMw, supplyMw / 10));
    stake = Math.max(LEAST_SPREAD * unitMw(), spread / Math.max(1, pieces));
  }

  private static boolean isBalance(GridRows.Row row) {
    return row.line() == null && row.lowMw() == row.highMw();
  }

  /** What a MW is to a market of a thousand. */
  double unitMw() {
    return sizeMw / 1000;
  }

  /** The error that an equation may keep. */
  double errorMw() {
    return Math.max(Numbers.TOLERANCE_MW / 100, ERROR * sizeMw);
  }

  /** A row's sum as a band: free between its bounds, and priced beyond them as far as it can go. */
  Band elastic(GridRows.Row row, double violationPerMw) {
    double farMw = unitMw();
    for (int site = 0; site < row.factors().size(); site++) {
      farMw += 2 * Math.abs(row.factors().get(site)) * reachMw[row.t()][site];
    }
    return elastic(row.lowMw(), row.highMw(), farMw, Math.min(violationPerMw, row.missPerMw()));
  }

  /** The same for a limit on use. */
  Band elastic(UseRow use, double violationPerMw) {
    double farMwh = unitMw();
    for (UseRow.Term term : use.terms()) {
      for (Slot slot : slots.subList(term.firstSlot(), term.endSlot())) {
        farMwh += use.covers(slot.t()) ? 2 * term.weight() * Math.abs(slot.band().highMw()) : 0;
      }
    }
    return elastic(-NO_LIMIT, use.mostMwh(), farMwh, violationPerMw);
  }

  /** A bound that the sum cannot reach is brought near, so that it costs no digits. */
  private static Band elastic(double leastMw, double mostMw, double farMw, double price) {
    double lowMw = Math.max(leastMw, Math.min(-farMw, mostMw));
    double highMw = Math.min(mostMw, Math.max(farMw, lowMw));
    double beyondMw = farMw + Math.max(0, Math.max(lowMw, -highMw));
    return new Band.Builder(lowMw - beyondMw, 0, 3)
        .add(beyondMw, -price, 0)
        .add(highMw - lowMw, 0, 0)
        .add(beyondMw, price, 0)
        .build();
  }

  /** A typical price for a balance, and nothing for a limit. */
  double firstMultiplier(GridRows.Row row) {
    return isBalance(row) ? typicalPrice : 0;
  }

  /** The dollars at stake on a typical piece. */
  double stake() {
    return stake;
  }

  /** The product of each slack and its dual at the start, in dollars. */
  double firstProduct(double violationPerMw) {
    return Math.max(stake, FIRST_VIOLATION * unitMw() * violationPerMw);
  }
}
