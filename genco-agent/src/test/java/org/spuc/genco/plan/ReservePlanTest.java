package org.spuc.genco.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Operation;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** A unit's plan for a reserve market, which needs no solver, against the MILP. */
class ReservePlanTest {
  private static final int HOURS = 5;

  @Property(tries = 80, seed = "13")
  void theDynamicProgramEarnsWhatTheMilpDoes(@ForAll long seed) {
    Dice dice = new Dice(seed);
    Company company =
        randomCompany(dice, randomUnit(dice).ramps(dice.limit(2, 10, 60), dice.limit(2, 10, 60)));
    Plan solved =
        CompanyProgram.dispatch(
            company,
            CompanyProgram.commit(company, List.of(), Map.of()),
            List.of(),
            CompanyProgram.Rank.RULES_FIRST);
    double milp = Earnings.profit(company, solved);

    Plan plan = Planner.underCuts(company, List.of(), List.of());

    // The MILP has a gap and cuts curves into pieces, so it may fall a little short.
    assertThat(Earnings.profit(company, plan))
        .isBetween(milp - 0.01, milp + 0.5 + 2e-4 * Math.abs(milp));
    Unit unit = company.units().get(0);
    for (Operation hour : plan.units().get(0).hours()) {
      assertThat(hour.spinningMw()).isBetween(0.0, hour.on() ? unit.spinningMaxMw() : 0);
      assertThat(hour.nonSpinningMw()).isBetween(0.0, unit.nonSpinningMaxMw());
      assertThat(hour.preferredMw() + hour.reserveMw()).isLessThanOrEqualTo(100 + 1e-9);
    }
  }

  @Property(tries = 80, seed = "14")
  void withoutRampsARebidValuesCommitmentsAsThePlanDoes(@ForAll long seed) {
    Dice dice = new Dice(seed);
    Company company = randomCompany(dice, randomUnit(dice));
    UnitOptions options = new UnitOptions(company, company.units().get(0));
    UnitOptions.Charges free = (t, state) -> 0;

    Plan.UnitPlan plan = Planner.underCuts(company, List.of(), List.of()).units().get(0);

    assertThat(options.worth(plan.hours().stream().map(Operation::on).toList(), free))
        .isCloseTo(options.worth(options.best(free), free), within(0.01));
  }

  private static UnitBuilder randomUnit(Dice dice) {
    int slope = dice.between(10, 25);
    CostCurve cost =
        dice.oneIn(2)
            ? new CostCurve.Quadratic(dice.between(0, 600), slope, dice.between(0, 20) / 100.0)
            : new CostCurve.Piecewise(
                Series.of(0, 60, 100),
                Series.of(300, 300 + 60 * slope, 300 + 100 * slope + dice.between(0, 900)));
    return unit("U", "1")
        .output(dice.oneIn(10) ? 100 : dice.between(0, 50), 100)
        .cost(cost)
        .startupCost(dice.between(0, 400))
        .minimumTimes(dice.between(1, 3), dice.between(1, 3))
        .initialH(dice.oneIn(2) ? 2 : -2)
        .reserves(
            dice.oneIn(5) ? 0 : dice.between(1, 70), dice.oneIn(5) ? 0 : dice.between(1, 120));
  }

  private static Company randomCompany(Dice dice, UnitBuilder unit) {
    return company("G", dice.series(HOURS, -5, 50))
        .inReserveMarket()
        .spinningPrices(dice.series(HOURS, 0, 20))
        .nonSpinningPrices(dice.series(HOURS, 0, 12))
        .reserveCallProbability(dice.oneIn(3) ? 0 : dice.between(1, 4) / 4.0)
        .owning(unit)
        .build();
  }
}
