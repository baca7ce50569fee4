package org.spuc.simulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.scenario.Overrides;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.run.Opening;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

class SetOptionTest {
  private static final String LIMITS = "--set=branches.*.limit_mw=5000";
  private static final String COSTS = "--set=units.*.cost_linear=7.25";
  private static final String LOAD = "--set=load_scale=0.5";

  @TempDir Path path;

  private Path market() {
    return Folder.triangle(path.resolve("market")).path();
  }

  private JsonNode settings(String result) {
    return SummaryFile.read(path.resolve(result)).path("settings");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "kafka"})
  void aStudyRecordsItsSettingsAndAReplayAndVerifyUseThem(String transport) {
    Path market = market();
    Path out = path.resolve("out");
    Invocation.of(
            "run", market, "--transport", transport, "--days", 2, LIMITS, COSTS, LOAD, "--out", out)
        .exits(0);

    assertThat(settings("out").toString())
        .contains(
            "\"days\":2",
            "\"load_scale\":0.5",
            "\"keep_genco_totals\":false",
            "\"branches.*.limit_mw\":5000",
            "\"units.*.cost_linear\":7.25");
    Invocation.of(
            "replay", out, "--recompute", "--scenario", market, "--out", path.resolve("again"))
        .exits(0);
    assertThat(settings("again")).isEqualTo(settings("out"));
    assertThat(Invocation.of("verify", market, out, LIMITS, COSTS, LOAD).exits(0).out())
        .doesNotContain("was run with");
    assertThat(Invocation.of("verify", market, out, LIMITS, COSTS).exits(3).out())
        .contains("was run with load_scale=0.5, but is checked with 1.");
  }

  @Test
  void noMessageCarriesAGencosCell() {
    assertThat(
            Opening.of(Scenarios.read(market(), Overrides.NONE.set("units.*.cost_linear=7.25")))
                .toString())
        .doesNotContain("cost_linear", "7.25");
  }

  @Test
  void thePlannerAndAWhatIfRecordTheirsToo() {
    Path market = market();
    Path out = path.resolve("out");
    Invocation.of("central", market, COSTS, "--out", path.resolve("central")).exits(0);
    Invocation.of("run", market, "--transport", "memory", "--out", out).exits(0);
    String tighter = "--set=branches.L13.emergency_limit_mw=120";
    Invocation.of("replay", out, LIMITS, tighter, "--out", path.resolve("if")).exits(0);

    assertThat(settings("central").path("units.*.cost_linear").asDouble()).isEqualTo(7.25);
    assertThat(settings("if").path("branches.*.limit_mw").asInt()).isEqualTo(5000);
    // Without L12, L13 may carry 120 MW from coal at $15 to where gas sets the price at $40.
    assertThat(SummaryFile.read(path.resolve("if")).path("congestion_rent").asDouble())
        .isEqualTo(120 * (40 - 15));
    Invocation.of("replay", out, COSTS, "--out", path.resolve("no")).exits(2);
  }
}
