package org.spuc.genco.plan;

import static java.util.Objects.requireNonNull;
import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitTarget;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Priorities;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;

/**
 * Finds a GENCO's most profitable plan. A MILP chooses the commitment; an LP with that commitment
 * and finer costs then sets the outputs and gives the shadow prices.
 */
public final class Planner {
  private static final Effort FIRST_BID = new Effort(Effort.Aim.PROVEN, 2e-4, 0.01, 20_000);

  /**
   * A rebid is not proven optimal: with cuts the proof is slow, and the ISO may ask again anyway.
   */
  private static final Effort REBID = new Effort(Effort.Aim.GOOD, 1e-3, 0.01, 200);

  /** Dollars for each stop, so that a unit with nothing to gain by stopping stays on. */
  private static final double INERTIA = 1e-3;

  private enum Rank {
    RULES_FIRST,
    CUTS_FIRST
  }

  private Planner() {}

  /**
   * The plan that misses the cuts least and, among those, earns most. Its commitment is chosen as
   * if it had to deliver what the cuts count on, at the forecast price.
   */
  public static Plan underCuts(Company company, List<Cut> cuts, List<UnitTarget> suggestion) {
    List<List<Boolean>> on = new ArrayList<>();
    if (cuts.isEmpty() && !CompanyRules.couple(company)) {
      company
          .units()
          .forEach(unit -> on.addAll(commit(company.withUnits(List.of(unit)), cuts, List.of())));
    } else {
      on.addAll(commit(company, cuts, suggestion));
    }
    return dispatch(company, on, cuts, Rank.RULES_FIRST);
  }

  /**
   * The best plan that obeys an order for each unit. The orders outrank the company's own rules.
   */
  public static Plan underOrders(Company company, List<UnitTarget> orders) {
    Map<String, UnitTarget> byUnit = byUnit(orders);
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
    return dispatch(company, on, cuts, Rank.CUTS_FIRST);
  }

  private static Cut bound(Unit unit, int t, Cut.Quantity quantity, double atLeast, double atMost) {
    Cut.Origin origin = new Cut.Origin(Cut.Cause.BALANCE, t + 1, t + 1, null, null);
    return new Cut(
        "", origin, List.of(new Cut.Term(unit.id(), t + 1, quantity, 1)), atLeast, atMost);
  }

  private static List<List<Boolean>> commit(
      Company company, List<Cut> cuts, List<UnitTarget> suggestion) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.free(program, company);
      Slack misses = CutRows.addWithDeliveries(program, model.units(), cuts);
      MipSearch search = new MipSearch(program, LazyRows.NONE, cuts.isEmpty() ? FIRST_BID : REBID);
      Map<String, UnitTarget> suggested = byUnit(suggestion);
      for (UnitModel unit : model.units()) {
        UnitTarget target = suggested.get(unit.unit.id());
        if (target != null) {
          unit.commitment.suggest(search, target.on());
        }
      }
      Sum loss = new Sum().add(-1, model.addProfit());
      for (UnitModel unit : model.units()) {
        IntStream.range(0, company.hours())
            .forEach(t -> loss.add(INERTIA, unit.commitment.stop(t)));
      }
      Solution solution =
          new Priorities(program, search::solve)
              .minimise(List.of(misses), List.of(loss.build()))
              .orElseThrow(() -> noPlan(company));
      return model.units().stream().map(unit -> unit.commitment.read(solution)).toList();
    }
  }

  private static Plan dispatch(Company company, List<List<Boolean>> on, List<Cut> cuts, Rank rank) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.fixed(program, company, on);
      Slack misses = CutRows.add(program, model.units(), cuts);
      // Even its own rules stay elastic, because the MILP meets them to a looser tolerance.
      Slack breaches = model.rules.breaches();
      Solution solution =
          new Priorities(program, program::solveLp)
              .minimise(
                  rank == Rank.CUTS_FIRST ? List.of(misses, breaches) : List.of(breaches, misses),
                  List.of(model.addProfit().times(-1)))
              .orElseThrow(() -> noPlan(company));
      List<Plan.UnitPlan> units = new ArrayList<>();
      for (UnitModel unit : model.units()) {
        units.add(
            new Plan.UnitPlan(
                IntStream.range(0, company.hours()).mapToObj(t -> unit.read(solution, t)).toList(),
                Series.generate(
                    company.hours(),
                    t -> Numbers.round(solution.value(unit.range.deliverableOrPreferred(t))))));
      }
      return new Plan(units, model.rules.shadowPrices(solution), model.rules.broken(solution));
    }
  }

  private static Map<String, UnitTarget> byUnit(List<UnitTarget> targets) {
    return targets.stream()
        .collect(Collectors.toMap(UnitTarget::unit, target -> target, (first, second) -> first));
  }

  private static SolverException noPlan(Company company) {
    return new SolverException("GENCO " + company.id() + " found no plan that keeps its own rules");
  }
}
