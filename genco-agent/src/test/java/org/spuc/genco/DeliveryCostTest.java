package org.spuc.genco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.genco.Questions.ask;
import static org.spuc.genco.Questions.cut;
import static org.spuc.genco.Questions.request;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.CompanyBuilder.company;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.model.CostCurve;
import org.spuc.model.Cut;
import org.spuc.model.Series;
import org.spuc.model.Unit;
import org.spuc.model.UnitBid;
import org.spuc.testing.CompanyBuilder;
import org.spuc.testing.Dice;
import org.spuc.testing.UnitBuilder;

/**
 * A rebid chooses its units by what it costs to deliver, and not only by what it costs to start.
 */
class DeliveryCostTest {
  private static final int MAX_MW = 6;

  /** At a forecast of 15, they lose 5, 30 and 385 on each MWh. */
  private final CompanyBuilder company =
      company("G", 15).owning(idle("A20", 20, 900), idle("B45", 45, 300), idle("C400", 400, 10));

  private static UnitBuilder idle(String id, double costPerMwh, double startupCost) {
    return unit(id, "1")
        .output(0, 100)
        .costPerMwh(costPerMwh)
        .startupCost(startupCost)
        .initialH(-5);
  }

  /** A cut on the units' sum. With a sign of -1 it is the same cut, written as an upper bound. */
  private static GencoAgent.Answer deliver(
      CompanyBuilder company, Cut.Quantity quantity, double mw, int sign) {
    Cut.Term[] terms =
        company.build().units().stream()
            .map(unit -> new Cut.Term(unit.id(), 1, quantity, sign))
            .toArray(Cut.Term[]::new);
    return ask(company, request(sign > 0 ? cut(mw, NO_LIMIT, terms) : cut(-NO_LIMIT, -mw, terms)));
  }

  private static List<String> running(GencoAgent.Answer answer) {
    return answer.bid().units().stream()
        .filter(unit -> unit.at(0).on())
        .map(UnitBid::unit)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGH", "DELIVERABLE"})
  void theUnitThatIsCheapestToStartAndRunMeetsTheCut(Cut.Quantity quantity) {
    // For 80 MW the three lose 1300, 2700 and 30810; for 10 MW, 950, 600 and 3860.
    assertThat(running(deliver(company, quantity, 80, 1))).containsExactly("A20");
    assertThat(running(deliver(company, quantity, 80, -1))).containsExactly("A20");
    assertThat(running(deliver(company, quantity, 10, 1))).containsExactly("B45");
    assertThat(running(deliver(company, quantity, 0.5, 1))).containsExactly("C400");
    assertThat(running(deliver(company, quantity, 150, 1))).containsExactly("A20", "B45");
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGH", "DELIVERABLE"})
  void itKeepsTheUnitThatItWantedAndReportsTheProfitOfItsPreferredSchedule(Cut.Quantity quantity) {
    GencoAgent.Answer answer = deliver(company.owning(idle("D10", 10, 50)), quantity, 180, 1);

    assertThat(running(answer)).containsExactly("A20", "D10");
    assertThat(answer.bid().misses()).isEmpty();
    assertThat(answer.report().profit()).isEqualTo(100 * (15 - 10) - 50 - 900);
  }

  @Test
  void theLossOfAUnitThatMustPreferWhatItDeliversCountsOnce() {
    // The stiff unit loses 100 x 12 = 1200, and the other 1000 + 100 x 5 = 1500.
    CompanyBuilder mixed =
        company("G", 15).owning(idle("Stiff", 27, 0).adjustable(0, 0), idle("Free", 20, 1000));

    assertThat(running(deliver(mixed, Cut.Quantity.DELIVERABLE, 100, 1))).containsExactly("Stiff");
  }

  @Property(tries = 100, seed = "11")
  void theCommitmentIsTheBestThatBruteForceFinds(@ForAll long seed) {
    Dice dice = new Dice(seed);
    int price = dice.between(10, 40);
    CompanyBuilder random = company("G", price);
    for (String id : List.of("A", "B", "C", "D")) {
      int atZero = dice.between(0, 20);
      int slope = dice.between(10, 50);
      int atKink = atZero + 3 * slope;
      int atMax = atKink + (MAX_MW - 3) * (slope + dice.between(0, 40));
      random.owning(
          idle(id, 0, dice.between(1, 80))
              .output(dice.between(0, 2), MAX_MW)
              .cost(
                  new CostCurve.Piecewise(
                      Series.of(0, 3, MAX_MW), Series.of(atZero, atKink, atMax))));
    }
    List<Unit> units = random.build().units();
    int mw = dice.between(1, units.size() * MAX_MW);
    double best = Double.NEGATIVE_INFINITY;
    for (int set = 0; set < 1 << units.size(); set++) {
      List<Unit> on = new ArrayList<>();
      for (int i = 0; i < units.size(); i++) {
        if ((set >> i & 1) == 1) {
          on.add(units.get(i));
        }
      }
      best = Math.max(best, worth(on, price, mw));
    }

    List<String> chosen =
        running(
            deliver(random, dice.oneIn(2) ? Cut.Quantity.HIGH : Cut.Quantity.DELIVERABLE, mw, 1));

    assertThat(worth(units.stream().filter(unit -> chosen.contains(unit.id())).toList(), price, mw))
        .isCloseTo(best, within(0.011 + 1e-3 * Math.abs(best)));
  }

  /** The most that these units earn if they all start and make at least so many MW, in whole MW. */
  private static double worth(List<Unit> on, int price, int mw) {
    if (on.isEmpty()) {
      return mw > 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    Unit unit = on.get(0);
    double best = Double.NEGATIVE_INFINITY;
    for (int own = (int) unit.limits().at(0).minMw(); own <= MAX_MW; own++) {
      double profit = price * own - unit.costs().get(0).cost(own) - unit.switching().startAfter(5);
      best = Math.max(best, profit + worth(on.subList(1, on.size()), price, mw - own));
    }
    return best;
  }
}
