package org.spuc.simulator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;
import org.spuc.text.SummaryFile;

/** Kafka and memory carry the same messages between the same agents. */
class TransportsTest extends RolesOnKafka {
  @BeforeAll
  static void connect() {
    useSharedBroker();
  }

  @Test
  void aDayOfCutsGivesTheSameTables() throws Exception {
    assertSameTables(market, "cuts.csv");
  }

  @Test
  void aStudyWithEveryTableAndALearnerGivesTheSameTables() throws Exception {
    Folder study =
        Folder.withEveryTable(path.resolve("study"))
            .settings(
                "hours: 2",
                "contingencies: [1-2]",
                "days: 4",
                "look_ahead_h: 1",
                "private_gencos: [B]")
            .table("load", "hour,2,3 / 1,30.5,60 / 2,0,210.25")
            .table("gencos", "genco,strategy,forecast / B,markup,smoothing / Énergie,roth_erev,");

    assertSameTables(study, "look_ahead/schedule.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "commitment: central, price_areas: zones, carbon_price: 5",
        "price_areas: one, redispatch: market, mitigation: conduct_impact"
      })
  void aStudyOfAnotherDesignGivesTheSameTablesAndVerifies(String design) throws Exception {
    Folder study =
        Folder.withEveryTable(path.resolve("study"))
            .settings(
                "hours: 2",
                "contingencies: [1-2]",
                "days: 3",
                "look_ahead_h: 1",
                "private_gencos: [B]",
                design.replace(", ", "\n"))
            .table("load", "hour,2,3 / 1,30.5,60 / 2,0,210.25")
            .table(
                "gencos",
                "genco,strategy,strategy_parameter,forecast / B,markup,5,smoothing /"
                    + " Énergie,roth_erev,,");

    assertSameTables(study, "look_ahead/redispatch_prices.csv");
    Invocation.of("verify", study, path.resolve("kafka")).exits(0);
  }

  @Test
  void memoryRefusesTheOptionsOfACluster() {
    assertThat(
            Invocation.of(
                    "run", market, "--transport", "memory", "--bootstrap-server", "127.0.0.1:1")
                .exits(2)
                .err())
        .contains("--transport memory uses no broker");
  }

  private void assertSameTables(Folder scenario, String withRows) throws Exception {
    Path kafka = path.resolve("kafka");
    Path memory = path.resolve("memory");

    start("run", scenario, "--out", kafka).exits(0);
    Invocation.of("run", scenario, "--out", memory, "--transport", "memory").exits(0);

    ObjectNode summary = ((ObjectNode) SummaryFile.read(kafka)).without("seconds");
    assertThat((Object) ((ObjectNode) SummaryFile.read(memory)).without("seconds"))
        .isEqualTo(summary);
    assertThat(
            summary
                .path("files")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> name.endsWith(".csv")))
        .contains("ledger.csv", withRows)
        .allSatisfy(
            name -> assertThat(memory.resolve(name)).hasSameBinaryContentAs(kafka.resolve(name)));
    assertThat(Files.readAllLines(memory.resolve(withRows))).hasSizeGreaterThan(1);
    Invocation.of(
            "replay", memory, "--out", path.resolve("again"), "--recompute", "--scenario", scenario)
        .exits(0);
  }
}
