package org.spuc.genco.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Series;

/**
 * What a GENCO means to do.
 *
 * @param units in the order of the company's units
 * @param brokenRules the company rules that it had no way to keep, before the look-ahead
 */
public record Plan(List<UnitPlan> units, ShadowPrices shadowPrices, List<String> brokenRules) {
  /** One unit's hours, and the output within its ranges that came nearest to the cuts. */
  public record UnitPlan(List<Operation> hours, Series deliverableMw) {}

  /**
   * Joins plans that were made for each unit alone. It is empty if a unit has none, or if a company
   * rule binds them.
   */
  static Optional<Plan> ofLoneUnits(Company company, List<Optional<UnitPlan>> units) {
    if (units.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    Series zeros = Series.of(new double[company.hours()]);
    Plan plan =
        new Plan(
            units.stream().map(Optional::orElseThrow).toList(),
            new ShadowPrices(zeros, zeros, zeros, zeros, zeros),
            List.of());
    return CompanyRules.bind(company, plan) ? Optional.empty() : Optional.of(plan);
  }

  /** A quantity summed over the units at index {@code t}. */
  public double total(int t, ToDoubleFunction<Operation> quantity) {
    return Numbers.round(
        units.stream().mapToDouble(unit -> quantity.applyAsDouble(unit.hours().get(t))).sum());
  }
}
