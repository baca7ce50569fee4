package org.spuc.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spuc.model.SwitchingCosts;

class BidHourTest {
  private static final int MAX_MW = 6;

  @Test
  void theBestOutputWithItsBestReserveEarnsAsMuchAsAnyWholeMegawatts() {
    AskedCurve curve = new AskedCurve(3, new double[] {3, 3}, new double[] {10, 20});
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      OfferedReserve offer =
          new OfferedReserve(random.nextInt(5), random.nextInt(5), random.nextInt(4), 0);
      BidHour bid = new BidHour("A", 1, MAX_MW, curve, SwitchingCosts.flat(0, 0), 1, 0, 0, offer);
      HourPrices prices =
          new HourPrices(random.nextInt(40), random.nextInt(20), random.nextInt(20));
      int highMw = 1 + random.nextInt(MAX_MW);
      double best = Double.NEGATIVE_INFINITY;
      for (int mw = 1; mw <= highMw; mw++) {
        for (int spinning = 0; spinning <= offer.spinningMw(); spinning++) {
          for (int other = 0;
              other <= Math.min(offer.nonSpinningMw(), MAX_MW - mw - spinning);
              other++) {
            double paid =
                prices.energy() * mw + prices.spinning() * spinning + prices.nonSpinning() * other;
            double asked =
                3 + 10 * mw + 10 * Math.max(0, mw - 3) + offer.runningPrice() * (spinning + other);
            best = Math.max(best, paid - asked);
          }
        }
      }

      assertThat(bid.profit(prices, bid.bestOutput(prices, highMw)))
          .as("seed %d", seed)
          .isCloseTo(best, within(1e-9));
    }
  }
}
