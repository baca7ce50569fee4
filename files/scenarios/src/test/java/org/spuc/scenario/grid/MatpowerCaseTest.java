package org.spuc.scenario.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spuc.testing.Samples.MATPOWER_CASE;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Numbers;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;
import org.spuc.text.Findings;

class MatpowerCaseTest {
  @TempDir Path path;

  private NetworkCase load(String text) {
    new Folder(path).file("tiny.m", text);
    return Networks.load(path, "tiny.m", new Findings());
  }

  @Test
  void aCaseIsReadWithItsShuntsTapsRatingsAndAreas() {
    NetworkCase network = load(MATPOWER_CASE);
    Grid grid = network.grid();

    assertThat(network.loadMw()).containsEntry("30", 60.0 + 30);
    assertThat(network.fileOrder()).extracting(Branch::id).containsExactly("L1", "L2", "L3", "L4");
    assertThat(grid.branches())
        .extracting(branch -> branch.tap().setting())
        .containsExactly(1.0, 1.0, 1.25);
    assertThat(grid.zones()).containsExactly("1", "2");
    assertThat(grid.branches())
        .extracting(Branch::emergencyLimitMw)
        .containsExactly(Numbers.NO_LIMIT, 110.0, 120.0);
  }

  @Test
  void aScenarioAmendsItsNetworkById() {
    Folder folder =
        Folder.oneBus(path, new double[] {0}, new double[] {20})
            .file("tiny.m", MATPOWER_CASE)
            .settings("hours: 1", "network: tiny.m", "default_limit_mw: 500")
            .table("buses", "bus,zone / 20,2")
            .table("branches", "branch,limit_mw / L4,70")
            .table("load", "hour,30 / 1,90")
            .table("units", "unit,genco,bus,max_mw,initial_h / U,G,10,99,1");
    Grid grid = ScenarioReader.read(folder.path(), ScenarioChecks.filesOnly()).grid();

    assertThat(grid.branches()).extracting(Branch::limitMw).containsExactly(500.0, 100.0, 70.0);
    assertThat(grid.buses()).extracting(Bus::zone).containsExactly("1", "2", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mpc.bus_name     | mpc = scale_load(2, mpc); x                | line 17: the statement "mpc = scale_load
          20 30 0 0.05     | 20 30 0 0                                  | line 12: branch L2 has a reactance of 0
          20 30 0 0.05     | 20 31 0 0.05                               | line 12: bus "31" is not one of the buses
          20 30 0 0.05     | 20 30 0 1/x                                | line 12: the statement "mpc.branch = [
          20 30 0 0.05     | 20 30 0 NaN                                | line 12, column BR_X: NaN
          20 30 0 0.05     | 20 30 0.05                                 | line 12: this row of mpc.branch has 10 columns
          """)
  void whatCannotBeReadRightlyIsRefusedByName(String from, String to, String message) {
    assertThatThrownBy(() -> load(MATPOWER_CASE.replace(from, to)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("tiny.m, " + message);
  }
}
