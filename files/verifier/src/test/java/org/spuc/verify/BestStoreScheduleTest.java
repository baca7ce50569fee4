package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spuc.model.Store;
import org.spuc.model.StoreLimits;
import org.spuc.verify.SavedResult.UnitHour;

/** Holds the verifier's search against every schedule in whole MWh, among which a best one lies. */
class BestStoreScheduleTest {
  private static final int HOURS = 4;

  @Test
  void theBestScheduleLiesBetweenTheBoundsWhichMeetUnlessWastePays() {
    int wasteful = 0;
    for (int seed = 0; seed < 300; seed++) {
      StoreAtPrices store = random(new Random(seed));
      double best = best(store, 0, store.limits().initialMwh());

      double atLeast = BestStoreSchedule.atLeast(store, UnitHour::finalMw);
      double atMost = BestStoreSchedule.atMost(store);

      assertThat(best).as("seed %d", seed).isBetween(atLeast - 1e-9, atMost + 1e-9);
      if (store.wastePays(0)) {
        wasteful++;
      } else {
        assertThat(atLeast).as("seed %d", seed).isCloseTo(atMost, within(1e-9));
      }
    }
    assertThat(wasteful).isBetween(30, 270);
  }

  /** It can gain or lose a whole number of MWh in an hour. */
  private static StoreAtPrices random(Random random) {
    int capacityMwh = 2 + random.nextInt(4);
    int minMwh = random.nextInt(2);
    StoreLimits limits =
        new StoreLimits(
            2 * (1 + random.nextInt(3)),
            0.75 * (1 + random.nextInt(3)),
            capacityMwh,
            minMwh,
            minMwh + random.nextInt(capacityMwh),
            random.nextInt(3),
            0.5,
            0.75);
    UnitHour idle =
        new UnitHour(
            "A",
            /* on= */ true,
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            /* firstOn= */ true,
            /* directed= */ false,
            /* undirectedOn= */ true,
            0,
            HeldReserve.NONE,
            null,
            0.0,
            null);
    return new StoreAtPrices(
        new Store("S", "1", limits, 0),
        Collections.nCopies(HOURS, idle),
        Collections.nCopies(HOURS, new StoreBidHour("A", 0, random.nextInt(4), limits, null)),
        random.ints(HOURS, -15, 50).mapToObj(price -> (double) price).toList(),
        Horizon.ofOneDay(HOURS));
  }

  private static double best(StoreAtPrices store, int t, double mwh) {
    StoreLimits limits = store.limits();
    double best = Double.NEGATIVE_INFINITY;
    if (t == HOURS) {
      return mwh >= limits.finalMwh() ? 0 : best;
    }
    for (int next = (int) limits.minMwh(); next <= limits.capacityMwh(); next++) {
      double mw = limits.outputMw(next - mwh);
      if (mw >= -limits.chargeMw() && mw <= limits.dischargeMw()) {
        double profit =
            store.prices().get(t) * mw - store.bids().get(t).dischargePrice() * Math.max(0, mw);
        best = Math.max(best, profit + best(store, t + 1, next));
      }
    }
    return best;
  }
}
