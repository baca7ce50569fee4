package org.spuc.benchmarks.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.scenario.Overrides;

/** The first few markets of the search. */
class TrialTest {
  @TempDir Path path;

  @Test
  void noMarketCrashesFailsVerifyOrIsNeedlesslyInsecure() throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 1; seed <= 48; seed++) {
      trials.add(Trial.of(seed, Scale.drawn(seed), path.resolve(String.valueOf(seed))));
    }
    trials.add(Trial.of(49, new Scale(0.001, 1), path.resolve("smallest")));

    assertThat(trials).filteredOn(trial -> !trial.faults().isEmpty()).isEmpty();
    assertThat(trials).map(Trial::status).contains("secure", "directed", "load_shed", "insecure");
    assertThat(trials).map(trial -> trial.scale().mw()).contains(0.001, 10_000.0);
  }

  /**
   * The dispatch is the cheapest, since the fewest MW can be moved in many ways that cost different
   * amounts. The search for a commitment stops within 0.5% of the best.
   */
  @ParameterizedTest
  @CsvSource({"0.001, 1", "10000, 1", "1, 0.01", "1, 100"})
  void scalingEveryMwOrEveryDollarScalesTheCostToMatch(double mw, double money) throws IOException {
    Overrides cheapest =
        Overrides.NONE.set("adjustment_order=cheapest").set("keep_genco_totals=false");
    Scale scale = new Scale(mw, money);
    for (int seed = 1; seed <= 8; seed++) {
      Trial plain = Trial.of(seed, Scale.NONE, cheapest, path.resolve("plain" + seed));
      Trial scaled = Trial.of(seed, scale, cheapest, path.resolve("scaled" + seed));

      assertThat(plain.cost()).isPositive();
      assertThat(scaled.cost())
          .as("seed %d", seed)
          .isCloseTo(
              plain.cost() * scale.dollars(),
              within(0.05 + 0.005 * plain.cost() * scale.dollars()));
    }
  }

  /**
   * In 129, redispatch keeps on a unit that was to stop, which must then keep its ramp. In 142, a
   * limit on fuel makes a start dearer as bid, but not as filed.
   */
  @ParameterizedTest
  @CsvSource({"129", "142"})
  void redispatchKeepsRampsAndPaysTrueCosts(int seed) throws IOException {
    assertThat(Trial.of(seed, Scale.NONE, path).faults()).isEmpty();
  }

  /** In these, rounding stops the interior-point method's bold pace well short of the optimum. */
  @ParameterizedTest
  @CsvSource({"298", "463", "592"})
  void aRoughDispatchIsSolvedAgain(int seed) throws IOException {
    assertThat(Trial.of(seed, Scale.drawn(seed), path).faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1440", "1492", "2134"})
  void theFlowsAndPricesOfAnIslandWithNoLoadVerify(int seed) throws IOException {
    assertThat(Trial.of(seed, Scale.drawn(seed), path).faults()).isEmpty();
  }
}
