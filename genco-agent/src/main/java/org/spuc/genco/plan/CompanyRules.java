package org.spuc.genco.plan;

import static org.spuc.model.Numbers.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spuc.model.Company;
import org.spuc.model.Numbers;
import org.spuc.model.Operation;
import org.spuc.model.Position;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.Usage;
import org.spuc.optimisation.solver.Expression;
import org.spuc.optimisation.solver.Program;
import org.spuc.optimisation.solver.Row;
import org.spuc.optimisation.solver.Slack;
import org.spuc.optimisation.solver.Solution;
import org.spuc.optimisation.solver.Sum;

/**
 * The rules that couple a GENCO's units: hourly bounds, and fuel and emission limits for each day.
 * Each further day of the look-ahead has the whole limit again.
 */
final class CompanyRules {
  /** By how much the generation bounds are raised to find what raising them is worth. */
  private static final double NUDGE_MW = 1e-3;

  private record Rule(
      String name, int firstT, Expression amount, double atLeast, double atMost, Row row) {
    double worth(Solution solution) {
      return Numbers.round(-solution.dual(row));
    }
  }

  private final Program program;
  private final Slack breaches;
  private final int hours;
  private final int dayHours;
  private final List<Rule> rules = new ArrayList<>();
  private final Map<Integer, Rule> generation = new TreeMap<>();
  private final Map<Integer, Rule> spinning = new HashMap<>();
  private final Map<Integer, Rule> nonSpinning = new HashMap<>();
  private final Map<Integer, Rule> fuel;
  private final Map<Integer, Rule> emission;

  CompanyRules(Program program, Company company, List<UnitModel> units) {
    this.program = program;
    hours = company.hours();
    dayHours = company.dayHours();
    breaches = new Slack(program);
    breaches.setOpen(false);
    for (int index = 0; index < hours; index++) {
      int t = index;
      Position position = company.positions().get(t);
      String hour = " in hour " + (t + 1);
      double floor = position.floorMw() > 0 ? position.floorMw() : -NO_LIMIT;
      add(
              "generation" + hour,
              t,
              units,
              unit -> unit.output.get(t),
              floor,
              position.maxGenerationMw())
          .ifPresent(rule -> generation.put(t, rule));
      add(
              "spinning reserve" + hour,
              t,
              units,
              unit -> unit.reserves.spinning(t),
              -NO_LIMIT,
              position.maxSpinningMw())
          .ifPresent(rule -> spinning.put(t, rule));
      add(
              "non-spinning reserve" + hour,
              t,
              units,
              unit -> unit.reserves.nonSpinning(t),
              -NO_LIMIT,
              position.maxNonSpinningMw())
          .ifPresent(rule -> nonSpinning.put(t, rule));
    }
    fuel = addDaily("fuel", units, Unit::fuel, company.fuelLimit());
    emission = addDaily("emission", units, Unit::emission, company.emissionLimit());
  }

  /** Adds a limit for each day, and returns the one that each hour's index falls under. */
  private Map<Integer, Rule> addDaily(
      String name, List<UnitModel> units, Function<Unit, Usage> usage, double limit) {
    Map<Integer, Rule> byHour = new HashMap<>();
    for (int index = 0; index < hours; index += dayHours) {
      int firstT = index;
      int endT = Math.min(hours, firstT + dayHours);
      add(
              firstT == 0 ? name : name + " from hour " + (firstT + 1),
              firstT,
              units,
              unit -> use(unit, usage.apply(unit.unit), firstT, endT),
              -NO_LIMIT,
              limit)
          .ifPresent(rule -> IntStream.range(firstT, endT).forEach(t -> byHour.put(t, rule)));
    }
    return byHour;
  }

  /** Whether any of the company's rules has a bound. */
  static boolean couple(Company company) {
    return company.fuelLimit() < NO_LIMIT
        || company.emissionLimit() < NO_LIMIT
        || company.positions().stream()
            .anyMatch(
                hour ->
                    hour.floorMw() > 0
                        || hour.maxGenerationMw() < NO_LIMIT
                        || hour.maxSpinningMw() < NO_LIMIT
                        || hour.maxNonSpinningMw() < NO_LIMIT);
  }

