package org.spuc.iso.clearing;

import java.util.List;
import java.util.Map;
import org.spuc.iso.security.Bids;

/**
 * How the final bids came about.
 *
 * @param undirected the last bids before any direction
 * @param directedHours by unit, for those that were directed
 */
public record BidHistory(Bids first, Bids undirected, Map<String, List<Integer>> directedHours) {
  /** The history of bids that nobody was asked to change. */
  public static BidHistory unchanged(Bids bids) {
    return new BidHistory(bids, bids, Map.of());
  }
}
