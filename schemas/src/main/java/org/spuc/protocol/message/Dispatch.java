package org.spuc.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;

/**
 * The final schedule of one GENCO's units.
 *
 * @param bidRound the round of the last bid that the ISO took from it
 * @param statement null from an ISO of release 0.1.0
 */
public record Dispatch(int bidRound, List<UnitDispatch> units, @Nullable Statement statement)
    implements Body {
  /**
   * One unit's final output.
   *
   * @param bid the bid that stood at the end, with any direction applied
   * @param firstOn its commitment in its GENCO's first bid
   * @param directedHours the hours (from 1) in which a direction changed its commitment or range
   * @param undirectedOn its commitment in the last bid before any direction; empty from 0.1.0
   * @param pricedMw its output in the pricing problem; empty from 0.1.0
   */
  public record UnitDispatch(
      UnitBid bid,
      Series finalMw,
      List<Boolean> firstOn,
      List<Integer> directedHours,
      List<Boolean> undirectedOn,
      Series pricedMw) {}
}
