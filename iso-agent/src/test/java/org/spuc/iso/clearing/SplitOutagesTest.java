package org.spuc.iso.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.testing.BidBuilder.bid;
import static org.spuc.testing.UnitBuilder.unit;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spuc.iso.BidMarket;
import org.spuc.protocol.message.Outcome;
import org.spuc.testing.GridBuilder;

/** A spur hangs from the triangle: 3 -- L34 -- 4 -- L45 -- 5. */
class SplitOutagesTest {
  private final GridBuilder grid =
      GridBuilder.triangle()
          .line("L34", "3", "4")
          .line("L45", "4", "5")
          .load("4", 30, 10)
          .load("5", 5, 20);

  private List<Outcome.SplitOutage> split() {
    return SplitOutages.of(new BidMarket(grid).system());
  }

  @Test
  void eachNamesTheBusesThatItStrandsAndTheirGreatestLoadInAnyOneHour() {
    grid.allOutages();

    assertThat(split())
        .containsExactly(
            new Outcome.SplitOutage("L34", List.of("4", "5"), 30 + 5),
            new Outcome.SplitOutage("L45", List.of("5"), 20));
  }

  @Test
  void aLineWithATwinOrOutsideTheListIsNotNamed() {
    grid.line("Twin", "3", "4").outages("L12", "L34", "Twin");

    assertThat(split()).isEmpty();
  }

  @Test
  void theMarketIsSecureWithoutThemAndSaysThatItLeftThemOut() {
    Outcome outcome =
        new BidMarket(grid.allOutages())
            .with("A", bid(unit("U", "1"), 35, 30))
            .clear()
            .secure()
            .outcome();

    assertThat(outcome.leftOut()).map(Outcome.SplitOutage::branch).containsExactly("L34", "L45");
  }
}
