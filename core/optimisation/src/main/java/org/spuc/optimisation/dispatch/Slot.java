package org.spuc.optimisation.dispatch;

import static org.spuc.model.Numbers.NO_LIMIT;

/**
 * One supplier in the hour with index {@code t} of a {@link Block}.
 *
 * @param upMw the most by which its output may exceed that of the slot before it in the block's
 *     list, which is then the same unit an hour earlier; infinity if nothing ties them
 * @param downMw the most by which it may fall short of that output
 */
public record Slot(int site, int t, Band band, double upMw, double downMw) {
  Slot untied() {
    return new Slot(site, t, band, NO_LIMIT, NO_LIMIT);
  }

  boolean ramped() {
    return upMw < NO_LIMIT || downMw < NO_LIMIT;
  }
}
