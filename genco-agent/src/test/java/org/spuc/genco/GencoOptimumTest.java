package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.spuc.genco.plan.Feasibility;
import org.spuc.model.Availability;
import org.spuc.model.Company;
import org.spuc.model.CostCurve;
import org.spuc.model.Series;
import org.spuc.model.StartupCost;
import org.spuc.model.SwitchingCosts;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** The GENCO's plan against enumeration. With whole-number data, some optimum is in whole MW. */
class GencoOptimumTest {
  private static final int HOURS = 4;

  @Property(tries = 150, seed = "2")
  void oneUnitWithEveryRuleEarnsWhatBruteForceFinds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    UnitBuilder unit =
        randomUnit(dice, "U", 6)
            .ramps(dice.limit(2, 1, 4), dice.limit(2, 1, 4))
            .startAndStopLimits(dice.limit(2, 1, 4), dice.limit(2, 1, 4))
            .reserves(dice.between(0, 2), dice.between(0, 2));

    assertOptimal(randomCompany(dice).owning(unit).build());
  }

  @Property(tries = 150, seed = "13")
  void oneUnitInAReserveMarketEarnsWhatBruteForceFinds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    UnitBuilder unit =
        randomUnit(dice, "U", 6)
            .ramps(dice.limit(2, 1, 4), dice.limit(2, 1, 4))
            .startAndStopLimits(dice.limit(2, 1, 4), dice.limit(2, 1, 4))
            .reserves(dice.between(0, 2), dice.between(0, 2));

    assertOptimal(randomCompany(dice).inReserveMarket().owning(unit).build());
  }

  @Property(tries = 150, seed = "4")
  void oneUnitThatSellsNoReserveEarnsWhatBruteForceFinds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    UnitBuilder unit =
        randomUnit(dice, "U", 6)
            .ramps(dice.limit(2, 1, 4), dice.limit(2, 1, 4))
            .startAndStopLimits(dice.limit(2, 1, 4), dice.limit(2, 1, 4));

    assertOptimal(randomCompany(dice).owning(unit).build());
  }

  @Test
  void aUnitWithNothingToGainByStoppingStaysOn() {
    Company company =
        company("G", 30, 5, 30, 5).owning(unit("U", "1").output(0, 10).costPerMwh(20)).build();

    assertThat(new GencoAgent(company).firstAnswer().bid().units().get(0).commitment())
        .containsExactly(true, true, true, true);
  }

  @Property(tries = 60, seed = "3")
  void twoUnitsUnderCompanyBoundsEarnWhatBruteForceFinds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    CompanyBuilder company =
        randomCompany(dice).owning(randomUnit(dice, "U", 3), randomUnit(dice, "V", 3));
    for (int hour = 1; hour <= HOURS; hour++) {
      company
          .contract(hour, dice.between(0, 3), 20, dice.between(1, 3))
          .maxGeneration(hour, dice.between(3, 5));
    }

    assertOptimal(company.build());
  }

  private static void assertOptimal(Company company) {
    double best = EnumeratedProfit.of(company);
    boolean feasible =
        Feasibility.unitFaults(company).isEmpty() && Feasibility.companyFaults(company).isEmpty();

    assertThat(feasible).isEqualTo(best > Double.NEGATIVE_INFINITY);
    Statistics.label("feasible")
        .collect(feasible)
        .coverage(cases -> cases.check(true).percentage(share -> share >= 25));
    if (feasible) {
      assertThat(new GencoAgent(company).firstAnswer().report().profit())
          .isCloseTo(best, within(0.011 + 2e-4 * Math.abs(best)));
    }
  }

  private static UnitBuilder randomUnit(Dice dice, String id, int maxMw) {
    int minMw = dice.between(0, 2);
    UnitBuilder unit = unit(id, "1").minimumTimes(dice.between(1, 3), dice.between(1, 3));
    for (int hour = 1; hour <= HOURS; hour++) {
      unit.inHour(
          hour,
          new Availability(
              minMw, dice.oneIn(5) ? dice.between(0, maxMw - 1) : maxMw, dice.oneIn(12)));
    }
    int initialH = dice.between(1, 3) * (dice.oneIn(2) ? 1 : -1);
    if (initialH > 0 && dice.oneIn(2)) {
      unit.initialMw(dice.between(minMw, maxMw));
    }
    int atZero = dice.between(0, 29);
    int slope = dice.between(10, 24);
    int atKink = atZero + 2 * slope;
    int atMax = atKink + (maxMw - 2) * (slope + dice.between(0, 9));
    StartupCost hot = new StartupCost(1, dice.between(0, 29));
    StartupCost cold = new StartupCost(dice.between(2, 4), hot.cost() + dice.between(0, 39));
    return unit.initialH(initialH)
        .cost(new CostCurve.Piecewise(Series.of(0, 2, maxMw), Series.of(atZero, atKink, atMax)))
        .switching(new SwitchingCosts(List.of(hot, cold), dice.between(0, 9)));
  }

  private static CompanyBuilder randomCompany(Dice dice) {
    return company("G", dice.series(HOURS, -5, 49))
        .spinningPrices(dice.series(HOURS, 0, 24))
        .nonSpinningPrices(dice.series(HOURS, 0, 24))
        .reserveCallProbability(dice.between(0, 2) / 2.0);
  }
}