  /** Whether a plan breaks a rule, or lies on a floor, which then has a shadow price. */
  static boolean bind(Company company, Plan plan) {
    if (!couple(company)) {
      return false;
    }
    for (int t = 0; t < company.hours(); t++) {
      Position hour = company.positions().get(t);
      double mw = plan.total(t, Operation::preferredMw);
      if ((hour.floorMw() > 0 && mw < hour.floorMw() + NUDGE_MW)
          || mw > hour.maxGenerationMw()
          || plan.total(t, Operation::spinningMw) > hour.maxSpinningMw()
          || plan.total(t, Operation::nonSpinningMw) > hour.maxNonSpinningMw()) {
        return true;
      }
    }
    return passes(company, plan, Unit::fuel, company.fuelLimit())
        || passes(company, plan, Unit::emission, company.emissionLimit());
  }

  private static boolean passes(
      Company company, Plan plan, Function<Unit, Usage> usage, double limit) {
    for (int firstT = 0; firstT < company.hours(); firstT += company.dayHours()) {
      int endT = Math.min(company.hours(), firstT + company.dayHours());
      double used = 0;
      for (int i = 0; i < company.units().size(); i++) {
        Unit unit = company.units().get(i);
        used +=
            Earnings.use(
                unit, usage.apply(unit), plan.units().get(i).hours().subList(0, endT), firstT);
      }
      if (used > limit) {
        return true;
      }
    }
    return false;
  }

  private Optional<Rule> add(
      String name,
      int firstT,
      List<UnitModel> units,
      Function<UnitModel, Expression> part,
      double atLeast,
      double atMost) {
    if (atLeast == -NO_LIMIT && atMost == NO_LIMIT) {
      return Optional.empty();
    }
    Sum sum = new Sum();
    units.forEach(unit -> sum.add(part.apply(unit)));
    Expression amount = sum.build();
    Row row = program.row(amount.plus(breaches.add()).minus(breaches.add()), atLeast, atMost);
    Rule rule = new Rule(name, firstT, amount, atLeast, atMost, row);
    rules.add(rule);
    return Optional.of(rule);
  }

  private static Expression use(UnitModel unit, Usage usage, int firstT, int endT) {
    Sum sum = new Sum();
    for (int t = firstT; t < endT; t++) {
      sum.add(usage.perHour(), unit.commitment.on(t))
          .add(usage.perMwh(), unit.output.get(t))
          .add(usage.perStart(), unit.commitment.start(t));
    }
    return sum.build();
  }

  /** Closed, unless a direction, a diagnosis or a day without a plan opens it. */
  Slack breaches() {
    return breaches;
  }

  /** The rules of the first hours that a solution breaks, in words. */
  List<String> broken(Solution solution, int firstHours) {
    List<String> broken = new ArrayList<>();
    for (Rule rule : rules) {
      if (rule.firstT() >= firstHours) {
        continue;
      }
      double amount = solution.value(rule.amount());
      if (amount > rule.atMost() + Numbers.TOLERANCE_MW) {
        broken.add(
            rule.name()
                + " is "
                + Numbers.text(amount)
                + ", above the limit of "
                + Numbers.text(rule.atMost()));
      } else if (amount < rule.atLeast() - Numbers.TOLERANCE_MW) {
        broken.add(
            rule.name()
                + " is "
                + Numbers.text(amount)
                + ", below the "
                + Numbers.text(rule.atLeast())
                + " that min_generation_mw, or contract_mw less max_purchase_mw, requires");
      }
    }
    return broken;
  }

  /**
   * What the rules cost at the optimum of an LP. At a kink a dual may be the slope on either side,
   * and mu is the one for raising the bound, so the LP is solved again with those bounds nudged up.
   */
  ShadowPrices shadowPrices(Solution optimum) {
    generation
        .values()
        .forEach(rule -> rule.row().setBounds(rule.atLeast() + NUDGE_MW, rule.atMost() + NUDGE_MW));
    Solution solution = generation.isEmpty() ? optimum : program.solveLp().orElse(optimum);
    Function<Map<Integer, Rule>, Series> worth =
        byHour ->
            Series.generate(
                hours,
                t ->
                    Optional.ofNullable(byHour.get(t))
                        .map(rule -> rule.worth(solution))
                        .orElse(0.0));
    return new ShadowPrices(
        worth.apply(generation),
        worth.apply(spinning),
        worth.apply(nonSpinning),
        worth.apply(fuel),
        worth.apply(emission));
  }
}
