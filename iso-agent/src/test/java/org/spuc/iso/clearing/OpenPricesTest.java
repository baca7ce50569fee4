package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.BidBuilder.OFF;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.iso.BidMarket;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.testing.GridBuilder;

/** Prices that the bids leave open, on three buses with no line between them. */
class OpenPricesTest {
  @ParameterizedTest
  @EnumSource(MarketRules.Pricing.class)
  void anIdleIslandHasAPriceOfZeroAndAFullOneThatOfItsLastMw(MarketRules.Pricing pricing) {
    BidMarket market =
        new BidMarket(new GridBuilder().zone("Z", "1", "2", "3").load("1", 100).load("3", 40))
            .with("A", bid(unit("Full", "1").costPerMwh(25), 100).trueCurves())
            .with("B", bid(unit("Idle", "2").costPerMwh(60).initialH(-1), OFF).trueCurves())
            .with("C", bid(unit("Half", "3").costPerMwh(20), 100).trueCurves());

    assertThat(
            market
                .clear(MarketRules.DEFAULT.with(MarketSettings.PRICING, pricing))
                .prices(1)
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray())
        .containsExactly(new double[] {25, 0, 20}, within(0.02));
  }
}
