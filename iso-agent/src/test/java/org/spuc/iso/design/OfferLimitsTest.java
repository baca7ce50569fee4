package org.spuc.iso.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.model.BidCurve;
import org.spuc.model.Series;
import org.spuc.model.UnitBid;
import org.spuc.protocol.message.Bid;

class OfferLimitsTest {
  private static UnitBid taken(BidCurve curve, double floor, double cap) {
    UnitBid bid = bid(unit("U", "1"), 40).curves(curve).build();
    return new OfferLimits(floor, cap).applyTo(new Bid(List.of(bid), List.of())).units().get(0);
  }

  @Test
  void aSlopeIsCutWhereItCrossesTheFloorAndTheCap() {
    BidCurve taken = taken(new BidCurve(0, Series.of(0, 100), Series.of(0, 200)), 20, 120).curve(0);

    assertThat(taken.outputsMw()).isEqualTo(Series.of(0, 10, 60, 100));
    assertThat(taken.prices()).isEqualTo(Series.of(20, 20, 120, 120));
    assertThat(taken.cost(100)).isEqualTo(10 * 20 + 50 * 70 + 40 * 120);
  }

  @Test
  void aNoLoadPriceThatOnlyOffsetAPriceBelowTheFloorGoesWithIt() {
    BidCurve gamed = BidCurve.flat(20).withNoLoad(100).plusMoveFrom(40, 5000, 5000);

    UnitBid taken = taken(gamed, -100, 100);

    assertThat(taken.curve(0).cost(40)).isEqualTo(100 + 40 * 20);
    assertThat(List.of(taken.at(0).decPrice(), taken.at(0).incPrice()))
        .containsExactly(-100.0, 100.0);
  }
}
