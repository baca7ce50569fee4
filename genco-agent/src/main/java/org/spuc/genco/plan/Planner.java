package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Operation;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;

/**
 * Finds a GENCO's most profitable plan. Units are planned one by one wherever nothing couples them,
 * a rebid starts from the schedule that came with its cuts, and {@link CompanyProgram} does the
 * rest.
 */
public final class Planner {
  private Planner() {}

  /**
   * The plan that misses the cuts least and, among those, earns most. Its commitment is chosen as
   * if it had to deliver what the cuts count on, at the forecast price.
   */
  public static Plan underCuts(Company company, List<Cut> cuts, List<UnitTarget> suggestion) {
    if (cuts.isEmpty() || company.units().isEmpty()) {
      return withoutCuts(company);
    }
    Map<String, UnitTarget> byUnit = byUnit(suggestion);
    Map<String, List<Boolean>> starts = new HashMap<>();
    byUnit.forEach((unit, target) -> starts.put(unit, target.on()));
    return Suggestion.of(company, cuts, byUnit)
        .flatMap(sound -> new Rebid(company, sound).plan())
        .orElseGet(() -> together(company, cuts, starts));
  }

  private static Plan withoutCuts(Company company) {
    boolean coupled = CompanyRules.couple(company);
    List<Optional<Plan.UnitPlan>> alone = new ArrayList<>();
    Map<String, List<Boolean>> starts = new HashMap<>();
    for (Unit unit : company.units()) {
      LoneUnit lone = new LoneUnit(company, unit);
      if (!lone.needsSolver()) {
        Plan.UnitPlan best = lone.best();
        alone.add(Optional.of(best));
        starts.put(unit.id(), best.hours().stream().map(Operation::on).toList());
      } else if (coupled) {
        alone.add(Optional.empty());
      } else {
        Plan own = together(company.withUnits(List.of(unit)), List.of(), Map.of());
        alone.add(Optional.of(own.units().get(0)));
      }
    }
    return Plan.ofLoneUnits(company, alone).orElseGet(() -> together(company, List.of(), starts));
  }

  private static Plan together(Company company, List<Cut> cuts, Map<String, List<Boolean>> starts) {
    return CompanyProgram.dispatch(
        company,
        CompanyProgram.commit(company, cuts, starts),
        cuts,
        CompanyProgram.Rank.RULES_FIRST);
  }

  /**
   * The best plan that obeys an order for each unit. The orders outrank the company's own rules.
   */
  public static Plan underOrders(Company company, List<UnitTarget> orders) {
    Map<String, UnitTarget> byUnit = byUnit(orders);
    List<UnitTarget> inOrder =
        company.units().stream().map(unit -> requireNonNull(byUnit.get(unit.id()))).toList();
    return Plan.ofLoneUnits(company, LoneUnit.offering(company, inOrder))
        .orElseGet(() -> reaching(company, byUnit));
  }

  private static Plan reaching(Company company, Map<String, UnitTarget> byUnit) {
    List<List<Boolean>> on = new ArrayList<>();
    List<Cut> cuts = new ArrayList<>();
    for (Unit unit : company.units()) {
      UnitTarget order = requireNonNull(byUnit.get(unit.id()));
      on.add(order.on());
      for (int t = 0; t < company.hours(); t++) {
        if (order.on().get(t)) {
          cuts.add(bound(unit, t, Cut.Quantity.LOW, -NO_LIMIT, order.outputMw().get(t)));
          cuts.add(bound(unit, t, Cut.Quantity.HIGH, order.outputMw().get(t), NO_LIMIT));
        }
      }
    }
    return CompanyProgram.dispatch(company, on, cuts, CompanyProgram.Rank.CUTS_FIRST);
  }

  private static Cut bound(Unit unit, int t, Cut.Quantity quantity, double atLeast, double atMost) {
    Cut.Origin origin = new Cut.Origin(Cut.Cause.BALANCE, t + 1, t + 1, null, null);
    return new Cut(
        "", origin, List.of(new Cut.Term(unit.id(), t + 1, quantity, 1)), atLeast, atMost);
  }

  private static Map<String, UnitTarget> byUnit(List<UnitTarget> targets) {
    return targets.stream()
        .collect(Collectors.toMap(UnitTarget::unit, target -> target, (first, second) -> first));
  }
}
