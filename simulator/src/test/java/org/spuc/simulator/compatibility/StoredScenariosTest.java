package org.spuc.simulator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spuc.simulator.compatibility.Release.FIRST;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Bus;
import org.spuc.simulator.Scenarios;
import org.spuc.simulator.cli.Invocation;
import org.spuc.testing.Folder;

/**
 * The scenarios of 0.1.0 are still read in full. A table, column or key that spuc had dropped could
 * be passed over in silence, so each is also given a faulty value, which must be refused.
 */
class StoredScenariosTest {
  private static final String COMPLETE = "scenarios/complete";
  private static final String SETTINGS = "scenario.yaml";

  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(strings = {"complete", "starter", "generated", "imported"})
  void aScenarioIsReadWithNoWarning(String name) {
    assertThat(Invocation.of("check", FIRST.path("scenarios/" + name)).exits(0).err()).isEmpty();
  }

  @Test
  void checkFindsTheSameContents() throws IOException {
    Invocation check = Invocation.of("check", FIRST.path(COMPLETE), "--json").exits(0);

    assertThat(Losses.ofValues(FIRST.json("calls/check.json"), Release.parse(check.out())))
        .isEmpty();
  }

  static List<String> tables() throws IOException {
    return FIRST.tables(COMPLETE);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void everyColumnIsStillRead(String table) throws IOException {
    Folder scenario = FIRST.copy(COMPLETE, path);
    List<String> lines = scenario.text(table).lines().toList();
    List<String> columns = Losses.header(lines.get(0));
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).equals("zone")) {
        continue; // Any text is a zone; the next test covers it.
      }
      List<String> cells = new ArrayList<>(List.of(lines.get(1).split(",", -1)));
      boolean definesAnId =
          i == 0 && List.of("buses.csv", "branches.csv", "units.csv").contains(table);
      cells.set(i, definesAnId ? "" : "nonsense");
      List<String> edited = new ArrayList<>(lines);
      edited.set(1, String.join(",", cells));
      scenario.file(table, String.join("\n", edited));

      Invocation check = Invocation.of("check", scenario);

      assertThat(check.status()).as("%s with a faulty %s", table, columns.get(i)).isEqualTo(2);
      assertThat(check.err()).contains(table, columns.get(i));
    }
  }

  @Test
  void zonesAreStillRead() {
    assertThat(Scenarios.read(FIRST.path(COMPLETE)).grid().buses())
        .extracting(Bus::zone)
        .containsExactly("Hills", "Hills", "Town", "Town");
  }

  static List<String> settings() throws IOException {
    return FIRST.text(COMPLETE + "/" + SETTINGS).lines().toList();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void everyKeyIsStillRead(String line) throws IOException {
    String key = line.substring(0, line.indexOf(':'));
    Folder scenario = FIRST.copy(COMPLETE, path).edit(SETTINGS, line, key + ": {not: this}");

    assertThat(Invocation.of("check", scenario).exits(2).err()).contains(SETTINGS, key);
  }
}
