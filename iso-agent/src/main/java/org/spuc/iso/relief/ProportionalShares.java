package org.spuc.iso.relief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spuc.iso.compatibility.CutCauses;
import org.spuc.iso.security.BendersCut;
import org.spuc.iso.security.Bids;
import org.spuc.model.Availability;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.OperatingLimits;

/** Shares a Benders cut among the GENCOs by Eq. 19. The shares add up to the whole cut. */
public final class ProportionalShares {
  private static final double NOTHING = 1e-9;

  private ProportionalShares() {}

  /** Each GENCO that has a term gets its own terms, with its part of the violation to remove. */
  public static NavigableMap<String, Cut> share(BendersCut cut, String id, Bids bids) {
    NavigableMap<String, List<Cut.Term>> terms = new TreeMap<>();
    cut.terms()
        .forEach(
            term ->
                terms
                    .computeIfAbsent(
                        bids.owner(bids.indexOf(term.unit())), genco -> new ArrayList<>())
                    .add(term));
    List<List<Cut.Term>> own = List.copyOf(terms.values());
    double[] values =
        own.stream()
            .mapToDouble(list -> new Cut(id, cut.origin(), list, 0, 0).valueAt(bids.byUnit()))
            .toArray();
    double[] weights = Arrays.stream(values).map(Math::abs).toArray();
    boolean mixedSigns =
        Arrays.stream(values).anyMatch(value -> value > NOTHING)
            && Arrays.stream(values).anyMatch(value -> value < -NOTHING);
    if (mixedSigns || Arrays.stream(weights).sum() <= NOTHING) {
      // Eq. 19 would divide by zero, or hand one GENCO more than the whole and another less than
      // nothing.
      Arrays.setAll(weights, i -> Math.max(0, values[i] - lowest(own.get(i), bids)));
    }
    if (Arrays.stream(weights).sum() <= NOTHING) {
      Arrays.fill(weights, 1);
    }
    double total = Arrays.stream(weights).sum();
    NavigableMap<String, Cut> shares = new TreeMap<>();
    for (String genco : terms.keySet()) {
      int i = shares.size();
      shares.put(
          genco,
          new Cut(
              id,
              CutCauses.readable(cut.origin(), bids.unit(own.get(i).get(0).unit())),
              own.get(i),
              -Numbers.NO_LIMIT,
              Numbers.roundCoefficient(values[i] - cut.violationMw() * weights[i] / total)));
    }
    return shares;
  }

  /** The least that the terms could add up to, each unit-hour taken alone. */
  private static double lowest(List<Cut.Term> terms, Bids bids) {
    record UnitHour(String unit, int t) {}
    Map<UnitHour, Double> whenOn = new LinkedHashMap<>();
    for (Cut.Term term : terms) {
      Availability hour = bids.unit(term.unit()).limits().at(term.hour() - 1);
      double best =
          term.quantity() == Cut.Quantity.ON
              ? 1
              : term.coefficient() > 0 ? hour.minMw() : hour.maxMw();
      whenOn.merge(
          new UnitHour(term.unit(), term.hour() - 1), term.coefficient() * best, Double::sum);
    }
    double lowest = 0;
    for (Map.Entry<UnitHour, Double> entry : whenOn.entrySet()) {
      OperatingLimits limits = bids.unit(entry.getKey().unit()).limits();
      int t = entry.getKey().t();
      lowest +=
          limits.forcedOff(t)
              ? 0
              : limits.forcedOn(t) ? entry.getValue() : Math.min(0, entry.getValue());
    }
    return lowest;
  }
}
