package org.spuc.iso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.spuc.model.Series;
import org.spuc.network.PowerSystem;
import org.spuc.testing.GridBuilder;
import org.spuc.testing.StoreBuilder;

class StoreFaultsTest {
  private static final GridBuilder GRID = GridBuilder.oneBus().load("1", 5, 5);
  private static final PowerSystem SYSTEM = new PowerSystem(GRID.grid(), GRID.demand());

  private static Optional<String> fault(StoreBuilder store, double... preferredMw) {
    return StoreFaults.of(store.build().bidAtCost(Series.of(preferredMw)), SYSTEM);
  }

  private static StoreBuilder store() {
    return StoreBuilder.store("S", "1").power(10, 10).energy(0, 8);
  }

  @Test
  void aPlanWithinItsLimitsIsValid() {
    assertThat(fault(store().efficiencies(0.8, 1), -10, 8)).isEmpty();
  }

  @Test
  void aPlanThatTheStoreCannotFollowIsNamed() {
    assertThat(fault(store(), -11, 0)).contains("the preferred output passes its power in hour 1");
    assertThat(fault(store(), -5, 6))
        .contains("the preferred output takes its energy outside its limits in hour 2");
    assertThat(fault(store().ends(0, 4), -5, 2))
        .contains("the preferred output leaves it below its final energy");
  }

  @Test
  void malformedNumbersAreNamed() {
    assertThat(fault(store(), 0).orElseThrow()).contains("2 hours");
    assertThat(fault(store(), Double.NaN, 0).orElseThrow()).contains("NaN");
    assertThat(fault(store().efficiencies(1.1, 1), 0, 0).orElseThrow()).contains("out of range");
    assertThat(fault(StoreBuilder.store("S", "9"), 0, 0)).contains("unknown bus 9");
  }
}
