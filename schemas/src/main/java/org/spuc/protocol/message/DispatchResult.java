package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.LineState;
import org.spuc.model.Series;

/**
 * A worker's answer to a {@link DispatchTask}.
 *
 * @param outputsMw of each slot
 * @param prices of each site in the first hour, then in the second, and so on
 * @param storesMw for each store, its charge in each hour and then its discharge in each
 * @param needPrices of each reserve need of the first hour, then of the second, and so on
 */
public record DispatchResult(
    int task,
    Series outputsMw,
    Series prices,
    List<LoadedLimit> limits,
    double violationMw,
    Series spinningMw,
    Series nonSpinningMw,
    Series storesMw,
    Series needPrices)
    implements Body {
  /** A limit that is loaded in full or has a price, in an hour counted from 0 within the task. */
  public record LoadedLimit(int hour, LineState line, double multiplier) {}

  @Override
  public String key() {
    return String.valueOf(task);
  }
}
