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
import org.spuc.model.UnitBid;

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
