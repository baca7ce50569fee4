package org.spuc.genco;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.spuc.model.Company;
import org.spuc.model.Numbers;

/**
 * A unit or a store, as far as the two are alike. Its capacity is its greatest output of the day.
 */
record Holding(String id, String bus, double capacityMw) {
  /** A company's units, and then its stores. */
  static List<Holding> of(Company company) {
    return Stream.concat(
            company.units().stream()
                .map(unit -> new Holding(unit.id(), unit.bus(), unit.limits().greatestMw())),
            company.stores().stream()
                .map(store -> new Holding(store.id(), store.bus(), store.limits().dischargeMw())))
        .toList();
  }

  /** The mean over a company's holdings by capacity. If none has any, they count alike. */
  static double mean(Company company, ToDoubleFunction<Holding> value) {
    List<Holding> all = of(company);
    double capacityMw = all.stream().mapToDouble(Holding::capacityMw).sum();
    return Numbers.round(
        capacityMw > 0
            ? all.stream().mapToDouble(one -> one.capacityMw() * value.applyAsDouble(one)).sum()
                / capacityMw
            : all.stream().mapToDouble(value).average().orElse(0));
  }
}
