package org.spuc.optimisation.interior;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.List;
import org.spuc.model.Numbers;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Slot;
import org.spuc.optimisation.resources.Storage;
import org.spuc.optimisation.rows.GridRows;

/**
 * The sizes of a dispatch problem, from which the interior-point method takes its starting point.
 */
final class DispatchScale {
  /** A price of at least this many $/MWh is assumed to be at stake on every MW. */
  private static final double LEAST_SPREAD = 100;

  /**
   * Each row starts as if missed by this much. From less, the method crawls where one must be
   * missed.
   */
  private static final double FIRST_VIOLATION_MW = 10;

  /** By hour and site, the most that can be supplied or taken. */
  private final double[][] reachMw;

  private final double typicalPrice;
  private final double firstProduct;

  DispatchScale(GridRows grid, List<Slot> slots, List<Storage> stores) {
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
    for (Storage store : stores) {
      for (double[] hour : reachMw) {
        hour[store.site()] += store.limits().chargeMw() + store.limits().dischargeMw();
      }
    }
    typicalPrice = pieces == 0 ? 0 : Numbers.clamp(worth / widthsMw, -LEAST_SPREAD, LEAST_SPREAD);
    firstProduct = Math.max(LEAST_SPREAD, spread / Math.max(1, pieces));
  }

  /** A row's sum as a band: free between its bounds, and priced beyond them as far as it can go. */
  Band elastic(GridRows.Row row, double violationPerMw) {
    double farMw = 1;
    for (int site = 0; site < row.factors().size(); site++) {
      farMw += 2 * Math.abs(row.factors().get(site)) * reachMw[row.t()][site];
    }
    double lowMw = row.lowMw() == -NO_LIMIT ? Math.min(-farMw, row.highMw()) : row.lowMw();
    double highMw = row.highMw() == NO_LIMIT ? Math.max(farMw, lowMw) : row.highMw();
    double beyondMw = farMw + Math.max(0, Math.max(lowMw, -highMw));
    double price = Math.min(violationPerMw, row.missPerMw());
    return new Band.Builder(lowMw - beyondMw, 0, 3)
        .add(beyondMw, -price, 0)
        .add(highMw - lowMw, 0, 0)
        .add(beyondMw, price, 0)
        .build();
  }

  /** A typical price for a balance, and nothing for a limit. */
  double firstMultiplier(GridRows.Row row) {
    return row.line() == null && row.lowMw() == row.highMw() ? typicalPrice : 0;
  }

  /** The product of each slack and its dual at the start, in dollars. */
  double firstProduct(double violationPerMw) {
    return Math.max(firstProduct, FIRST_VIOLATION_MW * violationPerMw);
  }
}
