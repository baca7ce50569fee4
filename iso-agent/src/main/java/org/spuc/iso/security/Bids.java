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
import java.util.function.IntUnaryOperator;
import org.spuc.model.BidCurve;
import org.spuc.model.UnitBid;
import org.spuc.network.PowerSystem;
import org.spuc.optimisation.dispatch.Band;
import org.spuc.optimisation.dispatch.Parallel;
import org.spuc.optimisation.dispatch.Resource;

/** The bids that stand, unit by unit, in the order of GENCO ids and then unit ids. */
public final class Bids {
  private final NavigableMap<String, List<UnitBid>> byGenco = new TreeMap<>();
  private final List<UnitBid> units = new ArrayList<>();
  private final List<String> owners = new ArrayList<>();
  private final Map<String, UnitBid> byUnit = new HashMap<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  public Bids(Map<String, List<UnitBid>> bids) {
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

  /** The units within their offered ranges and their ramps, at the caller's prices. */
  public List<Resource> resources(PowerSystem system, Curves curves) {
    return Parallel.map(
        size(),
        i -> {
          UnitBid bid = get(i);
          return Resource.unit(
              system.topology().bus(bid.bus()),
              bid.limits(),
              bid.commitment(),
              t -> Band.of(curves.of(i, t), bid.at(t).lowMw(), bid.at(t).highMw()),
              0);
        });
  }

  public String owner(int index) {
    return owners.get(index);
  }

  /** These bids with some GENCOs' replaced. */
  public Bids with(Map<String, List<UnitBid>> newer) {
    Map<String, List<UnitBid>> all = new HashMap<>(byGenco);
    all.putAll(newer);
    return new Bids(all);
  }

  /**
   * A pseudo-random number in [0, 1) for breaking ties between units. It differs from hour to hour,
   * so that no unit is always favoured, and is the same in every run.
   */
  public double lot(int index, int t) {
    return new SplittableRandom(31L * get(index).unit().hashCode() + t).nextDouble();
  }
}
