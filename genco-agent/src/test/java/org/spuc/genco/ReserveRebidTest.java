package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.genco.Questions.ask;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.order;
import static org.spuc.genco.Questions.request;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.protocol.message.Bid;
import org.spuc.protocol.message.BidRequest;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/** Answers to cuts on reserve, with and without a suggested schedule. */
class ReserveRebidTest {
  private static final int HOURS = 3;

  private static UnitBuilder idle(String id, double startupCost) {
    return unit(id, "1").output(10, 100).costPerMwh(20).startupCost(startupCost).initialH(-5);
  }

  /** Asks for 90 MW in one hour and for reserve, with A and B suggested to share the output. */
  private static List<String> running(Cut.Quantity kind, double reserveMw, UnitBuilder... units) {
    CompanyBuilder company = company("G", 15).inReserveMarket().owning(units);
    List<String> ids = company.build().units().stream().map(Unit::id).toList();
    List<Cut> cuts =
        List.of(
            cut(90, 90, terms(ids, 1, Cut.Quantity.DELIVERABLE)),
            cut(reserveMw, NO_LIMIT, terms(ids, 1, kind)));
    List<UnitTarget> suggestion =
        ids.stream().map(id -> order(id, id.equals("A") || id.equals("B") ? 45 : 0)).toList();

    Bid bid = ask(company, new BidRequest(cuts, suggestion)).bid();
    Bid unguided = ask(company, new BidRequest(cuts, List.of())).bid();

    assertThat(bid.misses()).isEmpty();
    assertThat(unguided.misses()).isEmpty();
    assertThat(running(unguided)).isEqualTo(running(bid));
    return running(bid);
  }

  private static List<String> running(Bid bid) {
    return bid.units().stream().filter(unit -> unit.at(0).on()).map(UnitBid::unit).toList();
  }

  private static Cut.Term[] terms(List<String> units, int hour, Cut.Quantity quantity) {
    return units.stream().map(id -> new Cut.Term(id, hour, quantity, 1)).toArray(Cut.Term[]::new);
  }

  @Test
  void aSecondUnitRunsOnlyIfTheFirstHasTooLittleHeadroom() {
    UnitBuilder a = idle("A", 100).reserves(30, 0);
    UnitBuilder b = idle("B", 200).reserves(30, 0);

    assertThat(running(Cut.Quantity.SPINNING, 10, a, b)).containsExactly("A");
    assertThat(running(Cut.Quantity.SPINNING, 11, a, b)).containsExactly("A", "B");
  }

  @Test
  void aUnitThatStandsByCountsAsReserveButNotAsSpinning() {
    UnitBuilder a = idle("A", 100).reserves(30, 0);
    UnitBuilder b = idle("B", 200).reserves(30, 25);

    assertThat(running(Cut.Quantity.RESERVE, 35, a, b)).containsExactly("A");
    assertThat(running(Cut.Quantity.SPINNING, 35, a, b)).containsExactly("A", "B");
  }

  @Test
  void theCheapestUnitThatCanSpinTakesOverTheReserve() {
    assertThat(
            running(
                Cut.Quantity.SPINNING,
                30,
                idle("A", 100),
                idle("B", 900).reserves(30, 0),
                idle("C", 200),
                idle("D", 300).reserves(30, 0)))
        .containsExactly("A", "D");
  }

  @Test
  void reserveBeyondItsUnitsIsReportedAsMissed() {
    CompanyBuilder company =
        company("G", 15).inReserveMarket().owning(idle("A", 100).reserves(30, 0));

    Bid bid =
        ask(company, request(cut(50, NO_LIMIT, terms(List.of("A"), 1, Cut.Quantity.SPINNING))))
            .bid();

    assertThat(bid.misses()).map(Bid.Miss::amount).containsExactly(-20.0);
  }

  @Property(tries = 40, seed = "13")
  void cutsThatSomeScheduleMeetsAreMet(@ForAll long seed) {
    Dice dice = new Dice(seed);
    List<String> ids = List.of("A", "B", "C");
    CompanyBuilder company =
        company("G", dice.series(HOURS, 5, 40))
            .inReserveMarket()
            .spinningPrices(dice.series(HOURS, 0, 12))
            .nonSpinningPrices(dice.series(HOURS, 0, 6))
            .reserveCallProbability(dice.between(0, 1) / 10.0)
            .maxGeneration(1, dice.limit(4, 30, 200));
    List<UnitTarget> schedule = new ArrayList<>();
    double[] spinningMw = new double[HOURS];
    double[] reserveMw = new double[HOURS];
    for (String id : ids) {
      int spinningMax = dice.between(0, 40);
      int nonSpinningMax = dice.between(0, 40);
      company.owning(
          idle(id, dice.between(0, 500))
              .costPerMwh(dice.between(10, 40))
              .reserves(spinningMax, nonSpinningMax)
              .adjustable(dice.limit(4, 0, 30), NO_LIMIT));
      Series mw =
          Series.generate(HOURS, t -> dice.oneIn(3) ? 0 : t == 0 ? 10 : dice.between(10, 100));
      schedule.add(order(id, mw.toArray()));
      for (int t = 0; t < HOURS; t++) {
        boolean on = mw.get(t) > 0;
        spinningMw[t] += on ? Math.min(spinningMax, 100 - mw.get(t)) : 0;
        reserveMw[t] +=
            on ? Math.min(spinningMax + nonSpinningMax, 100 - mw.get(t)) : nonSpinningMax;
      }
    }
    List<Cut> cuts = new ArrayList<>();
    for (int t = 0; t < HOURS; t++) {
      double totalMw = 0;
      for (UnitTarget target : schedule) {
        totalMw += target.outputMw().get(t);
      }
      cuts.add(cut(totalMw, totalMw, terms(ids, t + 1, Cut.Quantity.DELIVERABLE)));
      cuts.add(
          cut(
              spinningMw[t] - dice.between(0, 9),
              NO_LIMIT,
              terms(ids, t + 1, Cut.Quantity.SPINNING)));
      cuts.add(
          cut(
              reserveMw[t] - dice.between(0, 9),
              NO_LIMIT,
              terms(ids, t + 1, Cut.Quantity.RESERVE)));
    }

    assertThat(
            ask(company, new BidRequest(cuts, dice.oneIn(4) ? List.of() : schedule)).bid().misses())
        .isEmpty();
  }
}
