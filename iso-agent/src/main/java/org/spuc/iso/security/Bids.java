package org.spuc.iso.security;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.spuc.model.BidCurve;
import org.spuc.model.ReserveRange;
import org.spuc.model.StoreBid;
import org.spuc.model.StoreLimits;
import org.spuc.model.UnitBid;
import org.spuc.model.UseLimit;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.parallel.Parallel;
import org.spuc.optimisation.resources.Band;
import org.spuc.optimisation.resources.Resource;
import org.spuc.optimisation.resources.UseCap;
import org.spuc.protocol.message.Bid;

/** The bids that stand, unit by unit, in the order of GENCO ids and then unit ids. */
public final class Bids {
  private static final double USUAL_HOUR_DOLLARS = 3000;

  private final NavigableMap<String, List<UnitBid>> byGenco = new TreeMap<>();
  private final List<UnitBid> units = new ArrayList<>();
  private final List<String> owners = new ArrayList<>();
  private final Map<String, UnitBid> byUnit = new HashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  private final NavigableMap<String, List<StoreBid>> storesByGenco = new TreeMap<>();
  private final List<StoreBid> stores = new ArrayList<>();
  private final List<String> storeOwners = new ArrayList<>();
  private final NavigableMap<String, List<UseLimit>> limitsByGenco = new TreeMap<>();

  /** The bids of GENCOs that have no stores. */
  public Bids(Map<String, List<UnitBid>> bids) {
    this(bids, Map.of(), Map.of());
  }

  private Bids(
      Map<String, List<UnitBid>> bids,
      Map<String, List<StoreBid>> storeBids,
      Map<String, List<UseLimit>> useLimits) {
    limitsByGenco.putAll(useLimits);
    storeBids.forEach(
        (genco, own) ->
            storesByGenco.put(
                genco, own.stream().sorted(Comparator.comparing(StoreBid::unit)).toList()));
    storesByGenco.forEach(
        (genco, own) ->
            own.forEach(
                store -> {
                  indexes.put(store.unit(), stores.size());
                  stores.add(store);
                  storeOwners.add(genco);
                }));
    bids.forEach(
        (genco, own) ->
            byGenco.put(genco, own.stream().sorted(Comparator.comparing(UnitBid::unit)).toList()));
    byGenco.forEach(
        (genco, own) ->
            own.forEach(
                unit -> {
                  indexes.put(unit.unit(), units.size());
                  units.add(unit);
                  owners.add(genco);
                  byUnit.put(unit.unit(), unit);
                }));
  }

  public NavigableMap<String, List<UnitBid>> byGenco() {
    return Collections.unmodifiableNavigableMap(byGenco);
  }

  public Map<String, UnitBid> byUnit() {
    return Collections.unmodifiableMap(byUnit);
  }

  public int size() {
    return units.size();
  }

  public UnitBid get(int index) {
    return units.get(index);
  }

  public UnitBid unit(String id) {
    return get(indexOf(id));
  }

  /** The stores, in the same order as the units. */
  public List<StoreBid> stores() {
    return Collections.unmodifiableList(stores);
  }

  public List<StoreBid> storesOf(String genco) {
    return storesByGenco.getOrDefault(genco, List.of());
  }

  /** The limits on fuel and emissions, in the order of the GENCOs. */
  public List<UseLimit> useLimits() {
    return limitsByGenco.values().stream().flatMap(List::stream).toList();
  }

  /** The same limits on the MWh of the {@link #resources}, as the units are committed. */
  public List<UseCap> useCaps() {
    return useLimits().stream().map(limit -> UseCap.of(limit, this::indexOf, this::get)).toList();
  }

  public List<UseLimit> useLimitsOf(String genco) {
    return limitsByGenco.getOrDefault(genco, List.of());
  }

  public String storeOwner(int index) {
    return storeOwners.get(index);
  }

  /** The position of a unit among the units, or of a store among the stores. */
  public int indexOf(String unit) {
    return requireNonNull(indexes.get(unit), unit);
  }

  /** The position in the grid of each unit's bus. */
  public IntUnaryOperator buses(PowerSystem system) {
    return index -> system.topology().bus(get(index).bus());
  }

  /** Gives a curve for a unit, by its index, in the hour with index t. */
  public interface Curves {
    BidCurve of(int unit, int t);
  }

