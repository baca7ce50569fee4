package org.spuc.genco;

import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.Arrays;
import java.util.List;
import org.spuc.model.Cut;
import org.spuc.model.MarketRules;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.protocol.message.Body;
import org.spuc.protocol.message.Dispatch;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.PlanReport;
import org.spuc.protocol.message.RunOpened;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.UnitBuilder;

/** What the ISO says to a GENCO in these tests. */
final class Questions {
  private Questions() {}

  /** Gas costs $40 per MWh and $100 to start, so it stays off at prices of 20 and 30. */
  static UnitBuilder gas() {
    return unit("Gas", "3").output(20, 100).costPerMwh(40).startupCost(100).initialH(-10);
  }

  static Message to(String genco, int round, Body question) {
    return new Message("run", round, Message.ISO, genco, question);
  }

  static Message opening(String... gencos) {
    return to(
        null, 0, new RunOpened("test", "0", 2, List.of(gencos), MarketRules.DEFAULT, "", false));
  }

  static Cut cut(double atLeast, double atMost, Cut.Term... terms) {
    int hour = terms[0].hour();
    return new Cut(
        "1.1",
        new Cut.Origin(Cut.Cause.BALANCE, hour, hour, null, null),
        List.of(terms),
        atLeast,
        atMost);
  }

  static BidRequest request(Cut... cuts) {
    return new BidRequest(List.of(cuts), List.of());
  }

  /** An order to run in the hours that have an output above zero. */
  static UnitTarget order(String unit, double... mw) {
    return new UnitTarget(
        unit, Arrays.stream(mw).mapToObj(each -> each > 0).toList(), Series.of(mw));
  }

  static Dispatch dispatch(UnitBid bid, double... finalMw) {
    return new Dispatch(
        0,
        List.of(
            new Dispatch.UnitDispatch(
                bid,
                Series.of(finalMw),
                bid.commitment(),
                List.of(),
                List.of(),
                Series.EMPTY,
                null)),
        null);
  }

  /** The answer of a GENCO to cuts or to a direction. */
  static GencoAgent.Answer ask(CompanyBuilder company, Body question) {
    GencoAgent agent = new GencoAgent(company.build());
    List<Message> answer = agent.receive(to(agent.id(), 1, question));
    return new GencoAgent.Answer((PlanReport) answer.get(0).body(), (Bid) answer.get(1).body());
  }
}
