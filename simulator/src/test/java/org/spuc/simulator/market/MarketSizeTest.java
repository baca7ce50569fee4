package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.testing.Folder;

/** Markets from a megawatt to several terawatts. The verifier proves each result's prices. */
class MarketSizeTest {
  @TempDir Path path;

  private Verified run(String market) {
    return Verified.of("run", new Folder(Folder.shared(market)), path.resolve("run"));
  }

  @ParameterizedTest
  @CsvSource({"small-mw, load_shed", "large-mw, load_shed", "huge-mw, secure"})
  void aMarketOfAnySizeHasAResult(String name, String status) {
    assertThat(run("faults/" + name).summary().path("status").asText()).isEqualTo(status);
  }

  @Test
  @Tag("large")
  void germanyWithItsStoresHasTheCostAndThePriceThatPypsaFinds() {
    Verified result = run("markets/scigrid");

    assertThat(result.number("production_cost")).isCloseTo(9_199_288.04, withinPercentage(0.001));
    assertThat(result.summary().path("nodal_price").path("mean").asDouble())
        .isCloseTo(22.89, within(0.01));
  }
}
