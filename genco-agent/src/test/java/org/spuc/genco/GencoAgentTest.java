package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.dispatch;
import static org.spuc.genco.Questions.gas;
import static org.spuc.genco.Questions.opening;
import static org.spuc.genco.Questions.order;
import static org.spuc.genco.Questions.request;
import static org.spuc.genco.Questions.to;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spuc.model.Company;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.Usage;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Direction;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.FinalReport;
import org.spuc.protocol.message.Message;
import org.spuc.testing.UnitBuilder;

/** Which messages a GENCO answers, and with what. */
class GencoAgentTest {
  private static final BidRequest START_IN_HOUR_2 =
      request(cut(60, NO_LIMIT, new Cut.Term("Gas", 2, Cut.Quantity.HIGH, 1)));

  private final GencoAgent agent = new GencoAgent(company("B", 20, 30).owning(gas()).build());

  @Test
  void itAnswersTheOpeningWithItsReportAndThenItsBid() {
    assertThat(agent.receive(opening("A", "B")))
        .map(Message::kind)
        .containsExactly("PlanReport", "Bid");
  }

  @Test
  void anAnswerBearsItsNameAndTheRunAndRoundOfTheQuestion() {
    assertThat(agent.receive(to("B", 2, START_IN_HOUR_2)))
        .map(message -> List.<Object>of(message.sender(), message.run(), message.round()))
        .containsExactly(List.of("B", "run", 2), List.of("B", "run", 2));
  }

  @Test
  void itIgnoresWhatIsForOthers() {
    assertThat(agent.receive(opening("A"))).isEmpty();
    assertThat(agent.receive(to("A", 1, START_IN_HOUR_2))).isEmpty();
    assertThat(agent.receive(to("A", 1, new Direction(List.of(order("Gas", 0, 60)))))).isEmpty();
    assertThat(agent.receive(to("A", 1, dispatch(bid(gas(), OFF, 20).build(), 0, 60)))).isEmpty();
  }

  @Test
  void anAnswerDoesNotDependOnEarlierQuestions() {
    List<Message> first = agent.receive(opening("B"));
    List<Message> rebid = agent.receive(to("B", 1, START_IN_HOUR_2));
    agent.receive(to("B", 2, new Direction(List.of(order("Gas", 90, 90)))));

    assertThat(agent.receive(to("B", 1, START_IN_HOUR_2))).isEqualTo(rebid);
    assertThat(agent.receive(opening("B"))).isEqualTo(first);
    // A request holds all the cuts in force, so an empty one lifts the earlier cut.
    assertThat(agent.receive(to("B", 3, request())).get(1).body())
        .isEqualTo(first.get(1).body())
        .isNotEqualTo(rebid.get(1).body());
  }

  static List<Body> questionsThatDoNotFit() {
    return List.of(
        request(cut(0, 1, new Cut.Term("Coal", 1, Cut.Quantity.ON, 1))),
        request(cut(0, 1, new Cut.Term("Gas", 0, Cut.Quantity.ON, 1))),
        request(cut(0, 1, new Cut.Term("Gas", 3, Cut.Quantity.ON, 1))),
        request(cut(0, 1, new Cut.Term("Gas", 1, Cut.Quantity.ON, Double.NaN))),
        request(cut(1, 0, new Cut.Term("Gas", 1, Cut.Quantity.ON, 1))),
        new BidRequest(List.of(), List.of(order("Gas", 60))),
        new Direction(List.of()),
        new Direction(List.of(order("Gas", 60))),
        new Direction(List.of(order("Gas", 0, 60), order("Coal", 0, 60))),
        dispatch(bid(unit("Coal", "1"), 20, 20).build(), 20, 20),
        dispatch(bid(gas(), OFF, 20).build(), 60));
  }

  @ParameterizedTest
  @MethodSource("questionsThatDoNotFit")
  void aQuestionThatDoesNotFitItsUnitsGetsNoAnswer(Body question) {
    assertThat(agent.receive(to("B", 1, question))).isEmpty();
  }

  @Test
  void itAnswersADispatchWithTheTrueCostOfTheFinalOutputAndThenAReceipt() {
    UnitBuilder gas = gas().reserves(10, 0).fuel(new Usage(5, 2, 30));
    Company company =
        company("B", 20, 30)
            .spinningPrices(1, 4)
            .owning(gas)
            .contract(2, 50, 33, NO_LIMIT)
            .fuelLimit(150)
            .build();
    Dispatch dispatch = dispatch(bid(gas, OFF, 20).spinning(10, 0).build(), 0, 60);

    List<Message> answer = new GencoAgent(company).receive(to("B", 2, dispatch));

    assertThat(answer).map(Message::kind).containsExactly("FinalReport", "Receipt");
    FinalReport report = (FinalReport) answer.get(0).body();
    assertThat(report.costs().get(0).cost()).isEqualTo(Series.of(0, 60 * 40 + 100));
    assertThat(report.reserveRevenue()).isEqualTo(10 * 4);
    assertThat(report.contractRevenue()).isEqualTo(50 * 33);
    // It burns 5 for the hour, 2 x 60 for the energy and 30 for the start.
    assertThat(report.passedLimits()).containsExactly("fuel is 155, above the limit of 150");
  }
}
