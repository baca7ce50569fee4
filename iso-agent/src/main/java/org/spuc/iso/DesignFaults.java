package org.spuc.iso;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spuc.model.DesignRules;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.message.Bid;

/** Finds what a bid lacks of what the market's design asks for. */
final class DesignFaults {
  private DesignFaults() {}

  static Optional<String> of(Bid bid, DesignRules design, PowerSystem system) {
    if (design.asksMoreOfGencos() && !bid.followsDesign()) {
      return Optional.of(
          "this run has price areas, mitigation or a carbon price, which the GENCO does not say"
              + " that it follows; it needs spuc 0.3.0 or later, or followsDesign in its bid");
    }
    Bid.FiledCosts filed = bid.filed();
    if (!design.filesCosts()) {
      return Optional.empty();
    }
    if (filed == null
        || !names(filed.units(), filed.stores()).equals(names(bid.units(), bid.stores()))) {
      return Optional.of(
          "this design needs the filed costs of each of its units and stores, in the order of its"
              + " bid");
    }
    return Stream.concat(
            filed.units().stream()
                .map(unit -> BidFaults.of(unit, system).map(cause -> unit.unit() + ": " + cause)),
            filed.stores().stream()
                .map(
                    store ->
                        StoreFaults.of(store, system).map(cause -> store.unit() + ": " + cause)))
        .flatMap(Optional::stream)
        .findFirst()
        .map(cause -> "the filed costs of " + cause);
  }

  private static List<List<String>> names(List<UnitBid> units, List<StoreBid> stores) {
    return List.of(
        units.stream().map(unit -> unit.unit() + "\n" + unit.reserveSale()).toList(),
        stores.stream().map(StoreBid::unit).toList());
  }
}
