package org.spuc.model;

import java.util.List;

/** What the market must serve. The bids of a bus in an hour never add up to more than its load. */
public record Demand(int hours, List<BusLoad> loads, List<LoadBid> bids) {
  public Demand {
    loads = List.copyOf(loads);
    bids = List.copyOf(bids);
  }

  /** The load of all buses at index {@code t}. */
  public double totalMw(int t) {
    return loads.stream().mapToDouble(load -> load.mw().get(t)).sum();
  }
}
