package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.genco.Questions.gas;
import static org.spuc.genco.Questions.opening;
import static org.spuc.genco.Questions.order;
import static org.spuc.genco.Questions.to;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.model.Bidding;
import org.spuc.model.CostCurve;
import org.spuc.model.MarketRules;
import org.spuc.model.Offer;
import org.spuc.model.Operation;
import org.spuc.model.ReserveOffer;
import org.spuc.model.ReserveSale;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.RunOpened;
import org.spuc.testing.CompanyBuilder;

/** A GENCO's bids and accounts in a reserve market, worked out by hand. */
class ReserveMarketTest {
  /** A MW of its spinning reserve earns 30 less 0.1 x 20, and a MW of energy earns 10. */
  private static CompanyBuilder spinner() {
    return company("B", 30)
        .spinningPrices(30)
        .reserveCallProbability(0.1)
        .owning(
            unit("Coal", "1")
                .output(20, 100)
                .cost(new CostCurve.Quadratic(500, 20, 0))
                .reserves(30, 10));
  }

  private static UnitBid bid(CompanyBuilder company) {
    return new GencoAgent(company.build()).firstAnswer().bid().units().get(0);
  }

  private static Message opening(ReserveSale sale) {
    return to(
        null,
        0,
        new RunOpened(
            "test", "0", 1, List.of("B"), MarketRules.DEFAULT, "", sale == ReserveSale.MARKET));
  }

  @Test
  void plannedReserveNarrowsTheRangeOnlyOutsideAMarket() {
    Offer outside = bid(spinner()).at(0);
    Offer inside = bid(spinner().inReserveMarket()).at(0);

    assertThat(inside.plan()).isEqualTo(outside.plan()).isEqualTo(new Operation(true, 70, 30, 0));
    assertThat(outside.highMw()).isEqualTo(70);
    assertThat(inside.highMw()).isEqualTo(100);
    assertThat(inside.ask().reserveMw()).isZero();
    assertThat(inside.ask().reservePrice()).isZero();
  }

  @Test
  void itAsksTheExpectedCostOfACallTimesItsStrategysFactor() {
    CompanyBuilder company = spinner().inReserveMarket();

    assertThat(bid(company).reserve())
        .isEqualTo(new ReserveOffer(30, 10, Series.of(2), Series.of(2.5)));
    assertThat(bid(company.bidding(new Bidding("markup", 0.2, 0))).reserve())
        .isEqualTo(new ReserveOffer(30, 10, Series.of(2.4), Series.of(3)));
  }

  @Test
  void aUnitWithNoReserveOffersNone() {
    assertThat(bid(company("B", 30).inReserveMarket().owning(gas())).reserve())
        .isEqualTo(new ReserveOffer(0, 0, Series.of(0), Series.of(0)));
  }

  @ParameterizedTest
  @EnumSource(ReserveSale.class)
  void theOpeningOutranksItsOwnFiles(ReserveSale sale) {
    GencoAgent agent =
        new GencoAgent(
            sale == ReserveSale.MARKET ? spinner().build() : spinner().inReserveMarket().build());
    assertThat(agent.firstAnswer().bid().units().get(0).reserveSale()).isNotEqualTo(sale);

    Bid first = (Bid) agent.receive(opening(sale)).get(1).body();
    Bid directed = agent.follow(new Direction(List.of(order("Coal", 90)))).bid();

    assertThat(first.units().get(0).reserveSale()).isEqualTo(sale);
    assertThat(directed.units().get(0).reserveSale()).isEqualTo(sale);
    assertThat(order("Coal", 90).metBy(directed.units().get(0))).isTrue();
  }

  @Test
  void theFinalReportCostsTheAwardAndLeavesItsPaymentToTheIso() {
    FinalReport report = (FinalReport) award(Series.of(15)).get(0).body();

    assertThat(report.costs().get(0).cost().get(0))
        .isCloseTo(500 + 20 * 80 + 0.1 * 20 * (15 + 5), within(1e-9));
    assertThat(report.reserveRevenue()).isZero();
  }

  @Test
  void anAwardForOtherHoursGetsNoAnswer() {
    assertThat(award(Series.EMPTY)).isEmpty();
  }

  private static List<Message> award(Series spinningMw) {
    CompanyBuilder company = spinner().inReserveMarket();
    UnitBid bid = bid(company);
    Dispatch.ReserveAward award =
        new Dispatch.ReserveAward(spinningMw, Series.of(5), spinningMw, Series.of(5));
    Dispatch.UnitDispatch unit =
        new Dispatch.UnitDispatch(
            bid,
            Series.of(80),
            bid.commitment(),
            List.of(),
            bid.commitment(),
            Series.of(80),
            award);
    return new GencoAgent(company.build())
        .receive(to("B", 1, new Dispatch(0, List.of(unit), null)));
  }
}
