package org.spuc.scenario.grid.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.Branch;
import org.spuc.model.Bus;
import org.spuc.model.Grid;
import org.spuc.model.Link;
import org.spuc.model.Unit;
import org.spuc.scenario.Scenario;
import org.spuc.scenario.ScenarioChecks;
import org.spuc.scenario.ScenarioReader;
import org.spuc.testing.Folder;
import org.spuc.testing.RawCase;

/** How the tables of a scenario name the parts of a RAW file. */
class RawScenarioTest {
  @TempDir Path path;

  private Folder scenario(String outages) {
    RawCase raw =
        RawCase.twoBuses(35)
            .bus(3, 20, 1, 1)
            .line("1,2,'2 '", 0.1, "0,0,0", 1)
            .line("1,2,' 3'", 0.1, "0,0,0", 1)
            .transformer(
                "1,2,3,'1 ',1,1", 1, "0,0.3,100,0,0.5,100,0,0.4,100", "1,0,0", "1,0,0", "1,0,0")
            .lineCommutated("'POLE 1      ',1,0,30,500", 1, 2)
            .add("SUBSTATION", RawRecordsTest.SPLIT_BUS);
    return new Folder(path)
        .file("grid.raw", raw.text())
        .settings("hours: 1", "network: grid.raw", "contingencies: [" + outages + "]")
        .table("load", "hour,2 / 1,100")
        .table("prices", "hour,energy / 1,20")
        .table("units", "unit,genco,bus,max_mw,initial_h / U,G,1,300,5");
  }

  private Scenario read() {
    return ScenarioReader.read(path, ScenarioChecks.filesOnly());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"L-1-2-1, L-1-2-3, T-1-2-3-1_leg2", "'L-1-2-1 ', 'L-1-2- 3', 'T-1-2-3-1 _leg2'"})
  void outagesAreFoundWithOrWithoutTheirPadding(String outages) {
    scenario(outages);

    assertThat(read().grid().outages()).containsExactly("L-1-2-1 ", "L-1-2- 3", "T-1-2-3-1 _leg2");
  }

  @Test
  void anOutageOfALinkOrOfAWholeThreeWindingTransformerIsExplained() {
    scenario("POLE 1, T-1-2-3-1");

    assertThatThrownBy(this::read).hasMessageContainingAll("is a DC link", "name one of its legs");
  }

  @Test
  void aRawFileIsFoundInAZipFile() throws IOException {
    Folder folder = scenario("none");
    Grid plain = read().grid();
    try (FileSystem zip =
        FileSystems.newFileSystem(path.resolve("grid.zip"), Map.of("create", "true"))) {
      Files.move(path.resolve("grid.raw"), zip.getPath("GRID.RAW"));
    }
    folder.edit("scenario.yaml", "grid.raw", "grid.zip");

    assertThat(read().grid()).isEqualTo(plain);
  }

  @Test
  void tablesAmendTheFilesBusesBranchesAndLinks() {
    scenario("none")
        .table("buses", "bus,zone / T-1-2-3-1,Star")
        .table("branches", "branch,limit_mw / L-1-2-1,125")
        .table("links", "link,from_bus,to_bus,max_mw / POLE 1,1,2,200");
    Grid grid = read().grid();

    assertThat(grid.buses()).hasSize(5).contains(new Bus("T-1-2-3-1 ", "Star"));
    assertThat(grid.branches().get(0))
        .extracting(Branch::limitMw, Branch::emergencyLimitMw)
        .containsExactly(125.0, 140.0);
    assertThat(grid.links()).containsExactly(new Link("POLE 1", "1", "2", -200, 200));
  }

  @Test
  void theFirstReleasesNamesForTheBusesOfASubstationStillWork() {
    scenario("none")
        .table("units", "unit,genco,bus,max_mw,initial_h / A,G,VL2_1,300,5 / B,G,VL2_2,300,5");

    assertThat(read().companies().get(0).units()).extracting(Unit::bus).containsExactly("2", "2_2");
  }
}
