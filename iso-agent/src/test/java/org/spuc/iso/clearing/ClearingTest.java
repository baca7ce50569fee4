package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.model.LoadBid;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.model.Series;
import org.spuc.protocol.message.Outcome;
import org.spuc.testing.GridBuilder;

/** What clearing does when the bids fall short, and what it publishes. */
class ClearingTest {
  private static BidMarket coalAndGas(GridBuilder grid) {
    return new BidMarket(grid).with("A", bid(coal(), 250, 250)).with("B", bid(gas(), 20, 20));
  }

  @Test
  void itPublishesEachIntactFlowAndTheGreatestAfterAnOutage() {
    BidMarket.Cleared cleared = coalAndGas(BidMarket.weakTriangle()).clear().secure();

    assertThat(cleared.mw("Coal")).containsExactly(80.0, 150.0);
    assertThat(cleared.flowMw("L13")).containsExactly(53.333, 100.0);
    Outcome.BranchFlows line13 = cleared.outcome().flows().get(1);
    assertThat(line13.worstMw()).isEqualTo(Series.of(80, 150));
    assertThat(line13.worstOutages()).containsExactly(1, 1);
  }

  @Test
  void aRampLimitsTheAdjustmentOfTheNextHour() {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 50, 150))
            .with("A", bid(unit("Slow", "1").output(0, 200).costPerMwh(10).ramps(60, 60), 200, 200))
            .with("B", bid(unit("Quick", "1").costPerMwh(30), 0, 0))
            .clear()
            .secure();

    assertThat(cleared.mw("Slow")).containsExactly(50.0, 110.0);
    assertThat(cleared.mw("Quick")).containsExactly(0.0, 40.0);
  }

  @Test
  void loadThatOfferedIsShedBeforeLoadThatDidNotAndSetsThePrice() {
    GridBuilder grid =
        BidMarket.weakTriangle()
            .load("3", 260, 300)
            .loadBid("3", 1, LoadBid.Kind.SHED, 30, 500)
            .loadBid("3", 2, LoadBid.Kind.SHED, 30, 500);

    BidMarket.Cleared cleared =
        coalAndGas(grid).clear(MarketRules.DEFAULT.with(MarketSettings.VALUE_OF_LOST_LOAD, 4000.0));

    // At most 150 + 100 MW can reach the load.
    assertThat(cleared.outcome().status()).isEqualTo(Outcome.Status.LOAD_SHED);
    assertThat(cleared.outcome().shedding())
        .containsExactly(
            new Outcome.Shedding(1, "3", 0, 10, 0), new Outcome.Shedding(2, "3", 0, 30, 20));
    assertThat(cleared.prices(1).get(2)).isEqualTo(500);
    assertThat(cleared.prices(2).get(2)).isEqualTo(4000);
  }

  @Test
  void anOfferToBeShedIsNotTakenWhileAUnitCanServeTheLoadAtAnyPrice() {
    GridBuilder grid = BidMarket.weakTriangle().loadBid("3", 2, LoadBid.Kind.SHED, 30, 1);

    assertThat(coalAndGas(grid).clear().secure().mw("Gas")).containsExactly(20.0, 60.0);
  }

  @Test
  void anOverloadThatNothingMendsIsReportedWithItsOutage() {
    Outcome outcome =
        new BidMarket(BidMarket.weakTriangle().load("3", 200))
            .with("A", bid(coal().output(180, 250), 250))
            .with("B", bid(gas(), 20))
            .clear()
            .outcome();

    assertThat(outcome.status()).isEqualTo(Outcome.Status.INSECURE);
    assertThat(outcome.residuals())
        .containsExactly(new Outcome.Residual(1, "L13", "L12", null, 30));
  }

  @Test
  void generationThatCannotBeTurnedDownIsReportedAsASurplus() {
    Outcome outcome =
        new BidMarket(GridBuilder.oneBus().load("1", 30))
            .with("A", bid(coal(), 50))
            .clear()
            .outcome();

    assertThat(outcome.status()).isEqualTo(Outcome.Status.INSECURE);
    assertThat(outcome.residuals()).containsExactly(new Outcome.Residual(1, null, null, "1", 20));
  }
}
