package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.protocol.message.Outcome;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.UnitBuilder;

/**
 * Adjustments worked out by hand, mostly on {@link GridBuilder#triangle}. Coal prefers the whole
 * load of 150 MW, of which 100 MW take L13.
 */
class CongestionManagementTest {
  private final GridBuilder grid = GridBuilder.triangle().limit("L13", 90).load("3", 150);
  private final UnitBuilder gas = unit("Gas", "3").output(0, 150).costPerMwh(50);

  private BidMarket.Cleared clear(MarketRules rules) {
    return new BidMarket(grid)
        .with(
            "A",
            bid(unit("Coal", "1").output(0, 150).costPerMwh(10), 150),
            bid(unit("Mid", "2").output(0, 150).costPerMwh(22), 0))
        .with("B", bid(gas, 0))
        .clear(rules)
        .secure();
  }

  private BidMarket.Cleared clear() {
    return clear(MarketRules.DEFAULT);
  }

  private static List<Double> dispatch(BidMarket.Cleared cleared) {
    return cleared.mwInHour(1, "Coal", "Mid", "Gas");
  }

  private static Outcome.ControlSetting control(BidMarket.Cleared cleared) {
    return cleared.outcome().controls().get(0);
  }

  @Test
  void aSecureAndBalancedScheduleIsLeftUntouched() {
    grid.limit("L13", 100).shifter("L13", -10, 10).tap("L13", 0.9, 1.1);
    BidMarket.Cleared cleared = clear();

    assertThat(dispatch(cleared)).containsExactly(150.0, 0.0, 0.0);
    assertThat(control(cleared).tapRatio()).isEqualTo(1);
    assertThat(control(cleared).shiftDeg()).isZero();
  }

  @Test
  void aShifterAloneClearsALine() {
    grid.shifter("L13", -10, 10);
    BidMarket.Cleared cleared = clear();

    // Round the loop of 0.3 pu, 10 MW take a shift of 0.03 rad.
    assertThat(dispatch(cleared)).containsExactly(150.0, 0.0, 0.0);
    assertThat(control(cleared).shiftDeg()).isCloseTo(Math.toDegrees(0.03), within(1e-5));
  }

  @Test
  void aTapAloneClearsALineOnTheExactNetwork() {
    grid.tap("L13", 0.8, 1.5);
    BidMarket.Cleared cleared = clear();

    // 150 x 0.2 / (0.2 + 0.1 tap) = 90. One linear step would stop at 1.3, and leave 90.9 MW.
    assertThat(dispatch(cleared)).containsExactly(150.0, 0.0, 0.0);
    assertThat(control(cleared).tapRatio()).isCloseTo(4.0 / 3, within(1e-5));
    assertThat(cleared.flowMw("L13")).containsExactly(90.0);
  }

  @Test
  void aTapAtItsEndLeavesTheRestToTheUnits() {
    grid.tap("L13", 0.8, 1.2);

    // With the tap at 1.2, L13 carries 0.625 of what Coal sends.
    assertThat(dispatch(clear())).containsExactly(144.0, 0.0, 6.0);
  }

  @Test
  void theFewestMwMoveUnlessCostIsPutFirst() {
    // A MW from Gas takes 2/3 MW off L13 for $40; one from Mid takes 1/3 MW off for $12.
    assertThat(dispatch(clear())).containsExactly(135.0, 0.0, 15.0);
    assertThat(
            dispatch(
                clear(
                    MarketRules.DEFAULT.with(
                        MarketSettings.ADJUSTMENT_ORDER, MarketRules.AdjustmentOrder.CHEAPEST))))
        .containsExactly(120.0, 30.0, 0.0);
  }

  @Test
  void gencoTotalsCanBeKept() {
    assertThat(dispatch(clear(MarketRules.DEFAULT.with(MarketSettings.KEEP_GENCO_TOTALS, true))))
        .containsExactly(120.0, 30.0, 0.0);
  }

  @Test
  void aUnitThatOffersNoAdjustmentStaysWhereItIs() {
    gas.adjustable(0, 0);

    assertThat(dispatch(clear())).containsExactly(120.0, 30.0, 0.0);
  }

  @Test
  void aLoadsDecBidIsUsedLikeAUnitAndTheRunIsStillSecure() {
    grid.loadBid("3", 1, LoadBid.Kind.DEC, 10, 35);
    BidMarket.Cleared cleared = clear();

    assertThat(dispatch(cleared)).containsExactly(135.0, 0.0, 5.0);
    assertThat(cleared.outcome().shedding())
        .containsExactly(new Outcome.Shedding(1, "3", 10, 0, 0));
  }

  @Test
  void outagesTakenAfterwardsAdjustTheAdjustedSchedule() {
    grid.limit("L13", 90, 120).outages("L12");

    // In the intact grid, Coal gives up 15 MW to Gas or 30 to Mid. Without L12 it must give up 30,
    // and Mid is cheaper.
    assertThat(dispatch(clear())).containsExactly(120.0, 30.0, 0.0);
    assertThat(
            dispatch(
                clear(
                    MarketRules.DEFAULT.with(
                        MarketSettings.OUTAGE_TIMING, MarketRules.OutageTiming.AFTER))))
        .containsExactly(120.0, 15.0, 15.0);
  }

  /**
   * Two zones in a chain, with the load at the end.
   *
   * <pre>
   *   North: N1 --- N2 ==tie== S1 :South
   * </pre>
   */
  private static BidMarket chain() {
    return new BidMarket(
            new GridBuilder()
                .zone("North", "N1", "N2")
                .zone("South", "S1")
                .line("Inner", "N1", "N2")
                .limit("Inner", 70)
                .line("Tie", "N2", "S1")
                .limit("Tie", 100)
                .load("S1", 120))
        .with("A", bid(unit("Far", "N1").output(0, 120).costPerMwh(10), 120))
        .with("B", bid(unit("South", "S1").costPerMwh(30), 0));
  }

  @Test
  void clearingAZoneLeavesTheTieFlowsAsTheyWere() {
    BidMarket market = chain().with("C", bid(unit("Near", "N2").costPerMwh(60), 0));
    BidMarket.Cleared cleared = market.clear().secure();

    // South is the cheaper way to clear Inner, but it would change the tie's flow.
    assertThat(cleared.flowMw("Tie")).containsExactly(100.0);
    assertThat(cleared.mwInHour(1, "Far", "Near", "South")).containsExactly(70.0, 30.0, 20.0);
    assertThat(market.check().summary().subproblems()).isEqualTo(2);
  }

  @Test
  void aZoneThatCannotClearItselfIsClearedWithTheOthers() {
    assertThat(chain().clear().secure().mwInHour(1, "Far", "South")).containsExactly(70.0, 50.0);
  }

  @Test
  void equalPricesDoNotAlwaysFavourTheFirstId() {
    double[] load = new double[24];
    Arrays.fill(load, 20);
    BidMarket market =
        new BidMarket(GridBuilder.oneBus().load("1", load))
            .with("G", bid(unit("A", "1").costPerMwh(30), new double[24]))
            .with("H", bid(unit("B", "1").costPerMwh(30), new double[24]));

    assertThat(market.clear().secure().mw("A")).contains(0.0, 20.0);
  }
}
