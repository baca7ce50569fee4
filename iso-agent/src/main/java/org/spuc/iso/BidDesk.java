package org.spuc.iso;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spuc.model.DesignRules;
import org.spuc.model.MarketRules;
import org.spuc.model.StoreBid;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.protocol.avro.Digest;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.RunOpened;

/**
 * Checks and files the GENCOs' answers. Its decisions depend only on the order of the messages, and
 * {@link Recollection} keeps a restarted ISO to them. A GENCO's first valid answer in a round
 * counts, and a unit id belongs to the GENCO whose valid bid named it first, unless it is reserved
 * for another.
 */
final class BidDesk {
  private final PowerSystem system;
  private final DesignRules design;
  private final Set<String> gencos;
  private final Map<String, String> owners = new HashMap<>();
  private final Map<String, String> reserved = new HashMap<>();
  private final Map<String, Map<String, Plant>> fleets = new HashMap<>();
  private final Map<Integer, Map<String, Bid>> bids = new HashMap<>();
  private final Map<Integer, Set<String>> receipts = new HashMap<>();

  /** What no rebid may change of a unit or a store. */
  private record Plant(String bus, Record limits) {}

  BidDesk(
      PowerSystem system,
      List<String> gencos,
      List<RunOpened.ReservedUnit> reservedUnits,
      DesignRules design) {
    this.design = design;
    reservedUnits.forEach(unit -> reserved.put(unit.digest(), unit.genco()));
    this.system = system;
    this.gencos = Set.copyOf(gencos);
  }

  /** The desk of the paper's market. */
  BidDesk(PowerSystem system, List<String> gencos, List<RunOpened.ReservedUnit> reservedUnits) {
    this(system, gencos, reservedUnits, DesignRules.of(MarketRules.DEFAULT));
  }

  /** Files a bid, or gives the reason to set it aside. */
  Optional<String> take(String genco, int round, Bid bid) {
    Optional<String> fault = fault(genco, bid);
    if (fault.isEmpty()) {
      fleets
          .computeIfAbsent(genco, key -> plants(bid))
          .keySet()
          .forEach(unit -> owners.put(unit, genco));
      bids(round).putIfAbsent(genco, bid);
    }
    return fault;
  }

  void takeReceipt(String genco, int round) {
    receipts(round).add(genco);
  }

  Map<String, Bid> bids(int round) {
    return bids.computeIfAbsent(round, key -> new HashMap<>());
  }

  Set<String> receipts(int round) {
    return receipts.computeIfAbsent(round, key -> new HashSet<>());
  }

  private Optional<String> fault(String genco, Bid bid) {
    if (!gencos.contains(genco)) {
      return Optional.of("unknown GENCO " + genco);
    }
    Set<String> named = new HashSet<>();
    for (UnitBid unit : bid.units()) {
      Optional<String> fault =
          idFault(genco, unit.unit(), named).or(() -> BidFaults.of(unit, system));
      if (fault.isPresent()) {
        return fault.map(cause -> "unit " + unit.unit() + ": " + cause);
      }
    }
    for (StoreBid store : bid.stores()) {
      Optional<String> fault =
          idFault(genco, store.unit(), named).or(() -> StoreFaults.of(store, system));
      if (fault.isPresent()) {
        return fault.map(cause -> "store " + store.unit() + ": " + cause);
      }
    }
    Map<String, Plant> earlier = fleets.get(genco);
    return UseLimitFaults.of(bid, system.hours())
        .or(() -> DesignFaults.of(bid, design, system))
        .or(() -> earlier == null ? Optional.empty() : change(earlier, plants(bid)));
  }

  private static Optional<String> change(Map<String, Plant> earlier, Map<String, Plant> now) {
    if (!earlier.keySet().equals(now.keySet())) {
      return Optional.of("its units are not those of its earlier bid");
    }
    return now.entrySet().stream()
        .filter(unit -> !unit.getValue().equals(earlier.get(unit.getKey())))
        .findFirst()
        .map(
            unit ->
                "unit "
                    + unit.getKey()
                    + ": its bus or its limits are not those of its earlier bid");
  }

  private Optional<String> idFault(String genco, String id, Set<String> named) {
    String owner =
        owners.getOrDefault(
            id, reserved.isEmpty() ? genco : reserved.getOrDefault(Digest.ofId(id), genco));
    return !owner.equals(genco)
        ? Optional.of("GENCO " + owner + " has already claimed it")
        : named.add(id) ? Optional.empty() : Optional.of("it is listed twice");
  }

  private static Map<String, Plant> plants(Bid bid) {
    Map<String, Plant> plants = new LinkedHashMap<>();
    bid.units().forEach(unit -> plants.put(unit.unit(), new Plant(unit.bus(), unit.limits())));
    bid.stores().forEach(store -> plants.put(store.unit(), new Plant(store.bus(), store.limits())));
    return plants;
  }
}
