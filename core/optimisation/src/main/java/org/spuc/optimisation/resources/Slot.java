package org.spuc.optimisation.resources;

import static org.spuc.model.Numbers.NO_LIMIT;

import org.spuc.model.Numbers;
import org.spuc.model.ReserveRange;

/**
 * One supplier in the hour with index {@code t} of a {@code DispatchBlock}.
 *
 * @param upMw the most by which its output may exceed that of the slot before it in the block's
 *     list, which is then the same unit an hour earlier; infinity if nothing ties them
 * @param downMw the most by which it may fall short of that output
 * @param reserve what it can hold beside its output
 */
public record Slot(int site, int t, Band band, double upMw, double downMw, ReserveRange reserve) {
  /** A supplier of energy alone, in an hour that nothing ties to another. */
  public Slot(int site, int t, Band band) {
    this(site, t, band, NO_LIMIT, NO_LIMIT, ReserveRange.NONE);
  }

  public boolean holdsReserve() {
    return holds(reserve, band);
  }

  public static boolean holds(ReserveRange reserve, Band band) {
    return reserve.totalAt(band.lowMw()) > Numbers.TOLERANCE_MW / 1000;
  }

  public Slot untied() {
    return new Slot(site, t, band, NO_LIMIT, NO_LIMIT, reserve);
  }

  public boolean ramped() {
    return upMw < NO_LIMIT || downMw < NO_LIMIT;
  }
}
