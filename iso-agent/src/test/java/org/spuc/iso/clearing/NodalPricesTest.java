package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.iso.BidMarket.gas;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.model.Bus;
import org.spuc.testing.GridBuilder;

/** Prices worked out by hand or taken from the literature. */
class NodalPricesTest {
  @Test
  void aCongestedTriangleHasThreePrices() {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.triangle().limit("L13", 100).load("3", 100, 210))
            .with("A", bid(coal(), 250, 250))
            .with("B", bid(gas(), OFF, 20))
            .clear()
            .secure();

    // In hour 2, a MW at bus 2 must come half from each end to leave L13 as it is.
    assertThat(cleared.prices(1)).containsExactly(15.0, 15.0, 15.0);
    assertThat(cleared.prices(2)).containsExactly(15.0, 27.5, 40.0);
    assertThat(cleared.congestionParts(2)).containsExactly(-25.0, -12.5, 0.0);
  }

  /** The data of Li and Bo's PJM five-bus system, whose published prices these are. */
  @Test
  void theFiveBusSystemHasItsPublishedPrices() {
    GridBuilder grid =
        new GridBuilder()
            .zone("PJM", "1", "2", "3", "4", "5")
            .line("a", "1", "2", 0.0281)
            .limit("a", 400)
            .line("b", "1", "4", 0.0304)
            .line("c", "1", "5", 0.0064)
            .line("d", "2", "3", 0.0108)
            .line("e", "3", "4", 0.0297)
            .line("f", "4", "5", 0.0297)
            .limit("f", 240)
            .load("2", 300)
            .load("3", 300)
            .load("4", 400);
    List.of("b", "c", "d", "e").forEach(line -> grid.limit(line, 426));
    BidMarket market =
        new BidMarket(grid)
            .with(
                "A",
                bid(unit("Alta", "1").output(0, 40).costPerMwh(14), 40),
                bid(unit("ParkCity", "1").output(0, 170).costPerMwh(15), 170))
            .with(
                "B",
                bid(unit("Solitude", "3").output(0, 520).costPerMwh(30), 0),
                bid(unit("Sundance", "4").output(0, 200).costPerMwh(40), 0))
            .with("C", bid(unit("Brighton", "5").output(0, 600).costPerMwh(10), 600));

    assertThat(market.clear().secure().prices(1))
        .zipSatisfy(
            List.of(16.98, 26.38, 30.0, 39.94, 10.0),
            (found, published) -> assertThat(found).isCloseTo(published, within(0.01)));
  }

  @Test
  void aUnitSetsItsDecPriceBelowItsPreferredOutputAndItsIncPriceAbove() {
    BidMarket.Cleared cleared =
        new BidMarket(GridBuilder.oneBus().load("1", 80, 120))
            .with("A", bid(coal(), 100, 100).spreads(2, 3))
            .clear()
            .secure();

    assertThat(cleared.prices(1)).containsExactly(15.0 - 3);
    assertThat(cleared.prices(2)).containsExactly(15.0 + 2);
  }

  @Test
  void bidsThatJustReachTheLoadAreNotPricedAsAShortage() {
    BidMarket market =
        new BidMarket(GridBuilder.oneBus().load("1", 250)).with("A", bid(coal(), 250));

    assertThat(market.clear().secure().prices(1)).containsExactly(15.0);
  }

  @Test
  void eachIslandHasItsOwnPriceAndNoCongestion() {
    GridBuilder islands =
        new GridBuilder().line("L12", "1", "2").zone(Bus.ONE_ZONE, "3").load("2", 80).load("3", 30);

    BidMarket.Cleared cleared =
        new BidMarket(islands)
            .with("A", bid(coal(), 250))
            .with("B", bid(gas(), 20))
            .clear()
            .secure();

    assertThat(cleared.prices(1)).containsExactly(15.0, 15.0, 40.0);
    assertThat(cleared.congestionParts(1)).containsExactly(0.0, 0.0, 0.0);
  }
}