  /** Gives the reserve of a unit, by its index, in the hour with index t. */
  public interface Reserves {
    ReserveRange of(int unit, int t);
  }

  /** The units within their offered ranges and their ramps, at the caller's prices. */
  public List<Resource> resources(PowerSystem system, Curves curves, Reserves reserves) {
    return Parallel.map(
        size(),
        i -> {
          UnitBid bid = get(i);
          return Resource.unit(
                  system.topology().bus(bid.bus()),
                  bid.limits(),
                  bid.commitment(),
                  t -> Band.of(curves.of(i, t), bid.at(t).lowMw(), bid.at(t).highMw()),
                  0)
              .withReserve(system, t -> reserves.of(i, t));
        });
  }

  /**
   * The power of ten by which the cost of an hour of these units differs from the usual few
   * thousand dollars. A small charge in dollars is multiplied by it, so that it is small in any
   * market.
   */
  public double dollarScale() {
    double dollars =
        units.stream()
            .mapToDouble(unit -> Math.abs(unit.curve(0).cost(unit.limits().greatestMw())))
            .average()
            .orElse(0);
    return dollars > 0
        ? StrictMath.pow(10, Math.rint(StrictMath.log10(dollars / USUAL_HOUR_DOLLARS)))
        : 1;
  }

  public String owner(int index) {
    return owners.get(index);
  }

  /** These bids with some GENCOs' units replaced. */
  public Bids with(Map<String, List<UnitBid>> newer) {
    Map<String, List<UnitBid>> all = new HashMap<>(byGenco);
    all.putAll(newer);
    return new Bids(all, storesByGenco, limitsByGenco);
  }

  /** These bids with each store's limits changed. */
  public Bids withStoreLimits(Function<StoreBid, StoreLimits> limits) {
    Map<String, List<StoreBid>> all = new HashMap<>();
    storesByGenco.forEach(
        (genco, own) ->
            all.put(
                genco, own.stream().map(store -> store.withLimits(limits.apply(store))).toList()));
    return new Bids(byGenco, all, limitsByGenco);
  }

  /** These bids with each unit's and each store's changed. */
  public Bids map(UnaryOperator<UnitBid> ofUnit, UnaryOperator<StoreBid> ofStore) {
    Map<String, List<UnitBid>> allUnits = new HashMap<>();
    Map<String, List<StoreBid>> allStores = new HashMap<>();
    byGenco.forEach((genco, own) -> allUnits.put(genco, own.stream().map(ofUnit).toList()));
    storesByGenco.forEach((genco, own) -> allStores.put(genco, own.stream().map(ofStore).toList()));
    return new Bids(allUnits, allStores, limitsByGenco);
  }

  /** These plans and ranges, at the prices of other bids for the chosen units and stores. */
  public Bids withPricesOf(Bids others, Predicate<String> chosen) {
    return map(
        unit -> chosen.test(unit.unit()) ? unit.withPricesOf(others.unit(unit.unit())) : unit,
        store ->
            chosen.test(store.unit()) ? store.withPricesOf(others.store(store.unit())) : store);
  }

  public StoreBid store(String id) {
    return stores.get(indexOf(id));
  }

  /** These bids with the whole bids of some GENCOs replaced. */
  public Bids withAnswers(Map<String, Bid> answers) {
    Map<String, List<UnitBid>> allUnits = new HashMap<>(byGenco);
    Map<String, List<StoreBid>> allStores = new HashMap<>(storesByGenco);
    Map<String, List<UseLimit>> allLimits = new HashMap<>(limitsByGenco);
    answers.forEach(
        (genco, bid) -> {
          allUnits.put(genco, bid.units());
          allStores.put(genco, bid.stores());
          allLimits.put(genco, bid.useLimits());
        });
    return new Bids(allUnits, allStores, allLimits);
  }

  /**
   * A pseudo-random number in [0, 1) for breaking ties between units. It differs from hour to hour,
   * so that no unit is always favoured, and is the same in every run.
   */
  public double tieBreaker(int index, int t) {
    return tieBreaker(get(index).unit(), t);
  }

  /** The same for a unit or a store, by its id. */
  public static double tieBreaker(String id, int t) {
    return new SplittableRandom(31L * id.hashCode() + t).nextDouble();
  }
}
