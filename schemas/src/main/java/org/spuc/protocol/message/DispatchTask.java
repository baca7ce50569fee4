package org.spuc.protocol.message;

import java.util.List;
import org.spuc.model.LineState;
import org.spuc.model.ReserveRange;
import org.spuc.model.Series;
import org.spuc.model.StoreLimits;

/**
 * The least-cost secure dispatch of one hour, or of several that ramps join, for a worker. It
 * travels on a topic of its own, because a worker of release 0.1.0 would commit it unanswered.
 *
 * @param id unique in its round
 * @param marginMw added to every limit
 * @param reserves of each slot; empty if there is no reserve market
 */
public record DispatchTask(
    int id,
    String gridDigest,
    int firstHour,
    List<TaskHour> hours,
    double marginMw,
    double violationPrice,
    Slots slots,
    double shortagePrice,
    List<ReserveRange> reserves,
    List<TaskStore> stores)
    implements Body {
  /** A store, with a slot for its charge in each hour and then one for its discharge in each. */
  public record TaskStore(int site, StoreLimits limits, Slots slots) {}

  /** The ratios of the taps that can move, and the limits to start with. */
  public record TaskHour(Series taps, List<LineState> lines) {}

  /**
   * The suppliers as columns: the first six have a value for each slot, and the others for each
   * piece of each slot in turn. The ramps are empty for a task of one hour.
   */
  public record Slots(
      List<Integer> sites,
      List<Integer> hours,
      Series lowMw,
      Series upMw,
      Series downMw,
      List<Integer> pieceCounts,
      Series widthsMw,
      Series prices,
      Series rises) {}

  @Override
  public String key() {
    return String.valueOf(id);
  }
}
