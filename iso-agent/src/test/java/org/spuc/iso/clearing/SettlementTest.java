package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.iso.BidMarket;
import org.spuc.model.CostCurve;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.SwitchingCosts;
import org.spuc.protocol.message.Books;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.Statement;
import org.spuc.testing.BidBuilder;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/** Statements and books, worked out by hand. Both are in cents. */
class SettlementTest {
  private static BidBuilder base(double... mw) {
    return bid(unit("Base", "1").costPerMwh(10), mw).trueCurves();
  }

  /** It costs $200 and $30 for each MWh to run, $5,000 to start and $70 to stop. */
  private static BidBuilder peak(double... mw) {
    UnitBuilder peak =
        unit("Peak", "1")
            .output(10, 100)
            .cost(new CostCurve.Quadratic(200, 30, 0))
            .switching(SwitchingCosts.flat(5000, 70))
            .initialH(-5);
    return bid(peak, mw).trueCurves();
  }

  /** Base gives 100 MW in each of three hours, and Peak's commitment changes from bid to bid. */
  private static long makeWholeCents(
      MarketRules.MakeWhole rule,
      BidBuilder first,
      BidBuilder undirected,
      BidBuilder last,
      double... loadMw) {
    BidMarket market =
        new BidMarket(GridBuilder.oneBus().load("1", loadMw)).with("A", base(100, 100, 100));
    BidHistory history =
        new BidHistory(
            market.with("B", first).bids(), market.with("B", undirected).bids(), Map.of());
    BidMarket.Cleared cleared =
        market
            .with("B", last)
            .clear(MarketRules.DEFAULT.with(MarketSettings.MAKE_WHOLE, rule), history)
            .secure();
    assertThat(cleared.statement("A").makeWholeCents()).isZero();
    return cleared.statement("B").makeWholeCents();
  }

  @ParameterizedTest
  @EnumSource(MarketRules.MakeWhole.class)
  void aDirectedRunIsPaidItsStartItsStopAndItsNoLoad(MarketRules.MakeWhole rule) {
    BidBuilder idle = peak(OFF, OFF, OFF);

    assertThat(makeWholeCents(rule, idle, idle, peak(OFF, 50, OFF), 90, 150, 90))
        .isEqualTo(100 * (5000 + 200 + 70));
  }

  @ParameterizedTest
  @EnumSource(MarketRules.MakeWhole.class)
  void aStartThatIsOnlyBroughtForwardIsNotRefunded(MarketRules.MakeWhole rule) {
    BidBuilder planned = peak(OFF, 50, 50);

    assertThat(makeWholeCents(rule, planned, planned, peak(20, 50, 50), 120, 150, 150))
        .isEqualTo(100 * 200);
  }

  @ParameterizedTest
  @CsvSource({"DIRECTED, 200", "REQUESTED, 5400"})
  void aStartInAnswerToACutIsMadeWholeOnlyUnderRequested(MarketRules.MakeWhole rule, long dollars) {
    assertThat(
            makeWholeCents(
                rule, peak(OFF, OFF, OFF), peak(OFF, OFF, 50), peak(OFF, 50, 50), 90, 150, 150))
        .isEqualTo(100 * dollars);
  }

  @Test
  void aDirectionThatSavesAStartOwesNothing() {
    BidBuilder twice = peak(50, OFF, 50);

    assertThat(
            makeWholeCents(
                MarketRules.MakeWhole.DIRECTED, twice, twice, peak(50, 10, 50), 150, 90, 150))
        .isZero();
  }

