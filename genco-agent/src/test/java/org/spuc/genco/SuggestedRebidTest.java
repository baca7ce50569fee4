package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.ask;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.order;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.UnitBuilder;

/** Answers to cuts that come with a suggested schedule, worked out by hand. */
class SuggestedRebidTest {
  private static UnitBuilder idle(String id, double maxMw, double costPerMwh, double startupCost) {
    return unit(id, "1")
        .output(10, maxMw)
        .costPerMwh(costPerMwh)
        .startupCost(startupCost)
        .initialH(-5);
  }

  private static Cut.Term deliverable(String unit, int hour) {
    return new Cut.Term(unit, hour, Cut.Quantity.DELIVERABLE, 1);
  }

  /** The answer to a suggestion with its total in each hour, and any further cuts. */
  private static Bid answer(CompanyBuilder company, List<UnitTarget> suggestion, Cut... more) {
    List<Cut> cuts = new ArrayList<>(List.of(more));
    for (int t = 0; t < suggestion.get(0).on().size(); t++) {
      double mw = 0;
      List<Cut.Term> terms = new ArrayList<>();
      for (UnitTarget target : suggestion) {
        mw += target.outputMw().get(t);
        terms.add(deliverable(target.unit(), t + 1));
      }
      cuts.add(cut(mw, mw, terms.toArray(Cut.Term[]::new)));
    }
    return ask(company, new BidRequest(cuts, suggestion)).bid();
  }

  private static List<String> running(Bid bid) {
    assertThat(bid.misses()).isEmpty();
    return bid.units().stream()
        .filter(unit -> unit.commitment().contains(true))
        .map(UnitBid::unit)
        .toList();
  }

  @Test
  void aSuggestionThatCannotBeBetteredIsDeliveredUnitByUnit() {
    CompanyBuilder company =
        company("G", 15, 15).owning(idle("A", 100, 10, 0), idle("B", 100, 20, 50));

    Bid bid = answer(company, List.of(order("A", 70, 90), order("B", 0, 60)));

    assertThat(bid.units())
        .map(UnitBid::deliverableMw)
        .containsExactly(Series.of(70, 90), Series.of(0, 60));
    assertThat(bid.units())
        .map(unit -> unit.at(1).plan().preferredMw())
        .containsExactly(100.0, 10.0);
  }

  @Test
  void aCheaperUnitTakesOverFromTheSuggestedOne() {
    // For 80 MW, A loses 900 + 80 x 5 = 1300 and B loses 300 + 80 x 30 = 2700.
    CompanyBuilder company =
        company("G", 15).owning(idle("A", 100, 20, 900), idle("B", 100, 45, 300));

    assertThat(running(answer(company, List.of(order("A", 0), order("B", 80)))))
        .containsExactly("A");
  }

  @Test
  void twoSmallUnitsTakeOverFromALargeOne() {
    // Neither small unit pays alone, as C's start is saved only when both run.
    CompanyBuilder company =
        company("G", 15)
            .owning(idle("A", 40, 20, 100), idle("B", 40, 20, 100), idle("C", 100, 20, 900));

    assertThat(running(answer(company, List.of(order("A", 0), order("B", 0), order("C", 80)))))
        .containsExactly("A", "B");
  }

  @Test
  void aLineCutKeepsTheDearerUnitRunning() {
    CompanyBuilder company =
        company("G", 15).owning(idle("A", 100, 20, 900), idle("B", 100, 45, 300));

    Bid bid =
        answer(
            company,
            List.of(order("A", 0), order("B", 80)),
            cut(-NO_LIMIT, 5, deliverable("A", 1)));

    assertThat(running(bid)).containsExactly("B");
  }

  @Test
  void aRampThatTheExchangeOverlooksKeepsTheSuggestedUnitRunning() {
    CompanyBuilder company =
        company("G", 15, 15).owning(idle("A", 100, 10, 0).ramps(20, 20), idle("B", 100, 45, 300));

    assertThat(running(answer(company, List.of(order("A", 30, 50), order("B", 0, 40)))))
        .containsExactly("A", "B");
  }

  @Test
  void aSuggestionThatBreaksAMinimumTimeOrARampIsNotFollowed() {
    CompanyBuilder slow = company("G", 15, 15).owning(idle("A", 100, 20, 0).minimumTimes(2, 1));
    CompanyBuilder stiff = company("G", 15, 15).owning(idle("A", 100, 20, 0).ramps(20, 20));

    assertThat(answer(slow, List.of(order("A", 50, 0))).misses())
        .map(Bid.Miss::amount)
        .containsExactly(10.0);
    assertThat(answer(stiff, List.of(order("A", 10, 90))).misses()).isNotEmpty();
  }

  @Test
  void aCutThatAsksLessThanTheSuggestionIsMetByLess() {
    // For 10 MW, A loses 950 and B 600.
    CompanyBuilder company =
        company("G", 15).owning(idle("A", 100, 20, 900), idle("B", 100, 45, 300));
    BidRequest request =
        new BidRequest(
            List.of(cut(10, NO_LIMIT, deliverable("A", 1), deliverable("B", 1))),
            List.of(order("A", 80), order("B", 0)));

    assertThat(running(ask(company, request).bid())).containsExactly("B");
  }

  /**
   * Sixty full units that break even, and sixty idle ones of which Idle37 is by far the cheapest.
   */
  private static List<UnitTarget> addCrowd(CompanyBuilder company, Stream<UnitTarget> others) {
    List<UnitTarget> targets = new ArrayList<>(others.toList());
    for (int i = 10; i < 70; i++) {
      company.owning(
          unit("Full" + i, "1").output(10, 20).costPerMwh(15).mustRun(),
          idle("Idle" + i, 100, i == 37 ? 20 : 60, 500));
      targets.add(order("Full" + i, 20));
      targets.add(order("Idle" + i, 0));
    }
    return targets;
  }

  @ParameterizedTest
  @ValueSource(doubles = {NO_LIMIT, 5000, 650})
  void aLargeGencoFindsTheOneUnitThatShouldTakeOver(double capMw) {
    CompanyBuilder company =
        company("G", 15).owning(idle("Dear", 100, 45, 300)).maxGeneration(1, capMw);

    Bid bid = answer(company, addCrowd(company, Stream.of(order("Dear", 80))));

    assertThat(running(bid)).filteredOn(id -> !id.startsWith("Full")).containsExactly("Idle37");
  }

  @Test
  void aLargeGencoReleasesTheReserveThatTheSuggestionNeeds() {
    CompanyBuilder company =
        company("G", 15).spinningPrices(2).owning(idle("Spin", 100, 15, 0).reserves(40, 0));

    Bid bid = answer(company, addCrowd(company, Stream.of(order("Spin", 80))));

    assertThat(bid.misses()).isEmpty();
    assertThat(bid.units())
        .filteredOn(unit -> unit.unit().equals("Spin"))
        .map(unit -> unit.at(0).plan().spinningMw())
        .containsExactly(100.0 - 80);
  }

  @Test
  void aLargeGencosCapOutranksASuggestionThatItsMinimumsWouldPass() {
    // The full units need 600 MW of the cap, which leaves no room for another unit's minimum.
    CompanyBuilder company =
        company("G", 15).owning(idle("Cheap", 100, 16, 0)).maxGeneration(1, 605);

    Bid bid = answer(company, addCrowd(company, Stream.of(order("Cheap", 80))));

    assertThat(bid.misses()).map(Bid.Miss::amount).containsExactly(-80.0);
  }
}
