package org.spuc.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spuc.model.BusLoad;
import org.spuc.model.Series;
import org.spuc.simulator.BadInputException;
import org.spuc.testing.Folder;

class LoadWarningsTest {
  @TempDir Path path;

  private Scenario read(String load) {
    Folder folder =
        Folder.oneBus(path, new double[] {0, 0, 0}, new double[] {20, 20, 20})
            .table("buses", "bus / North")
            .table("units", "unit,genco,bus,max_mw,initial_h / U,G,North,99,1")
            .table("load", load);
    return ScenarioReader.read(folder.path(), ScenarioChecks.filesOnly());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hour,North,Remarks / 1,10,night / 2,20, / 3,30,peak of 2024",
        "hour,North,Remarks / 1,10,as in / 2,20,2024 / 3,30,peak",
        "hour,Remarks,North / 1,00:00,10 / 2,01:00,20 / 3,02:00,30",
        "hour,North,Remarks / 1,10, / 2,20, / 3,30,"
      })
  void aColumnOfRemarksIsPassedOverWithAWarning(String load) {
    Scenario scenario = read(load);

    assertThat(scenario.demand().loads())
        .containsExactly(new BusLoad("North", Series.of(10, 20, 30)));
    assertThat(scenario.warnings())
        .singleElement()
        .asString()
        .contains("load.csv", "\"Remarks\"", "passed over");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"5 / 2,20,6 / 3,30,7", "5 / 2,20,unknown / 3,30,7", "5 MW / 2,20, / 3,30,"})
  void numbersUnderAnUnknownBusAreAnError(String cells) {
    assertThatThrownBy(() -> read("hour,North,South / 1,10," + cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("column \"South\" is not one of the buses");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hour / 1 / 2 / 3", "hour,North / 1,0 / 2,0 / 3,0"})
  void aMarketWithNoLoadGetsAWarning(String load) {
    assertThat(read(load).warnings())
        .singleElement()
        .asString()
        .contains("no bus has load in any hour");
  }

  @Test
  void aWarningThatHoldsInEveryRowIsSaidOnce() {
    assertThat(read("hour,North / 1 / 2 / 3").warnings())
        .filteredOn(warning -> warning.contains("1 cells for 2 columns"))
        .singleElement()
        .asString()
        .contains("row 2: ", "(likewise row 3, row 4)");
  }
}
