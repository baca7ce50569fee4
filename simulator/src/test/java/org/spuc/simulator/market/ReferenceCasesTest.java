package org.spuc.simulator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Cut;
import org.spuc.model.MarketRules;
import org.spuc.model.MarketSettings;
import org.spuc.protocol.message.RoundChecked;
import org.spuc.scenario.Overrides;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.simulator.testing.Played;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** The reference cases, whose answers come from an independent model. */
@Tag("large")
class ReferenceCasesTest {
  @TempDir Path out;

  static List<String> cases() {
    return List.of(
        "three-bus",
        "price-taker",
        "rts118-duo",
        "rts118-contracts",
        "rts118-zones",
        "rts118-crowd");
  }

  private static JsonNode expected(String name) throws IOException {
    return new ObjectMapper().readTree(Folder.shared("cases/" + name + "/expected.json").toFile());
  }

  private Played play(String name, MarketRules.Rule rule) {
    return Played.of(
            Overrides.NONE
                .with(MarketSettings.RULE, rule)
                .applyTo(Scenarios.read(Folder.shared("cases/" + name)), Scenarios.CHECKS),
            out)
        .verified();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void allocationEndsSecureAndKeepsNearlyAllTheProfit(String name) throws IOException {
    Played played = play(name, MarketRules.Rule.ALLOCATION);

    expected(name)
        .path("first_bid_profit")
        .properties()
        .forEach(
            genco ->
                assertThat(
                        played
                            .summary()
                            .path("first_bid_profit")
                            .path(genco.getKey())
                            .asDouble(Double.NaN))
                    .isCloseTo(
                        genco.getValue().asDouble(), within(1e-3 * genco.getValue().asDouble())));
    assertThat(played.status()).isEqualTo("secure");
    if (expected(name).has("central_bound")) {
      double bound = expected(name).path("central_bound").asDouble();
      assertThat(played.jointProfit()).isBetween(0.97 * bound, 1.001 * bound);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void proportionalShedsNothing(String name) {
    assertThat(play(name, MarketRules.Rule.PROPORTIONAL).status()).isIn("secure", "directed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"three-bus", "rts118-contracts", "rts118-crowd"})
  void centralComesWithinItsGapOfTheIndependentOptimum(String name) throws IOException {
    Path folder = Folder.shared("cases/" + name);
    Invocation.of("central", folder, "--out", out).exits(0);
    Invocation.of("verify", folder, out).exits(0);

    double optimum = expected(name).path("central_profit").asDouble();
    assertThat(SummaryFile.read(out).path("central_profit").asDouble())
        .isCloseTo(optimum, withinPercentage(0.2));
    assertThat(SummaryFile.read(out).path("central_bound").asDouble())
        .isGreaterThan(0.9995 * optimum);
  }

  @Test
  void theExampleIsCongestedAndEndsSecure() {
    Played played =
        Played.of(Scenarios.read(Folder.ROOT.resolve("examples/ieee118")), out).verified();

    assertThat(played.status()).isEqualTo("secure");
    assertThat(played.record().counted(RoundChecked.class).get(0).message().body())
        .isInstanceOfSatisfying(
            RoundChecked.class,
            first ->
                assertThat(first.findings())
                    .anyMatch(finding -> finding.origin().cause() == Cut.Cause.LINE));
  }
}
