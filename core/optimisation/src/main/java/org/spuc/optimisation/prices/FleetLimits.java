package org.spuc.optimisation.prices;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spuc.model.BidCurve;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.model.Usage;
import org.spuc.model.UseLimit;
import org.spuc.optimisation.resources.UseCap;

/**
 * The limits on use over a list of units. A search puts a price on each, and charges it to the
 * units that count towards the limit. Prices are in dollars for each unit of fuel or emission.
 */
public final class FleetLimits {
  public static final FleetLimits NONE = new FleetLimits(List.of(), List.of());

  /** What one unit counts towards the limit at a position. */
  record Term(int limit, Usage usage) {}

  private final List<UseLimit> limits;
  private final List<PricedUnit> units;
  private final Map<Integer, List<Term>> termsByUnit = new HashMap<>();
  private final List<NavigableMap<Integer, Usage>> usersByLimit = new ArrayList<>();

  public FleetLimits(List<UseLimit> limits, List<PricedUnit> units) {
    this.limits = limits;
    this.units = units;
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < units.size() && !limits.isEmpty(); i++) {
      positions.put(units.get(i).id(), i);
    }
    for (int k = 0; k < limits.size(); k++) {
      usersByLimit.add(new TreeMap<>());
      for (UseLimit.Rate rate : limits.get(k).rates()) {
        int unit = requireNonNull(positions.get(rate.unit()));
        usersByLimit.get(k).put(unit, rate.usage());
        termsByUnit.computeIfAbsent(unit, key -> new ArrayList<>()).add(new Term(k, rate.usage()));
      }
    }
  }

  public int size() {
    return limits.size();
  }

  UseLimit get(int limit) {
    return limits.get(limit);
  }

  List<Term> terms(int unit) {
    return termsByUnit.getOrDefault(unit, List.of());
  }

  public boolean counts(int unit) {
    return termsByUnit.containsKey(unit);
  }

  Set<Integer> users(int limit) {
    return usersByLimit.get(limit).keySet();
  }

  /** The use that weighs as one MWh: the most that a unit's first hour at full output takes. */
  double perMwh(int limit) {
    double most = 0;
    for (Map.Entry<Integer, Usage> user : usersByLimit.get(limit).entrySet()) {
      Usage usage = user.getValue();
      double sizeMw = units.get(user.getKey()).limits().greatestMw();
      most =
          Math.max(
              most,
              usage.perMwh() + (sizeMw > 0 ? (usage.perHour() + usage.perStart()) / sizeMw : 0));
    }
    return most > 0 ? most : 1;
  }

  /** The worth of all that the limits allow. */
  double worth(Series prices) {
    return Series.generate(size(), k -> prices.get(k) * limits.get(k).most()).sum();
  }

  /** The dollars that a unit pays in each hour; empty if it pays none. */
  List<Usage> charges(int unit, Series prices) {
    List<Term> terms = terms(unit);
    if (terms.isEmpty() || terms.stream().allMatch(term -> prices.get(term.limit()) == 0)) {
      return List.of();
    }
    List<Usage> charges = new ArrayList<>(Collections.nCopies(units.get(unit).hours(), Usage.NONE));
    for (Term term : terms) {
      double price = prices.get(term.limit());
      for (int t = get(term.limit()).firstHour() - 1; t < get(term.limit()).lastHour(); t++) {
        Usage before = charges.get(t);
        charges.set(
            t,
            new Usage(
                before.perHour() + price * term.usage().perHour(),
                before.perMwh() + price * term.usage().perMwh(),
                before.perStart() + price * term.usage().perStart()));
      }
    }
    return charges;
  }

  /**
   * The unit at a position, with its charges in its costs. A start costs the same in every hour, so
   * it bears the least of their charges, which keeps a bound valid.
   */
  public PriceTaker charged(PriceTaker taker, int unit, Series prices) {
    List<Usage> charges = charges(unit, prices);
    if (charges.isEmpty()) {
      return taker;
    }
    PricedUnit own = taker.unit();
    List<BidCurve> curves = new ArrayList<>();
    for (int t = 0; t < own.hours(); t++) {
      BidCurve curve = own.curves().get(t);
      Usage charge = charges.get(t);
      curves.add(
          new BidCurve(
              curve.noLoad() + charge.perHour(),
              curve.outputsMw(),
              Series.generate(curve.size(), i -> curve.prices().get(i) + charge.perMwh())));
    }
    double perStart = charges.stream().mapToDouble(Usage::perStart).min().orElseThrow();
    SwitchingCosts switching =
        new SwitchingCosts(
            own.switching().startup().stream()
                .map(step -> new StartupCost(step.hoursOff(), step.cost() + perStart))
                .toList(),
            own.switching().shutdown());
    return taker.withCosts(
        new PricedUnit(
            own.id(), own.bus(), own.limits(), switching, curves, own.runCharges(), own.reserve()));
  }

  /** What the limits leave for the MWh of a commitment, given by unit and hour. */
  public List<UseCap> caps(List<List<Boolean>> on) {
    return IntStream.range(0, size()).mapToObj(k -> cap(k, on)).toList();
  }

  private UseCap cap(int index, List<List<Boolean>> on) {
    UseLimit limit = limits.get(index);
    NavigableMap<Integer, Double> rates = new TreeMap<>();
    double room = limit.most();
    for (Map.Entry<Integer, Usage> user : usersByLimit.get(index).entrySet()) {
      Usage usage = user.getValue();
      List<Boolean> own = on.get(user.getKey());
      if (usage.perMwh() > 0) {
        rates.put(user.getKey(), usage.perMwh());
      }
      for (int t = limit.firstHour() - 1; t < limit.lastHour(); t++) {
        boolean wasOn = t == 0 ? units.get(user.getKey()).limits().initiallyOn() : own.get(t - 1);
        room -= own.get(t) ? usage.perHour() + (wasOn ? 0 : usage.perStart()) : 0;
      }
    }
    return new UseCap(limit.firstHour() - 1, limit.lastHour(), rates, room);
  }
}
