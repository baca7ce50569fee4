package org.spuc.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spuc.model.Demand;
import org.spuc.model.LoadBid;

/** The loads' bids, by bus and hour. */
final class LoadBids {
  private record Key(String bus, int t, LoadBid.Kind kind) {}

  private final Map<Key, List<LoadBid>> bids = new HashMap<>();

  LoadBids(Demand demand) {
    for (LoadBid bid : demand.bids()) {
      Key key = new Key(bid.bus(), bid.hour() - 1, bid.kind());
      bids.computeIfAbsent(key, first -> new ArrayList<>()).add(bid);
    }
    bids.values().forEach(own -> own.sort(Comparator.comparingDouble(LoadBid::price)));
  }

  /** The bids of one kind, cheapest first. */
  List<LoadBid> at(String bus, int t, LoadBid.Kind kind) {
    return bids.getOrDefault(new Key(bus, t, kind), List.of());
  }

  double totalMw(String bus, int t, LoadBid.Kind kind) {
    return at(bus, t, kind).stream().mapToDouble(LoadBid::mw).sum();
  }
}
