package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.iso.BidMarket;
import org.spuc.iso.security.Bids;
import org.spuc.model.BidCurve;
import org.spuc.model.Cut;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Numbers;
import org.spuc.model.UnitBid;
import org.spuc.model.UnitTarget;
import org.spuc.optimisation.grid.Penalties;
import org.spuc.testing.Dice;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/** The cheapest secure change to the bids, by hand and by brute force. */
class ReferenceScheduleTest {
  private final RevealedLimits revealed = new RevealedLimits();

  private ReferenceSchedule find(BidMarket market) {
    return ReferenceSchedule.find(
            market.system(),
            market.bids(),
            market.warmStart(),
            revealed,
            new Penalties(MarketRules.DEFAULT.valueOfLostLoad()))
        .answer();
  }

  private UnitTarget target(BidMarket market, String unit) {
    return find(market).targets().get(market.bids().indexOf(unit));
  }

  /**
   * Hour 2 needs 60 MW of Gas, for 60 x 40 and a start of 100, or of Oil, for 60 x 35 and its
   * no-load price.
   */
  private static BidMarket gasOrOil(double noLoadOfOil) {
    return new BidMarket(BidMarket.weakTriangle())
        .with("A", bid(coal(), 250, 250))
        .with("B", bid(gas(), OFF, OFF).trueCurves())
        .with(
            "C",
            bid(unit("Oil", "3").initialH(-10), OFF, OFF)
                .curves(BidCurve.flat(35).withNoLoad(noLoadOfOil)));
  }

  private Set<String> asked(BidMarket market) {
    return Targets.unmet(market.bids(), find(market).targets()).keySet();
  }

  @Test
  void itStartsTheUnitThatAsksLeastWithItsStartCounted() {
    assertThat(asked(gasOrOil(410))).containsExactly("B");
    assertThat(asked(gasOrOil(390))).containsExactly("C");
    assertThat(target(gasOrOil(410), "Gas").on()).containsExactly(false, true);
    assertThat(target(gasOrOil(410), "Gas").outputMw().get(1)).isCloseTo(60, within(1e-6));
  }

  @Test
  void aDearUnitThatIsOnDoesNotHideThatACheaperOneWouldServeTheLoadThatGivesWay() {
    BidMarket market =
        new BidMarket(
                GridBuilder.oneBus().load("1", 100).loadBid("1", 1, LoadBid.Kind.DEC, 40, 100))
            .with("A", bid(unit("Base", "1").output(0, 80).costPerMwh(20), 80))
            .with("B", bid(unit("Mid", "1").costPerMwh(40).initialH(-1), OFF))
            .with("C", bid(unit("Dear", "1").costPerMwh(500), 0));

    assertThat(
            new Relief(market.system(), MarketRules.DEFAULT)
                .servingMore(market.bids(), market.warmStart())
                .answer())
        .hasValueSatisfying(
            fuller ->
                assertThat(Targets.unmet(market.bids(), fuller.targets())).containsOnlyKeys("B"));
  }

  /** Oil runs only because a cut asked for it, and Gas can serve hour 2 for less. */
  @ParameterizedTest
  @CsvSource({"PROPORTIONAL, false", "ALLOCATION, true"})
  void aDirectionDropsWhatWasStartedOnlyForTheSharesOfEq19(MarketRules.Rule rule, boolean oilRuns) {
    BidMarket market = gasOrOil(5000);
    Bids first = market.bids();
    Bids last =
        market
            .with(
                "C",
                bid(unit("Oil", "3").initialH(-10), 0, 0)
                    .curves(BidCurve.flat(35).withNoLoad(5000)))
            .bids();

    ReferenceSchedule ordered =
        new Relief(market.system(), MarketRules.DEFAULT.with(MarketSettings.RULE, rule))
            .direction(last, first, market.warmStart())
            .answer();

    assertThat(ordered.targets().get(last.indexOf("Oil")).on()).containsExactly(oilRuns, oilRuns);
    assertThat(ordered.targets().get(last.indexOf("Gas")).on()).containsExactly(false, !oilRuns);
  }

