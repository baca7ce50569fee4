package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.optimisation.solver.Effort;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.LazyRows;
import org.spuc.optimisation.solver.MipSearch;
import org.spuc.optimisation.solver.Priorities;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.SolverException;
import org.spuc.optimisation.solver.Sum;

/**
 * Plans units together with a solver. A MILP chooses the commitment; an LP with that commitment and
 * finer costs then sets the outputs and gives the shadow prices.
 */
final class CompanyProgram {
  /**
   * A rebid is not proven optimal: with cuts the proof is slow, and the ISO may ask again anyway.
   */
  static final Effort REBID = new Effort(Effort.Aim.GOOD, 1e-3, 0.01, 200);

  /** Dollars for each stop, so that a unit with nothing to gain by stopping stays on. */
  static final double INERTIA = 1e-3;

  private static final Effort FIRST_BID = new Effort(Effort.Aim.PROVEN, 2e-4, 0.01, 20_000);

  /** What gives way last when the company's rules and the cuts cannot both be met. */
  enum Rank {
    RULES_FIRST,
    CUTS_FIRST
  }

  private CompanyProgram() {}

  /**
   * The commitment that misses the cuts least and, among those, earns most. An outage, withholding
   * or the day before can leave no way to keep the company's rules, and it then breaks those least.
   *
   * @param starts commitments from which the search may start, by unit
   */
  static List<List<Boolean>> commit(
      Company company, List<Cut> cuts, Map<String, List<Boolean>> starts) {
    return commit(company, cuts, starts, model -> List.of())
        .or(() -> commit(company, cuts, starts, model -> List.of(model.rules.breaches())))
        .orElseThrow(() -> noPlan(company));
  }

  private static Optional<List<List<Boolean>>> commit(
      Company company,
      List<Cut> cuts,
      Map<String, List<Boolean>> starts,
      Function<CompanyModel, List<Slack>> elasticRules) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.free(program, company);
      Slack misses = CutRows.addWithDeliveries(program, model.units(), cuts);
      MipSearch search = new MipSearch(program, LazyRows.NONE, cuts.isEmpty() ? FIRST_BID : REBID);
      for (UnitModel unit : model.units()) {
        List<Boolean> start = starts.get(unit.unit.id());
        if (start != null) {
          unit.commitment.suggest(search, start);
        }
      }
      List<Slack> elastic = new ArrayList<>(elasticRules.apply(model));
      elastic.add(misses);
      return new Priorities(program, search::solve)
          .minimise(elastic, List.of(addLoss(model)))
          .map(model::commitment);
    }
  }

  /**
   * The best commitment that meets the cuts and differs from a given one only in the open units;
   * empty if none is found.
   */
  static Optional<List<List<Boolean>>> recommit(
      Company company, List<Cut> cuts, List<List<Boolean>> on, IntPredicate open) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.partlyFree(program, company, on, open);
      CutRows.addWithDeliveries(program, model.units(), cuts).setOpen(false);
      MipSearch search = new MipSearch(program, LazyRows.NONE, REBID);
      for (int i = 0; i < on.size(); i++) {
        model.units().get(i).commitment.suggest(search, on.get(i));
      }
      program.minimise(addLoss(model));
      return search.solve().map(model::commitment);
    }
  }

  private static Expression addLoss(CompanyModel model) {
    Sum loss = new Sum().add(-1, model.addProfit());
    for (UnitModel unit : model.units()) {
      for (int t = 0; t < unit.commitment.hours(); t++) {
        loss.add(INERTIA, unit.commitment.stop(t));
      }
    }
    return loss.build();
  }

  /**
   * The plan with this commitment that comes nearest to the rules and cuts, and then earns most.
   */
  static Plan dispatch(Company company, List<List<Boolean>> on, List<Cut> cuts, Rank rank) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.fixed(program, company, on);
      Slack misses = CutRows.add(program, model.units(), cuts);
      // Even its own rules stay elastic, because the MILP meets them to a looser tolerance.
      Slack breaches = model.rules.breaches();
      return new Priorities(program, program::solveLp)
          .minimise(
              rank == Rank.CUTS_FIRST ? List.of(misses, breaches) : List.of(breaches, misses),
              List.of(model.addProfit().times(-1)))
          .map(model::plan)
          .orElseThrow(() -> noPlan(company));
    }
  }

  /** The best plan with this commitment that keeps the rules and the cuts; empty if none does. */
  static Optional<Plan> dispatchWithin(Company company, List<List<Boolean>> on, List<Cut> cuts) {
    try (Program program = new Program()) {
      CompanyModel model = CompanyModel.fixed(program, company, on);
      CutRows.add(program, model.units(), cuts).setOpen(false);
      program.minimise(model.addProfit().times(-1));
      return program.solveLp().map(model::plan);
    }
  }

  private static SolverException noPlan(Company company) {
    return new SolverException(
        "GENCO " + company.id() + " found no plan that keeps its units' limits");
  }
}
