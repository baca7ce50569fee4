package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** Markets whose costs and prices are published, or come from an independent model. */
@Tag("large")
class KnownCostsTest {
  @TempDir Path path;

  private Played play(Path folder) {
    Played played = Played.of(Scenarios.read(folder), path.resolve("run")).verified();
    assertThat(played.status()).isEqualTo("secure");
    return played;
  }

  private JsonNode leastCost(Path folder) {
    Path out = path.resolve("central");
    Invocation.of("central", folder, "--objective", "cost", "--out", out).exits(0);
    Invocation.of("verify", folder, out).exits(0);
    return SummaryFile.read(out);
  }

  private static double cost(JsonNode summary) {
    return summary.path("production_cost").asDouble(Double.NaN);
  }

  @Test
  void theFiveBusCaseOfAmesHasItsPricesAndItsCost() throws IOException {
    Played played = play(Folder.shared("markets/ames-five-bus"));

    assertThat(cost(played.summary())).isCloseTo(453_500, withinPercentage(0.01));
    List<Map<String, String>> known =
        Csv.rows(Files.readString(Folder.shared("markets/ames-five-bus-prices.csv")));
    assertThat(known).hasSize(5 * 24);
    for (Map<String, String> row : known) {
      List<Double> prices = played.column("nodal_prices", "bus", row.get("bus"), "price");
      assertThat(prices.get(Integer.parseInt(row.get("hour")) - 1))
          .as("%s", row)
          .isCloseTo(Double.parseDouble(row.get("price")), within(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pocket-73", "mesh-118"})
  void aRunCostsWhatKeepingAndAddingCostsAndHasFairPrices(String name) throws IOException {
    Path folder = Folder.shared("markets/" + name);
    JsonNode known = new ObjectMapper().readTree(folder.resolve("expected.json").toFile());

    JsonNode summary = play(folder).summary();

    assertThat(summary.path("rebids").asInt()).isBetween(1, 3);
    assertThat(cost(summary))
        .isCloseTo(known.path("keep_and_add_cost").asDouble(), withinPercentage(0.5));
    assertThat(summary.path("nodal_price").path("mean").asDouble())
        .isCloseTo(known.path("least_cost_mean_price").asDouble(), withinPercentage(20));
  }

  private Path imported(String source) {
    Path folder = path.resolve("imported");
    Invocation.of("import", Folder.shared("data/" + source), "--out", folder).exits(0);
    return folder;
  }

  /** The source limits reserve harder than spuc does, so no bound of spuc's may pass its cost. */
  private static void assertNearPublished(JsonNode central, double published) {
    assertThat(central.path("status").asText()).isEqualTo("secure");
    assertThat(cost(central)).isCloseTo(published, withinPercentage(0.3));
    assertThat(central.path("cost_bound").asDouble(Double.NaN))
        .isBetween(0.99 * published, Math.min(published, cost(central)));
  }

  @ParameterizedTest
  @CsvSource({"case118, 5766283.50", "case1354pegase, 19112529.57"})
  void anImportOfUnitCommitmentJlComesNearItsPublishedCost(String name, double published) {
    Path folder = imported("unitcommitment-jl/" + name + "-2017-02-01.json.gz");

    JsonNode run = play(folder).summary();
    JsonNode central = leastCost(folder);

    assertNearPublished(central, published);
    assertThat(cost(run))
        .isCloseTo(published, withinPercentage(2))
        .isGreaterThanOrEqualTo(central.path("cost_bound").asDouble(Double.NaN));
  }

  /**
   * A separate MILP, solved with HiGHS, proves that no schedule that holds this day's reserve costs
   * less than $3,726,768. One that ignores the reserve does.
   */
  @Test
  void anImportOfPglibUcComesNearItsPublishedCostAndPaysForItsReserve() {
    JsonNode central = leastCost(imported("pglib-uc/rts_gmlc-2020-07-06.json"));

    assertNearPublished(central, 3_729_149.54);
    assertThat(cost(central)).isGreaterThan(3_726_768);
  }
}