  @Test
  void secureBidsAreLeftAsTheyAre() {
    assertThat(asked(gasOrOil(500).with("B", bid(gas(), OFF, 20).runValues(-400, -200)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, A", "6, B"})
  void reserveIsReleasedWhereThatCostsLessThanAStart(double releasePrice, String genco) {
    // The load needs 20 MW of U's reserve, or a start that costs 100.
    BidMarket market =
        new BidMarket(GridBuilder.oneBus().load("1", 90))
            .with("A", bid(unit("U", "1"), 70).spinning(30, releasePrice).runValues(1000))
            .with("B", bid(unit("V", "1").initialH(-1).startupCost(100), OFF));

    assertThat(asked(market)).containsExactly(genco);
  }

  @Test
  void aGencoThatHasShownThatItCannotIsPassedOver() {
    BidMarket market = gasOrOil(5000);
    assertThat(asked(market)).containsExactly("B");

    Cut.Origin origin = new Cut.Origin(Cut.Cause.BALANCE, 2, 2, null, null);
    Cut missed =
        new Cut(
            "1.1", origin, List.of(new Cut.Term("Gas", 2, Cut.Quantity.DELIVERABLE, 1)), 60, 60);
    revealed.learn("B", List.of(missed), market.bids());

    assertThat(asked(market)).containsExactly("C");
  }

  @Test
  void anOverloadThatNoCommitmentMendsIsKeptAsSmallAsItCanBe() {
    BidMarket market =
        new BidMarket(BidMarket.weakTriangle().load("3", 200))
            .with("A", bid(coal().output(180, 250).mustRun(), 250))
            .with("B", bid(gas(), OFF));

    assertThat(target(market, "Coal").outputMw().get(0)).isCloseTo(180, within(1e-4));
    assertThat(target(market, "Gas").outputMw().get(0)).isCloseTo(20, within(1e-4));
  }

  @Property(tries = 60, seed = "7")
  void onOneBusItCostsNoMoreThanTheBestOfAllCommitments(@ForAll long seed) {
    int hours = 3;
    Dice dice = new Dice(seed);
    double[] loadMw = dice.series(hours, 40, 150);
    BidMarket market = new BidMarket(GridBuilder.oneBus().load("1", loadMw));
    for (String id : List.of("U", "V", "W")) {
      UnitBuilder unit =
          unit(id, "1")
              .output(dice.between(10, 30), dice.between(60, 90))
              .startupCost(dice.between(0, 500))
              .initialH(-1);
      market.with(
          id,
          bid(unit, OFF, OFF, OFF)
              .curves(BidCurve.flat(dice.between(10, 40)).withNoLoad(dice.between(0, 900))));
    }
    double least = NO_LIMIT;
    for (int code = 0; code < (1 << (3 * hours)); code++) {
      int bits = code;
      least =
          Math.min(
              least,
              cost(market.bids(), loadMw, (unit, t) -> ((bits >> (unit * hours + t)) & 1) == 1));
    }

    List<UnitTarget> targets = find(market).targets();

    // It charges up to $1.10 for each of 9 changed unit-hours.
    assertThat(cost(market.bids(), loadMw, (unit, t) -> targets.get(unit).on().get(t)))
        .isFinite()
        .isBetween(least, least + 10);
  }

  /**
   * The bid cost of a commitment, dispatched in merit order; infinite if it cannot serve the load.
   */
  private static double cost(Bids bids, double[] loadMw, BiPredicate<Integer, Integer> on) {
    double cost = 0;
    for (int t = 0; t < loadMw.length; t++) {
      double minMw = 0;
      double maxMw = 0;
      List<UnitBid> running = new ArrayList<>();
      for (int unit = 0; unit < bids.size(); unit++) {
        UnitBid bid = bids.get(unit);
        if (on.test(unit, t)) {
          minMw += bid.limits().at(t).minMw();
          maxMw += bid.limits().at(t).maxMw();
          cost += bid.curve(t).cost(bid.limits().at(t).minMw());
          running.add(bid);
          cost += t > 0 && on.test(unit, t - 1) ? 0 : bid.switching().startAfter(1);
        }
      }
      if (loadMw[t] < minMw || loadMw[t] > maxMw) {
        return NO_LIMIT;
      }
      running.sort(Comparator.comparingDouble(bid -> bid.curve(0).priceAbove(0)));
      double leftMw = loadMw[t] - minMw;
      for (UnitBid bid : running) {
        double mw = Math.min(leftMw, bid.limits().at(t).maxMw() - bid.limits().at(t).minMw());
        cost += mw * bid.curve(t).priceAbove(0);
        leftMw -= mw;
      }
    }
    return cost;
  }

  @Test
  void aMarketTooLargeForOneProgramIsServedWithinTheLineLimit() {
    int hours = 24;
    double[] loadMw = new Dice(1).series(hours, 6000, 9000);
    double[] off = new double[hours];
    Arrays.fill(off, OFF);
    BidMarket market =
        new BidMarket(new GridBuilder().line("L", "1", "2").limit("L", 2000).load("2", loadMw));
    for (int i = 0; i < 170; i++) {
      market.with(
          "G" + i, bid(unit("U" + i, i % 2 == 0 ? "1" : "2").output(30, 100).initialH(-1), off));
    }

    List<UnitTarget> targets = find(market).targets();

    for (int t = 0; t < hours; t++) {
      double totalMw = 0;
      double sentMw = 0;
      for (UnitTarget target : targets) {
        double mw = target.outputMw().get(t);
        assertThat(mw).isCloseTo(target.on().get(t) ? Numbers.clamp(mw, 30, 100) : 0, within(1e-4));
        totalMw += mw;
        sentMw += market.bids().unit(target.unit()).bus().equals("1") ? mw : 0;
      }
      assertThat(totalMw).isCloseTo(loadMw[t], within(1e-3));
      assertThat(sentMw).isLessThan(2000 + 1e-3);
    }
  }
}
