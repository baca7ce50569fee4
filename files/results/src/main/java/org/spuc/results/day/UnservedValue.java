package org.spuc.results.day;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spuc.model.LoadBid;
import org.spuc.protocol.message.Outcome;

/** What the load that was not served was worth: its bid, or else the value of lost load. */
public final class UnservedValue {
  private static final int HALVINGS = 80;

  private record Place(String bus, int hour, LoadBid.Kind kind) {}

  private UnservedValue() {}

  public static double dollars(DayResult day) {
    Map<Place, List<LoadBid>> bids =
        day.grid().demand().bids().stream()
            .collect(Collectors.groupingBy(bid -> new Place(bid.bus(), bid.hour(), bid.kind())));
    double lostLoad = day.opened().rules().valueOfLostLoad();
    double dollars = 0;
    for (Outcome.Shedding row : SettledOutcome.of(day).shedding()) {
      dollars += lostLoad * row.mandatoryMw();
      for (LoadBid.Kind kind : LoadBid.Kind.values()) {
        dollars +=
            cheapestFirst(
                bids.getOrDefault(new Place(row.bus(), row.hour(), kind), List.of()),
                kind == LoadBid.Kind.DEC ? row.adjustedMw() : row.offeredMw());
      }
    }
    return dollars;
  }

  /** Finds the price up to which the bids give that much way, since their slopes may overlap. */
  static double cheapestFirst(List<LoadBid> bids, double mw) {
    if (mw <= 0 || bids.isEmpty()) {
      return 0;
    }
    double low = bids.stream().mapToDouble(LoadBid::price).min().orElse(0);
    double high = bids.stream().mapToDouble(LoadBid::endPrice).max().orElse(0);
    for (int i = 0; i < HALVINGS; i++) {
      double price = (low + high) / 2;
      if (bids.stream().mapToDouble(bid -> mwBelow(bid, price)).sum() < mw) {
        low = price;
      } else {
        high = price;
      }
    }
    double dollars = low * mw;
    for (LoadBid bid : bids) {
      dollars -= mwBelow(bid, low) * (low - (bid.price() + Math.min(low, bid.endPrice())) / 2);
    }
    return dollars;
  }

  private static double mwBelow(LoadBid bid, double price) {
    if (price <= bid.price()) {
      return 0;
    }
    return price >= bid.endPrice()
        ? bid.mw()
        : bid.mw() * (price - bid.price()) / (bid.endPrice() - bid.price());
  }
}
