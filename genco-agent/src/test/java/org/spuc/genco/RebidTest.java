package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.ask;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.gas;
import static org.spuc.genco.Questions.order;
import static org.spuc.genco.Questions.request;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.model.Cut;
import org.spuc.model.Offer;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.Direction;
import org.spuc.testing.CompanyBuilder;

/** Answers to cuts and directions, worked out by hand. */
class RebidTest {
  private final CompanyBuilder company = company("B", 20, 30).owning(gas());

  private static Cut.Term high(String unit, int hour) {
    return new Cut.Term(unit, hour, Cut.Quantity.HIGH, 1);
  }

  @Test
  void aCutStartsTheUnitInItsHourAloneAndAtItsMinimum() {
    GencoAgent.Answer answer = ask(company, request(cut(60, NO_LIMIT, high("Gas", 2))));

    UnitBid gas = answer.bid().units().get(0);
    assertThat(gas.commitment()).containsExactly(false, true);
    assertThat(gas.at(1).plan().preferredMw()).isEqualTo(20);
    assertThat(answer.bid().misses()).isEmpty();
    assertThat(answer.report().profit()).isEqualTo(20 * (30 - 40) - 100);
  }

  @Test
  void aCutThatNeedsLittleIsMetByTheUnitThatLosesLeastAtItsMinimum() {
    // Oil is dearer to run, but loses 5 x 30 = 150 where Gas loses 20 x 10 + 100 = 300.
    company.owning(unit("Oil", "3").output(5, 100).costPerMwh(60).initialH(-10));

    GencoAgent.Answer answer =
        ask(company, request(cut(5, NO_LIMIT, high("Gas", 2), high("Oil", 2))));

    assertThat(answer.bid().units()).map(unit -> unit.at(1).on()).containsExactly(false, true);
    assertThat(answer.report().profit()).isEqualTo(-150);
  }

  @Test
  void aCutThatCannotBeMetIsMissedByTheLeastAndReported() {
    Bid bid = ask(company, request(cut(130, NO_LIMIT, high("Gas", 1)))).bid();

    assertThat(bid.misses()).containsExactly(new Bid.Miss("1.1", -30));
    assertThat(bid.units().get(0).commitment()).containsExactly(true, false);
  }

  @Test
  void aCutOnTheBottomOfTheRangeLowersThePreferredOutputOnlyAsFarAsItMust() {
    CompanyBuilder coal =
        company("A", 20)
            .owning(unit("Coal", "1").output(50, 250).costPerMwh(15).adjustable(NO_LIMIT, 40));

    Bid bid =
        ask(coal, request(cut(-NO_LIMIT, 150, new Cut.Term("Coal", 1, Cut.Quantity.LOW, 1)))).bid();

    assertThat(bid.units().get(0).at(0).lowMw()).isEqualTo(150);
    assertThat(bid.units().get(0).at(0).plan().preferredMw()).isEqualTo(150 + 40);
  }

  @Test
  void aDeliverableOutputKeepsToTheRamps() {
    CompanyBuilder slow =
        company("A", 20, 20)
            .owning(
                unit("Slow", "1").costPerMwh(15).minimumTimes(1, 2).ramps(30, 30).initialMw(100));

    Bid bid =
        ask(slow, request(cut(-NO_LIMIT, 25, new Cut.Term("Slow", 2, Cut.Quantity.DELIVERABLE, 1))))
            .bid();

    // Running on, it could only come down to 100 - 2 x 30 = 40 MW, so it stops.
    assertThat(bid.units().get(0).commitment()).containsExactly(true, false);

    bid =
        ask(slow, request(cut(40, 40, new Cut.Term("Slow", 2, Cut.Quantity.DELIVERABLE, 1)))).bid();

    assertThat(bid.units().get(0).deliverableMw()).isEqualTo(Series.of(70, 40));
    assertThat(bid.units().get(0).hours())
        .map(offer -> offer.plan().preferredMw())
        .containsExactly(100.0, 100.0);
  }

  @Test
  void aCompanyRuleOutranksACut() {
    GencoAgent.Answer answer =
        ask(company.maxGeneration(2, 10), request(cut(60, NO_LIMIT, high("Gas", 2))));

    assertThat(answer.bid().misses()).containsExactly(new Bid.Miss("1.1", -60));
    assertThat(answer.report().brokenRules()).isEmpty();
  }

  @Test
  void aDirectionOutranksACompanyRule() {
    GencoAgent.Answer answer =
        ask(company.maxGeneration(2, 10), new Direction(List.of(order("Gas", 0, 60))));

    assertThat(answer.bid().units().get(0).commitment()).containsExactly(false, true);
    assertThat(answer.report().brokenRules())
        .containsExactly("generation in hour 2 is 20, above the limit of 10");
  }

  @Test
  void aDirectedUnitPrefersTheLeastOutputFromWhichItsRangeReachesTheOrder() {
    CompanyBuilder stiff = company("B", 20, 30).owning(gas().adjustable(15, 15));

    Offer offer =
        ask(stiff, new Direction(List.of(order("Gas", 0, 60)))).bid().units().get(0).at(1);

    assertThat(offer.plan().preferredMw()).isEqualTo(60 - 15);
    assertThat(offer.highMw()).isEqualTo(60);
  }

  @Test
  void aGenerationCapHoldsTheOutputDownAgainstACutButNotAgainstADirection() {
    CompanyBuilder capped =
        company("B", 20, 30).owning(gas().adjustable(15, 15)).maxGeneration(2, 30);

    GencoAgent.Answer asked = ask(capped, request(cut(60, NO_LIMIT, high("Gas", 2))));
    GencoAgent.Answer directed = ask(capped, new Direction(List.of(order("Gas", 0, 60))));

    assertThat(asked.bid().units().get(0).at(1).highMw()).isEqualTo(30 + 15);
    assertThat(directed.bid().units().get(0).at(1).highMw()).isEqualTo(60);
  }
}
