package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.genco.GencoAgent;
import org.spuc.model.Cut;
import org.spuc.model.Numbers;
import org.spuc.model.Offer;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.simulator.Scenarios;
import org.spuc.testing.Folder;

/** Bids worked out by hand. Unit U costs 10 P + 0.05 P^2, so its marginal cost is 10 + 0.1 P. */
class BiddingTest {
  @TempDir Path path;

  private Folder market(double... prices) {
    return Folder.oneBus(path, new double[prices.length], prices)
        .table(
            "units",
            "unit,genco,bus,max_mw,cost_linear,cost_quadratic,initial_h,fuel_per_mwh,emission_per_hour"
                + " / U,G,1,200,10,0.05,1,2,5");
  }

  private static GencoAgent.Answer answer(Folder folder) {
    return new GencoAgent(Scenarios.read(folder.path()).companies().get(0)).firstAnswer();
  }

  private static Offer offer(Folder folder, int t) {
    return answer(folder).bid().units().get(0).at(t);
  }

  @Test
  void lambda1IsPositiveAtACapNegativeAtAFloorAndZeroBetween() {
    Folder folder =
        market(20, 20, 20)
            .table(
                "positions",
                "hour,genco,max_generation_mw,contract_mw,max_purchase_mw / 1,G,60,, /"
                    + " 2,G,,180,30");

    List<PlanReport.PlanHour> hours = answer(folder).report().hours();

    // Marginal cost is 16 at the cap of 60 MW, and 25 at the floor of 150 MW.
    assertThat(hours.get(0).lambda1()).isCloseTo(4.0 / 16, within(0.01));
    assertThat(hours.get(1).lambda1()).isCloseTo(-5.0 / 25, within(0.01));
    assertThat(hours.get(1).purchaseMw()).isEqualTo(30);
    assertThat(hours.get(2).lambda1()).isZero();
    assertThat(IntStream.range(0, 3).mapToObj(t -> offer(folder, t).incPrice()))
        .allSatisfy(price -> assertThat(price).isCloseTo(20, within(0.15)));
  }

  @Test
  void muAtAKinkIsTheGainFromRaisingTheBound() {
    Folder folder =
        market(30)
            .table("units", "unit,genco,bus,max_mw,initial_h / U,G,1,100,1")
            .table("cost_curves", "unit,mw,cost / U,0,0 / U,50,500 / U,100,1500")
            .table("positions", "hour,genco,max_generation_mw / 1,G,50");

    assertThat(answer(folder).report().hours().get(0).mu()).isEqualTo(30 - 20);
    assertThat(offer(folder, 0).incPrice()).isEqualTo(1.5 * 20);
    assertThat(offer(folder, 0).decPrice()).isEqualTo(1.5 * 10);
  }

  @Test
  void aFuelLimitGoesToTheHoursThatPayBest() {
    // 150 MWh in all, with equal margins: 20 - 0.1 P1 = 25 - 0.1 P2.
    Folder folder = market(20, 25).table("gencos", "genco,fuel_limit / G,300");

    assertThat(offer(folder, 0).plan().preferredMw()).isCloseTo(50, within(1.0));
    assertThat(offer(folder, 0).plan().preferredMw() + offer(folder, 1).plan().preferredMw())
        .isCloseTo(150, within(1e-5));
  }

  @Test
  void anEmissionLimitKeepsTheUnitOffInItsWorstHour() {
    Folder folder = market(25, 20, 30).table("gencos", "genco,emission_limit / G,12");
    assertThat(answer(folder).bid().units().get(0).commitment()).containsExactly(true, false, true);
  }

  @Test
  void theRangeLeavesRoomForReserveAndKeepsToTheAdjustmentLimits() {
    Folder folder =
        market(20, 28)
            .table("prices", "hour,energy,spinning / 1,20,3 / 2,28,3")
            .table(
                "units",
                "unit,genco,bus,max_mw,cost_linear,cost_quadratic,initial_h,spinning_max_mw,adjust_up_mw,adjust_down_mw"
                    + " / U,G,1,200,10,0.05,1,10,25,40");

    assertThat(List.of(offer(folder, 0).lowMw(), offer(folder, 0).highMw()))
        .containsExactly(60.0, 125.0);
    assertThat(List.of(offer(folder, 1).lowMw(), offer(folder, 1).highMw()))
        .containsExactly(140.0, 190.0);
  }

  @Test
  void aUnitThatIsOffAsksForItsLoss() {
    Bid bid =
        new GencoAgent(Scenarios.read(Folder.triangle(path).path()).companies().get(1))
            .firstAnswer()
            .bid();

    assertThat(bid.units().get(0).at(1).ask().runValue()).isEqualTo(20 * (30 - 40));
    assertThat(bid.units().get(0).switching().startAfter(10)).isEqualTo(100);
  }

  @Test
  void aCutThatCannotBeMetIsMissedByTheLeastAndReported() {
    Cut cut =
        new Cut(
            "1.1",
            new Cut.Origin(Cut.Cause.BALANCE, 1, 1, null, null),
            List.of(new Cut.Term("Gas", 1, Cut.Quantity.HIGH, 1)),
            130,
            Numbers.NO_LIMIT);
    GencoAgent gas =
        new GencoAgent(Scenarios.read(Folder.triangle(path).path()).companies().get(1));

    Bid bid =
        (Bid)
            gas.receive(
                    new Message("r", 1, Message.ISO, "B", new BidRequest(List.of(cut), List.of())))
                .get(1)
                .body();

    assertThat(bid.misses()).containsExactly(new Bid.Miss("1.1", -30));
    assertThat(bid.units().get(0).commitment()).containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource({
    "marginal_cost,,0, 16, 16, 200",
    "markup,0.25,0, 20, 20, 200",
    "marginal_cost,,1.5, 17.5, 14.5, 200",
    "withholding,0.75,0, 15, 15, 50"
  })
  void eachStrategyBidsAsItsNameSays(
      String strategy, String parameter, double spread, double inc, double dec, double highMw) {
    Offer offer =
        offer(
            market(20)
                .table("positions", "hour,genco,max_generation_mw / 1,G,60")
                .table(
                    "gencos",
                    "genco,strategy,strategy_parameter,spread / G,"
                        + strategy
                        + ","
                        + Objects.toString(parameter, "")
                        + ","
                        + spread),
            0);

    assertThat(List.of(offer.incPrice(), offer.decPrice(), offer.highMw()))
        .containsExactly(inc, dec, highMw);
  }
}
