package org.spuc.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spuc.testing.Samples.MATPOWER_CASE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.scenario.grid.NetworkCase;
import org.spuc.scenario.grid.Networks;
import org.spuc.testing.Csv;
import org.spuc.testing.Folder;
import org.spuc.text.Findings;

/** Compares the flows of network files with hand calculation and with MATPOWER's stored answers. */
class OwnFlowsTest {
  @TempDir Path path;

  static List<Map<String, String>> flows(Path file) {
    return flows(file, null);
  }

  static List<Map<String, String>> flows(Path file, String without) {
    Findings findings = new Findings();
    NetworkCase source = Networks.load(Path.of(""), file.toString(), findings);
    String lost = without == null ? null : OwnFlows.branchNamed(source, without, findings);
    return Csv.rows(OwnFlows.table(source, lost, file.toString()).toString());
  }

  /**
   * The path through bus 20 has twice the reactance of L4 with its tap, so it takes a third of the
   * 90 MW.
   */
  @Test
  void theFlowsOfATriangleDivideByReactanceAndFollowAnOutage() throws IOException {
    Path file = Files.writeString(path.resolve("tiny.m"), MATPOWER_CASE);

    assertThat(flows(file))
        .extracting(row -> String.join(",", row.values()))
        .containsExactly("L1,10,20,30", "L2,20,30,30", "L3,10,30,0", "L4,10,30,60");
    assertThat(flows(file, "20-10"))
        .extracting(row -> row.get("flow_mw"))
        .containsExactly("0", "0", "0", "90");
  }

  @ParameterizedTest
  @ValueSource(strings = {"14_ieee", "89_pegase", "118_ieee", "300_ieee", "1354_pegase"})
  void everyStoredColumnOfMatpowersIsMatched(String name) throws IOException {
    Path network = Folder.shared("data/pglib-opf/pglib_opf_case" + name + ".m");
    List<Map<String, String>> expected =
        Csv.rows(
            Files.readString(Folder.shared("data/flows/pglib_opf_case" + name + ".flows.csv")));
    for (String column :
        expected.get(0).keySet().stream().filter(key -> !key.equals("branch_row")).toList()) {
      assertThat(
              column.equals("base")
                  ? flows(network)
                  : flows(network, column.replace("without_", "")))
          .zipSatisfy(
              expected,
              (found, stored) ->
                  assertThat(Double.parseDouble(found.get("flow_mw")))
                      .isCloseTo(Double.parseDouble(stored.get(column)), within(0.01)));
    }
  }

  private List<String> warnings(String buses, String branches) throws IOException {
    Path file =
        Files.writeString(
            path.resolve("parts.m"),
            "mpc.baseMVA = 100; mpc.gen = [1 50 0 0 0 1 100 1 200 0];\nmpc.bus = ["
                + buses
                + "];\nmpc.branch = ["
                + branches
                + "];");
    Findings findings = new Findings();
    OwnFlows.warnOfIslands(
        Networks.load(Path.of(""), file.toString(), findings), "parts.m", findings);
    return findings.warnings();
  }

  @Test
  void anIslandWithoutSupplyAndRivalReferenceBusesAreNamed() throws IOException {
    assertThat(
            warnings(
                "1 3 0 0 0 0 1; 2 3 50 0 0 0 1; 3 1 10 0 0 0 1; 4 1 30 0 0 0 1",
                "1 2 0 0.1 0 0 0 0 0 0 1; 3 4 0 0.1 0 0 0 0 0 0 1"))
        .satisfiesExactly(
            first -> assertThat(first).contains("buses 1, 2 are reference buses of one island"),
            second ->
                assertThat(second).contains("the island of buses 3, 4 has load but no supply"));
  }

  @Test
  void aMinuteReactanceIsADirectTie() throws IOException {
    assertThat(
            warnings(
                "1 3 0 0 0 0 1; 2 1 0 0 0 0 1; 3 1 50 0 0 0 1",
                "1 2 0 1e-10 0 0 0 0 0 0 1; 2 3 0 0.4 0 0 0 0 0 0 1; 1 3 0 0.1 0 0 0 0 0 0 1"))
        .singleElement()
        .asString()
        .contains("line 3: the reactance is raised");
    assertThat(flows(path.resolve("parts.m")))
        .extracting(row -> Double.parseDouble(row.get("flow_mw")))
        .zipSatisfy(
            List.of(10.0, 10.0, 40.0),
            (found, mw) -> assertThat(found).isCloseTo(mw, within(1e-4)));
  }
}
