package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Bidding;
import org.spuc.model.CostCurve;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.Usage;
import org.spuc.protocol.message.PlanReport;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.UnitBuilder;

/** Bids worked out by hand. Unit U costs 10 P + 0.05 P^2, so its marginal cost is 10 + 0.1 P. */
class BiddingTest {
  private final UnitBuilder unit =
      unit("U", "1").output(0, 200).cost(new CostCurve.Quadratic(0, 10, 0.05));

  private CompanyBuilder expecting(double... prices) {
    return company("G", prices).owning(unit);
  }

  private static GencoAgent.Answer answer(CompanyBuilder company) {
    return new GencoAgent(company.build()).firstAnswer();
  }

  private static UnitBid bid(CompanyBuilder company) {
    return answer(company).bid().units().get(0);
  }

  @Test
  void lambda1IsPositiveAtACapNegativeAtAFloorAndZeroBetween() {
    CompanyBuilder company = expecting(20, 20, 20).maxGeneration(1, 60).contract(2, 180, 0, 30);
    List<PlanReport.PlanHour> hours = answer(company).report().hours();

    // Marginal cost is 16 at the cap of 60 MW, and 25 at the floor of 150 MW.
    assertThat(hours.get(0).lambda1()).isCloseTo(4.0 / 16, within(0.01));
    assertThat(hours.get(1).lambda1()).isCloseTo(-5.0 / 25, within(0.01));
    assertThat(hours.get(1).purchaseMw()).isEqualTo(30);
    assertThat(hours.get(2).lambda1()).isZero();
    assertThat(bid(company).hours())
        .hasSize(3)
        .allSatisfy(offer -> assertThat(offer.incPrice()).isCloseTo(20, within(0.15)));
  }

  @Test
  void muAtAKinkIsTheGainFromRaisingTheBound() {
    unit.output(0, 100)
        .cost(new CostCurve.Piecewise(Series.of(0, 50, 100), Series.of(0, 500, 1500)));
    CompanyBuilder company = expecting(30).maxGeneration(1, 50);

    assertThat(answer(company).report().hours().get(0).mu()).isEqualTo(30 - 20);
    assertThat(bid(company).at(0).incPrice()).isEqualTo(1.5 * 20);
    assertThat(bid(company).at(0).decPrice()).isEqualTo(1.5 * 10);
  }

  @Test
  void aFuelLimitGoesToTheHoursThatPayBest() {
    unit.fuel(new Usage(0, 2, 0));
    UnitBid bid = bid(expecting(20, 25).fuelLimit(300));

    // The fuel makes 150 MWh in all, shared at equal margins: 20 - 0.1 P1 = 25 - 0.1 P2.
    assertThat(bid.at(0).plan().preferredMw()).isCloseTo(50, within(1.0));
    assertThat(bid.at(0).plan().preferredMw() + bid.at(1).plan().preferredMw())
        .isCloseTo(150, within(1e-5));
  }

  @Test
  void anEmissionLimitKeepsTheUnitOffInItsWorstHour() {
    unit.emission(new Usage(5, 0, 0));

    assertThat(bid(expecting(25, 20, 30).emissionLimit(12)).commitment())
        .containsExactly(true, false, true);
  }

  @Test
  void theRangeLeavesRoomForReserveAndKeepsToTheAdjustmentLimits() {
    unit.reserves(10, 0).adjustable(25, 40);
    UnitBid bid = bid(expecting(20, 28).spinningPrices(3, 3));

    assertThat(bid.hours()).map(Offer::lowMw).containsExactly(60.0, 140.0);
    assertThat(bid.hours()).map(Offer::highMw).containsExactly(125.0, 190.0);
  }

  @Test
  void aUnitThatIsOffAsksForItsLoss() {
    unit.output(20, 100).costPerMwh(40).startupCost(100).initialH(-10);
    UnitBid bid = bid(expecting(20, 30));

    assertThat(bid.at(1).ask().runValue()).isEqualTo(20 * (30 - 40));
    assertThat(bid.switching().startAfter(10)).isEqualTo(100);
  }

  @Test
  void eachUnitPlansAtTheForecastOfItsOwnBusAndAContractIsValuedAtTheMean() {
    CompanyBuilder company =
        expecting(20)
            .owning(unit("V", "2").output(10, 600).costPerMwh(30).initialH(-1))
            .pricesAt("2", 28)
            .contract(1, 50, 40, 50);
    GencoAgent.Answer answer = answer(company);

    assertThat(answer.bid().units())
        .map(bid -> bid.at(0).plan().preferredMw())
        .containsExactly(100.0, 0.0);
    assertThat(answer.bid().units().get(1).at(0).ask().runValue()).isEqualTo(10 * (28 - 30));
    // U earns 20 x 100 - 1500, and the mean is (200 x 20 + 600 x 28) / 800 = 26.
    assertThat(answer.report().profit()).isEqualTo(500 + 50 * (40 - 26));
  }

  @Test
  void aUnitThatCannotStopOnceItHasRunMayBeOffFromHourOneOnlyWithNoInitialOutput() {
    unit.output(40, 200).costPerMwh(70).initialH(5).startAndStopLimits(200, 20);

    assertThat(bid(expecting(40, 40)).commitment()).containsExactly(false, false);
    assertThat(bid(expecting(100, 40)).commitment()).containsExactly(true, true);
    unit.initialMw(40);
    assertThat(bid(expecting(40, 40)).commitment()).containsExactly(true, true);
  }

  @ParameterizedTest
  @CsvSource({
    "marginal_cost,,0, 16, 16, 200",
    "markup,0.25,0, 20, 20, 200",
    "marginal_cost,,1.5, 17.5, 14.5, 200",
    "withholding,0.75,0, 15, 15, 50"
  })
  void eachStrategyBidsAsItsNameSays(
      String strategy, Double parameter, double spread, double inc, double dec, double highMw) {
    Offer offer =
        bid(expecting(20).maxGeneration(1, 60).bidding(new Bidding(strategy, parameter, spread)))
            .at(0);

    assertThat(List.of(offer.incPrice(), offer.decPrice(), offer.highMw()))
        .containsExactly(inc, dec, highMw);
  }
}
