package org.spuc.genco.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.Forecast;
import org.spuc.model.Numbers;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.optimisation.rules.Commitment;
import org.spuc.optimisation.rules.StartsAndStops;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/** A GENCO's price-based unit commitment: the paper's master problem (section 4.1). */
public final class CompanyModel {
  /** The linearisation error while the commitment is chosen, as a share of cost at full output. */
  static final double COMMITMENT_ERROR = 2e-4;

  /** The same once the commitment is fixed, when more pieces cost little. */
  private static final double DISPATCH_ERROR = 1e-5;

  final CompanyRules rules;
  private final Program program;
  private final Company company;
  private final double costError;
  private final List<UnitModel> units = new ArrayList<>();

  private CompanyModel(
      Program program, Company company, IntFunction<Commitment> commitments, double costError) {
    this.program = program;
    this.company = company;
    this.costError = costError;
    for (int i = 0; i < company.units().size(); i++) {
      Unit unit = company.units().get(i);
      units.add(new UnitModel(program, company, unit, commitments.apply(i)));
    }
    rules = new CompanyRules(program, company, units);
  }

  /** Adds the company, with its commitment to be chosen, to a program. */
  public static CompanyModel free(Program program, Company company) {
    return new CompanyModel(
        program,
        company,
        i -> Commitment.free(program, company.units().get(i).limits()),
        COMMITMENT_ERROR);
  }

  /** Adds the company with the commitment of its open units to be chosen, and the rest given. */
  static CompanyModel partlyFree(
      Program program, Company company, List<List<Boolean>> on, IntPredicate open) {
    return new CompanyModel(
        program,
        company,
        i ->
            open.test(i)
                ? Commitment.free(program, company.units().get(i).limits())
                : Commitment.fixed(program, company.units().get(i).limits(), on.get(i)),
        COMMITMENT_ERROR);
  }

  static CompanyModel fixed(Program program, Company company, List<List<Boolean>> on) {
    return new CompanyModel(
        program,
        company,
        i -> Commitment.fixed(program, company.units().get(i).limits(), on.get(i)),
        DISPATCH_ERROR);
  }

  public List<UnitModel> units() {
    return units;
  }

  List<List<Boolean>> commitment(Solution solution) {
    return units.stream().map(unit -> unit.commitment.read(solution)).toList();
  }

  /** The plan at the optimum of an LP. */
  Plan plan(Solution solution) {
    List<Plan.UnitPlan> plans = new ArrayList<>();
    for (UnitModel unit : units) {
      plans.add(
          new Plan.UnitPlan(
              IntStream.range(0, company.hours()).mapToObj(t -> unit.read(solution, t)).toList(),
              Series.generate(
                  company.hours(),
                  t -> Numbers.round(solution.value(unit.range.deliverableOrPreferred(t))))));
    }
    return new Plan(
        plans, rules.shadowPrices(solution), rules.broken(solution, company.dayHours()));
  }

  /** Adds the cost pieces, and returns the profit at the company's own forecast. Call it once. */
  public Expression addProfit() {
    RunningCost running = new RunningCost(program, costError, company.reserveCallProbability());
    Sum profit = new Sum().add(Earnings.contractMargin(company));
    for (UnitModel unit : units) {
      profit.add(-1, StartsAndStops.cost(program, unit.commitment, unit.unit.switching()));
      for (int t = 0; t < company.hours(); t++) {
        Forecast price = company.forecastsAt(unit.unit.bus()).get(t);
        profit
            .add(price.energy(), unit.output.get(t))
            .add(price.spinning(), unit.reserves.spinning(t))
            .add(price.nonSpinning(), unit.reserves.nonSpinning(t))
            .add(-1, running.of(unit, t, price.energy()));
      }
    }
    return profit.build();
  }
}
