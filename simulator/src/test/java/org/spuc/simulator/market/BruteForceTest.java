package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spuc.model.MarketRules;
import org.spuc.protocol.message.Outcome;
import org.spuc.protocol.message.PlanReport;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.central.Central;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;

/** Whole markets and the central benchmark against every commitment of a {@link TinyMarket}. */
class BruteForceTest {
  private static final int MARKETS = 40;

  @TempDir Path path;

  @ParameterizedTest
  @EnumSource(MarketRules.Rule.class)
  void aMarketShedsOnlyWhereEveryCommitmentMustAndNeverEarnsMoreThanTheBest(MarketRules.Rule rule) {
    int shed = 0;
    int mended = 0;
    for (int seed = 0; seed < MARKETS; seed++) {
      TinyMarket market = new TinyMarket(seed);
      OptionalDouble best = market.bestProfit();
      Played played = Played.of(market.write(path.resolve("m" + seed), rule)).verified();

      if (best.isEmpty()) {
        assertThat(played.status()).as("seed %d", seed).isEqualTo("load_shed");
        shed++;
      } else {
        assertThat(played.status()).as("seed %d", seed).isIn("secure", "directed");
        assertThat(played.jointProfit()).as("seed %d", seed).isLessThan(best.getAsDouble() + 0.01);
        mended += played.summary().path("rebids").asInt() > 0 ? 1 : 0;
      }
    }
    assertThat(shed).as("markets that shed").isGreaterThan(3);
    assertThat(mended).as("markets that needed a rebid").isGreaterThan(10);
  }

  @Test
  void theCentralBenchmarkFindsTheBestCommitment() {
    int served = 0;
    for (int seed = 0; seed < MARKETS; seed++) {
      TinyMarket market = new TinyMarket(seed);
      OptionalDouble best = market.bestProfit();
      Folder folder = market.write(path.resolve("m" + seed), MarketRules.Rule.ALLOCATION);

      Central.Result central = Central.mostProfit(Scenarios.read(folder.path()), 1e-6);

      assertThat(central.day().outcome().status())
          .as("seed %d", seed)
          .isEqualTo(best.isEmpty() ? Outcome.Status.LOAD_SHED : Outcome.Status.SECURE);
      if (best.isPresent()) {
        double profit =
            central.day().lastPlans().values().stream().mapToDouble(PlanReport::profit).sum();
        assertThat(profit).as("seed %d", seed).isCloseTo(best.getAsDouble(), within(0.05));
        assertThat(central.bound()).as("seed %d", seed).isCloseTo(best.getAsDouble(), within(0.05));
        served++;
      }
    }
    assertThat(served).isGreaterThan(MARKETS / 4);
  }
}
