package org.spuc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class LoadBidTest {
  private final LoadBid sloped = new LoadBid("1", 1, LoadBid.Kind.DEC, 100, 20, 80);
  private final LoadBid level = new LoadBid("1", 1, LoadBid.Kind.DEC, 30, 60);

  @Test
  void theValueIsTheAreaUnderThePrice() {
    assertThat(sloped.value(50)).isEqualTo(50 * 40);
    assertThat(level.value(10)).isEqualTo(600);
  }

  @Test
  void severalBidsGiveUpTheirCheapestMwFirst() {
    List<LoadBid> both = List.of(level, sloped);

    assertThat(LoadBid.value(both, 25)).isCloseTo(25 * 30, within(1e-6));
    assertThat(LoadBid.value(both, 60)).isCloseTo(50 * 40 + 10 * 60, within(1e-6));
    assertThat(LoadBid.value(both, 130)).isCloseTo(100 * 60 + 30 * 60, within(1e-6));
  }
}
