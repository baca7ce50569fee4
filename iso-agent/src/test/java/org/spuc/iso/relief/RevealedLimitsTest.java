package org.spuc.iso.relief;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.iso.BidMarket.coal;
import static org.spuc.model.Numbers.NO_LIMIT;
import static org.spuc.testing.BidBuilder.bid;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spuc.iso.security.Bids;
import org.spuc.model.Cut;

/** What the ISO learns from a bid in which Coal can deliver 120 MW. */
class RevealedLimitsTest {
  private final RevealedLimits revealed = new RevealedLimits();

  private static Cut cut(Cut.Quantity quantity, double atLeast, double atMost) {
    return new Cut(
        "1.1",
        new Cut.Origin(Cut.Cause.BALANCE, 1, 1, null, null),
        List.of(new Cut.Term("Coal", 1, quantity, 1)),
        atLeast,
        atMost);
  }

  private void learn(Cut... cuts) {
    revealed.learn(
        "A",
        List.of(cuts),
        new Bids(Map.of("A", List.of(bid(coal(), 250).deliverable(120).build()))));
  }

  @Test
  void fallingShortOfACutRevealsACeiling() {
    learn(cut(Cut.Quantity.DELIVERABLE, 150, 150));

    assertThat(revealed.bounds()).containsExactly(cut(Cut.Quantity.DELIVERABLE, -NO_LIMIT, 120));
    assertThat(revealed.hasMissed("A")).isTrue();
    assertThat(revealed.hasMissed("B")).isFalse();
  }

  @Test
  void stayingAboveACutRevealsAFloor() {
    learn(cut(Cut.Quantity.DELIVERABLE, 100, 100));

    assertThat(revealed.bounds()).containsExactly(cut(Cut.Quantity.DELIVERABLE, 120, NO_LIMIT));
  }

  @Test
  void nothingIsLearntFromACutThatIsMetOrMissedByRoundingOrIsNotOnDeliverableOutput() {
    learn(
        cut(Cut.Quantity.DELIVERABLE, 100, 130),
        cut(Cut.Quantity.DELIVERABLE, 120.001, 130),
        cut(Cut.Quantity.HIGH, 300, NO_LIMIT));

    assertThat(revealed.bounds()).isEmpty();
    assertThat(revealed.hasMissed("A")).isFalse();
  }
}