  @Test
  void aMoveIsSettledAtThePriceThatTheCurveHasAtTheDispatchedOutput() {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 20))
            .with(
                "A",
                bid(unit("U", "1").output(0, 200).cost(new CostCurve.Quadratic(0, 10, 0.2)), 200)
                    .trueCurves())
            .clear();

    assertThat(cleared.prices(1)).containsExactly(10 + 2 * 0.2 * 20);
    assertThat(cleared.statement("A").energyCents()).isCloseTo(100 * 18 * 200L, within(5L));
    assertThat(cleared.statement("A").adjustmentsCents()).isCloseTo(-100 * 18 * 180L, within(5L));
    assertThat(cleared.statement("A").upliftCents()).isZero();
  }

  @Test
  void aDispatchThatRunsAgainstThePricesLeavesTheRentAndBooksRedispatch() {
    GridBuilder grid =
        new GridBuilder().line("L", "1", "2").limit("L", 50).load("1", 40).load("2", 60);

    BidMarket.Cleared cleared =
        new BidMarket(grid)
            .with("A", bid(unit("Cheap", "1").output(0, 200).costPerMwh(10), 0).trueCurves())
            .with("B", bid(unit("Dear", "2").costPerMwh(40), 100).trueCurves())
            .clear();

    // The priced flow is 50 MW from 1 to 2, and the real one 40 MW the other way.
    assertThat(cleared.prices(1)).containsExactly(10.0, 40.0);
    assertThat(cleared.outcome().books())
        .isEqualTo(new Books(100 * (40 * 10 + 60 * 40), 100 * 50 * 30, 100 * (50 + 40) * 30, 0));
  }

  @Test
  void aUnitThatIsRaisedAboveThePriceGetsUpliftAndOneHeldBelowItLosesAnOpportunity() {
    GridBuilder grid = GridBuilder.triangle().limit("L13", 90).load("3", 150);

    BidMarket.Cleared cleared =
        new BidMarket(grid)
            .with(
                "A",
                bid(unit("Coal", "1").output(0, 150).costPerMwh(10), 150).trueCurves(),
                bid(unit("Mid", "2").output(0, 150).costPerMwh(22), 0).trueCurves())
            .with("B", bid(unit("Gas", "3").costPerMwh(50), 0).trueCurves())
            .with(
                "C",
                bid(unit("Idle", "3").costPerMwh(30).startupCost(150).initialH(-1), OFF)
                    .trueCurves())
            .clear();

    // The fewest MW move if Gas takes 15 MW from Coal, though Mid is cheaper and sets the price.
    assertThat(cleared.prices(1)).containsExactly(10.0, 22.0, 34.0);
    assertThat(cleared.statement("A").totalsOnly())
        .isEqualTo(new Statement(100 * 150 * 10, -100 * 15 * 10, 0, 0, 0, 0));
    long lossCents = 100 * 15 * (50 - 34);
    assertThat(cleared.statement("B").totalsOnly())
        .isEqualTo(new Statement(0, 100 * 15 * 50, lossCents, 0, lossCents, 0));
    assertThat(cleared.statement("B").payments())
        .containsExactly(
            new Statement.Payment("day_ahead", "Gas", "adjustments", 100 * 15 * 34),
            new Statement.Payment("day_ahead", "Gas", "adjustment_uplift", lossCents));
    assertThat(cleared.statement("C").totalsOnly())
        .isEqualTo(new Statement(0, 0, 0, 0, 100 * (100 * (34 - 30) - 150), 0));
    assertThat(cleared.outcome().books()).isEqualTo(new Books(100 * 150 * 34, 100 * 90 * 36, 0, 0));
  }

  @ParameterizedTest
  @EnumSource(MarketRules.Pricing.class)
  void aSurplusIsPricedAtMinusTheCapAndBookedAsImbalanceNotRent(MarketRules.Pricing pricing) {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 30))
            .with("A", bid(unit("U", "1").output(50, 90).costPerMwh(10).mustRun(), 50).trueCurves())
            .clear(
                MarketRules.DEFAULT
                    .with(MarketSettings.PRICING, pricing)
                    .with(MarketSettings.PRICE_CAP, 500.0));

    Books books = cleared.outcome().books();
    assertThat(cleared.prices(1).get(0)).isBetween(-500.0, -499.99);
    assertThat(books.congestionRentCents()).isZero();
    assertThat(books.loadEnergyCents()).isCloseTo(-100 * 500 * 30L, within(30L));
    assertThat(books.imbalanceCents()).isCloseTo(100 * 500 * 20L, within(20L));
  }

  @ParameterizedTest
  @EnumSource(MarketRules.Pricing.class)
  void theCapHoldsAtABusThatShedsAndTheLineEarnsTheCappedDifference(MarketRules.Pricing pricing) {
    BidMarket.Cleared cleared =
        new BidMarket(new GridBuilder().line("L", "1", "2").limit("L", 50).load("2", 80))
            .with("A", base(100))
            .clear(
                MarketRules.DEFAULT
                    .with(MarketSettings.PRICING, pricing)
                    .with(MarketSettings.PRICE_CAP, 500.0));

    assertThat(cleared.outcome().shedding())
        .containsExactly(new Outcome.Shedding(1, "2", 0, 0, 30));
    assertThat(cleared.prices(1).get(0)).isCloseTo(10, within(0.01));
    assertThat(cleared.prices(1).get(1)).isCloseTo(500, within(0.01));
    assertThat(cleared.outcome().books().congestionRentCents())
        .isCloseTo(100 * 50 * 490L, within(50L));
    assertThat(cleared.outcome().books().redispatchCents()).isZero();
  }

  @Test
  void aUnitThatBidsAboveTheCapIsPaidTheRestAsUplift() {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 120))
            .with("A", base(100))
            .with("B", bid(unit("Dear", "1").costPerMwh(800), 0).trueCurves())
            .clear(MarketRules.DEFAULT.with(MarketSettings.PRICE_CAP, 500.0));

    assertThat(cleared.prices(1)).containsExactly(500.0);
    assertThat(cleared.statement("B").adjustmentsCents()).isEqualTo(100 * 20 * 800);
    assertThat(cleared.statement("B").upliftCents()).isEqualTo(100 * 20 * 300);
  }

  /** The load of 35 MW is too small for the block, which would earn 50 x (50 - 10) at $50. */
  @ParameterizedTest
  @CsvSource({"MARGINAL, 50, 0, 2000", "CONVEX_HULL, 10, 1000, 0"})
  void aBlockThatCannotRunSetsOnlyTheConvexHullPrice(
      MarketRules.Pricing pricing, double price, long flexibleLoses, long blockLoses) {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 35))
            .with(
                "A",
                bid(unit("Flexible", "1").output(10, 50).costPerMwh(50).mustRun(), 10).trueCurves())
            .with(
                "B",
                bid(unit("Block", "1").output(50, 50).costPerMwh(10).initialH(-1), OFF)
                    .trueCurves())
            .clear(MarketRules.DEFAULT.with(MarketSettings.PRICING, pricing))
            .secure();

    assertThat(cleared.prices(1).get(0)).isCloseTo(price, within(0.01));
    assertThat(cleared.statement("A").lostOpportunityCents())
        .isCloseTo(100 * flexibleLoses, within(50L));
    assertThat(cleared.statement("B").lostOpportunityCents())
        .isCloseTo(100 * blockLoses, within(50L));
  }
}
