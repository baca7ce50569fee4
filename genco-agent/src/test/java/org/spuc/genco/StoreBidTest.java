package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.ask;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.gas;
import static org.spuc.genco.Questions.order;
import static org.spuc.genco.Questions.request;
import static org.spuc.genco.Questions.to;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.StoreBuilder.store;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.model.Bidding;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.StoreBid;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.testing.CompanyBuilder;

/** A GENCO's plans, bids and accounts for its stores, worked out by hand. */
class StoreBidTest {
  /** It buys 10 MWh at 10 and sells the 8 that are left at 50, less its cost of 2. */
  private static final double PROFIT = 8 * (50 - 2) - 10 * 10;

  private static CompanyBuilder storing(double... prices) {
    return company("B", prices).storing(store("Battery", "1").efficiencies(0.8, 1).costPerMwh(2));
  }

  private static GencoAgent.Answer first(CompanyBuilder company) {
    return new GencoAgent(company.build()).firstAnswer();
  }

  private static StoreBid bid(CompanyBuilder company) {
    return first(company).bid().stores().get(0);
  }

  @Test
  void aTruthfulGencoPlansForProfitAndBidsItsCost() {
    GencoAgent.Answer answer = first(storing(10, 50));

    StoreBid bid = answer.bid().stores().get(0);
    assertThat(bid.preferredMw()).isEqualTo(Series.of(-10, 8));
    assertThat(bid.chargePrices()).isEqualTo(Series.of(0, 0));
    assertThat(bid.dischargePrices()).isEqualTo(Series.of(2, 2));
    assertThat(answer.report().profit()).isEqualTo(PROFIT);
  }

  @Test
  void aStoreFollowsTheForecastAtItsOwnBusAndAddsToTheUnitsProfit() {
    GencoAgent.Answer answer = first(storing(50, 10).pricesAt("1", 10, 50).owning(gas()));

    assertThat(answer.report().profit()).isEqualTo(PROFIT + 100 * (50 - 40) - 100);
  }

  @Test
  void aMarkupIsTakenOnTheGreaterOfCostAndForecastAndTheSpreadWidensBothSides() {
    StoreBid bid = bid(storing(-10, 50).bidding(new Bidding("markup", 0.1, 3)));

    assertThat(bid.chargePrices()).isEqualTo(Series.of(-3, -3));
    assertThat(bid.dischargePrices()).isEqualTo(Series.of(5.2, 10));
  }

  @Test
  void aDiscountNeverLeavesTheChargePriceAboveTheDischargePrice() {
    StoreBid bid = bid(storing(10, 50).bidding(new Bidding("markup", -0.1, 0)));

    assertThat(bid.chargePrices()).isEqualTo(Series.of(0, -3));
    assertThat(bid.dischargePrices()).isEqualTo(Series.of(1, -3));
  }

  @Test
  void withholdingCutsTheDischargePowerOfThePlanAndTheBid() {
    StoreBid bid = bid(storing(10, 50).bidding(new Bidding("withholding", 0.6, 0)));

    assertThat(bid.limits().dischargeMw()).isEqualTo(4);
    assertThat(bid.limits().chargeMw()).isEqualTo(10);
    assertThat(bid.preferredMw()).isEqualTo(Series.of(-5, 4));
  }

  @Test
  void aGencoWithOnlyStoresGivesTheSameAnswerInEveryRound() {
    GencoAgent.Answer first = first(storing(10, 50));

    assertThat(ask(storing(10, 50), request())).isEqualTo(first);
    assertThat(ask(storing(10, 50), new Direction(List.of()))).isEqualTo(first);
  }

  @Test
  void cutsAndDirectionsForItsUnitsLeaveAStoresBidAlone() {
    CompanyBuilder company = storing(10, 30).owning(gas());
    List<StoreBid> first = first(company).bid().stores();
    Cut start = cut(1, NO_LIMIT, new Cut.Term("Gas", 2, Cut.Quantity.ON, 1));

    assertThat(ask(company, request(start)).bid().stores()).hasSize(1).isEqualTo(first);
    assertThat(ask(company, new Direction(List.of(order("Gas", 0, 60)))).bid().stores())
        .isEqualTo(first);
  }

  @Test
  void theFinalReportCostsWhatAStoreDischarges() {
    List<Message> answer = dispatch(bid(storing(10, 50)), -5, 4);

    assertThat(((FinalReport) answer.get(0).body()).costs())
        .containsExactly(
            new FinalReport.UnitCost("Battery", Series.of(0, 4 * 2), 0, 0.0, "storage"));
  }

  @Test
  void aDispatchThatDoesNotFitItsStoresGetsNoAnswer() {
    assertThat(dispatch(bid(storing(10, 50)), -5)).isEmpty();
    assertThat(dispatch(store("Other", "1").build().bidAtCost(Series.of(0, 0)), 0, 0)).isEmpty();
  }

  private static List<Message> dispatch(StoreBid bid, double... finalMw) {
    Dispatch.StoreDispatch store =
        new Dispatch.StoreDispatch(bid, Series.of(finalMw), Series.of(finalMw));
    return new GencoAgent(storing(10, 50).build())
        .receive(to("B", 1, new Dispatch(0, List.of(), null, List.of(store))));
  }
}
